export interface Position {
  file?: string;
  line?: number;
  column?: number;
}

/** An input cannot be read or is invalid. The message says what to do; the command line exits 1. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  readonly position: Position;

  constructor(message: string, position: Position = {}) {
    super(message);
    this.position = position;
  }
}

/** The flags or options make no sense; the command line exits 2. */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
}

export const ENDED_BY_PLUGIN = "the run was ended before it was finished: a plugin must not call process.exit";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
