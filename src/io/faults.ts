/** Turns what the system reports into messages that say where and what to do. */
import { InputError, messageOf, type Position } from "../errors.js";

/** A fault that does not stop the run. */
export interface Warning extends Position {
  /** It only says how an input was understood, and counts as no warning. */
  isRemark?: boolean;
  message: string;
  /** The IGT that it is about, with which the message then begins. */
  igt?: string;
}

export function warningAbout(igt: string, message: string, position: Position = {}): Warning {
  return igt ? { ...position, igt, message: `${igt}: ${message}` } : { ...position, message };
}

/** An output cannot be written. */
export class OutputError extends Error {
  override readonly name: string = "OutputError";
}

const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder: check the path",
  EACCES: "permission is denied: check who may read and write it",
  EPERM: "permission is denied: check who may read and write it",
  EISDIR: "it is a folder: name a file",
  ENOTDIR: "a part of the path is a file, not a folder: check the path",
  EEXIST: "a part of the path is a file, not a folder: check the path",
  ELOOP: "its symbolic links form a loop: check the path",
  ENOSPC: "the disk is full: free some space and run again",
  EDQUOT: "the disk quota is used up: free some space and run again",
  EFBIG: "it is larger than the system allows: write to a .gz file or divide the input",
  EROFS: "the file system is read-only: choose another place",
  Z_BUF_ERROR: "the gzip data is truncated: copy the file again",
  Z_DATA_ERROR: "the gzip data is damaged: copy the file again",
};

export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException | undefined)?.code ?? "";
}

/** The error as an `InputError` that names its file. */
export function readFault(error: unknown, file: string): InputError {
  if (!(error instanceof InputError)) {
    return new InputError(`cannot be read: ${CAUSES[codeOf(error)] ?? messageOf(error)}`, { file });
  }
  error.position.file ??= file;
  return error;
}

export function writeFault(error: unknown, file: string): OutputError {
  return new OutputError(`${file}: cannot be written: ${CAUSES[codeOf(error)] ?? messageOf(error)}`, { cause: error });
}

/** `file:line:column: `, as far as it is known. */
export function placeOf({ file, line, column }: Position): string {
  if (file === undefined) return line === undefined ? "" : `line ${line}: `;
  return `${[file, line, column].filter((part) => part !== undefined).join(":")}: `;
}

export function describeError(error: unknown): string {
  return (error instanceof InputError ? placeOf(error.position) : "") + messageOf(error);
}
