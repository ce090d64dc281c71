/** Writes a file aside and renames it, so that an older one stays whole until the new one is. */
import { constants } from "node:fs";
import { access, type FileHandle, mkdir, open, readlink, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { UsageError } from "../errors.js";
import { STANDARD_STREAM } from "./bytes.js";
import { codeOf, writeFault } from "./faults.js";
import { isGuarding, keepOriginal } from "./originals.js";
import { keepReceipt, type Making } from "./receipts.js";
import { keepAtExit, removeAtExit } from "./temporary-files.js";

interface Commit extends Making {
  /** Another path for the file. */
  instead?: string;
  /** The file is the Xigt corpus whose place it takes, with more tiers, so that nothing is lost. */
  isSameCorpus?: boolean;
}

export interface Output {
  /** Await each write: that is what keeps memory flat when the reader is slow. */
  write(data: string | Uint8Array): Promise<void>;
  /** Puts the finished file in its place. An input that was there is first backed up. */
  commit(how?: Commit): Promise<void>;
  /** Leaves any older file as it was. Does nothing after `commit`. */
  abort(): Promise<void>;
}

const STANDARD_OUTPUT_PATHS: string[] = [STANDARD_STREAM, "/dev/stdout", "/dev/fd/1"];

export function isStandardOutput(path: string | undefined): path is undefined {
  return path === undefined || STANDARD_OUTPUT_PATHS.includes(path);
}

/** Standard output, or a file, gzipped if its name ends in `.gz`. Missing folders are made. */
export async function openOutput(path: string | undefined): Promise<Output> {
  if (isStandardOutput(path)) return explainingFaults(standardOutput, "<stdout>");
  if (path === "") throw new UsageError("the output's path is empty: name a file, or - for standard output");
  try {
    const file = await openFile(path);
    return explainingFaults(/\.gz$/i.test(path) ? await gzipped(file) : file, path);
  } catch (error) {
    throw writeFault(error, path);
  }
}

/** Writes all of `content`, or leaves the file as it was. */
export async function writeOutput(
  path: string | undefined,
  content: string | Uint8Array | AsyncIterable<string>,
): Promise<void> {
  const output = await openOutput(path);
  try {
    if (typeof content === "string" || content instanceof Uint8Array) await output.write(content);
    else for await (const piece of content) await output.write(piece);
    await output.commit();
  } finally {
    await output.abort();
  }
}

const standardOutput: Output = {
  write: (data) => new Promise((done, fail) => process.stdout.write(data, (error) => (error ? fail(error) : done()))),
  commit: async () => {},
  abort: async () => {},
};

function explainingFaults(output: Output, name: string): Output {
  const explain = (error: unknown): never => {
    throw writeFault(error, name);
  };
  return {
    write: (data) => output.write(data).catch(explain),
    commit: (how) => output.commit(how).catch(explain),
    abort: () => output.abort().catch(explain),
  };
}

let temporaryCount = 0;

async function openFile(path: string): Promise<Output> {
  const older = await stat(path).catch((error) => (codeOf(error) === "ENOENT" ? undefined : Promise.reject(error)));
  // A device or a named pipe, such as /dev/null, must be written to and not replaced.
  if (older && !older.isFile()) return direct(await open(path, "a"));
  if (older) await access(path, constants.W_OK);

  const target = await followLinks(path);
  await mkdir(dirname(target), { recursive: true });
  const unique = `${process.pid}-${Date.now().toString(36)}-${temporaryCount++}`;
  const temporary = join(dirname(target), `.${basename(target).slice(0, 50)}.${unique}.tmp`);
  removeAtExit(temporary);
  const handle = await open(temporary, "wx", older?.mode);
  if (older) {
    // Only some users may give a file away, and only some file systems have modes.
    await handle.chown(older.uid, older.gid).catch(() => {});
    await handle.chmod(older.mode).catch(() => {});
  }
  return {
    write: direct(handle).write,
    async commit({ instead = target, isSameCorpus, ...making } = {}): Promise<void> {
      await handle.datasync();
      await handle.close();
      if (!isSameCorpus) await keepOriginal(instead);
      await rename(temporary, instead);
      keepAtExit(temporary);
      if (isGuarding()) keepReceipt(instead, making);
    },
    async abort(): Promise<void> {
      await handle.close();
      await rm(temporary, { force: true });
      keepAtExit(temporary);
    },
  };
}

function direct(handle: FileHandle): Output {
  return { write: (data) => handle.writeFile(data), commit: () => handle.close(), abort: () => handle.close() };
}

/** Where a symbolic link leads, even if nothing is there yet. */
async function followLinks(path: string): Promise<string> {
  const link = await readlink(path).catch(() => undefined);
  return link === undefined ? path : followLinks(resolve(await realpath(dirname(path)), link));
}

async function gzipped(file: Output): Promise<Output> {
  const gzip = (await import("node:zlib")).createGzip();
  const packed: Buffer[] = [];
  gzip.on("data", (chunk) => packed.push(chunk));
  const pack = (data: string | Uint8Array): Promise<unknown> => new Promise((done) => gzip.write(data, done));
  const writePacked = (): Promise<void> => file.write(Buffer.concat(packed.splice(0)));
  return {
    write: (data) => pack(data).then(writePacked),
    async commit(how): Promise<void> {
      await new Promise((done) => gzip.end().once("end", done));
      await writePacked();
      await file.commit(how);
    },
    abort(): Promise<void> {
      gzip.destroy();
      return file.abort();
    },
  };
}
