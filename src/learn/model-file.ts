/**
 * The container of every model: data only, never code.
 *
 *   8 bytes "INTENTMD" | 20 bytes SHA-1 of the rest | uint32 header length | header JSON | arrays
 *
 * Arrays are little-endian and start on 8-byte boundaries, so they load without being copied.
 */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { InputError, messageOf } from "../errors.js";

const ARRAY_TYPES = { Int8Array, Uint8Array, Int16Array, Uint16Array, Int32Array, Uint32Array, Float32Array };
export type NumberArray = Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array;

/** Each name begins with its learner's, as in `word-tagger.weights`. */
export type Arrays = Record<string, NumberArray>;

/** A learner's arrays, under the names that they have in a file. */
export const named = (learner: string, parts: Arrays): Arrays =>
  Object.fromEntries(Object.entries(parts).map(([part, array]) => [`${learner}.${part}`, array]));

/** The inverse of `named`. Absent if that learner had too little data to leave anything. */
export function partsOf<Parts extends Arrays>(arrays: Arrays, learner: string): Parts | undefined {
  const own = Object.entries(arrays).filter(([name]) => name.startsWith(`${learner}.`));
  const parts = own.map(([name, array]) => [name.slice(learner.length + 1), array]);
  return parts.length > 0 ? Object.fromEntries(parts) : undefined;
}

/** A weight as a whole number of steps, for an `Int8Array`. */
export const asByte = (weight: number, step: number): number =>
  Math.max(-127, Math.min(127, Math.round(weight / step)));

export interface ModelFormat {
  /** What the model is for, such as `english`. */
  kind: string;
  version: number;
}

export interface ModelFile<Data = unknown> extends ModelFormat {
  data: Data;
  arrays: Arrays;
}

interface Header extends ModelFormat {
  data: unknown;
  arrays: [name: string, type: keyof typeof ARRAY_TYPES, length: number][];
}

const MAGIC = "INTENTMD";
const CHECKED_FROM = 28;
const HEADER_FROM = 32;

const padded = (size: number): number => Math.ceil(size / 8) * 8;
const checksum = (bytes: Uint8Array): Buffer => createHash("sha1").update(bytes.subarray(CHECKED_FROM)).digest();

export function encodeModel({ kind, version, data, arrays }: ModelFile): Uint8Array {
  const entries = Object.entries(arrays);
  const layout = entries.map(([name, array]) => [name, array[Symbol.toStringTag], array.length]);
  const header = Buffer.from(JSON.stringify({ kind, version, data, arrays: layout }));
  let offset = padded(HEADER_FROM + header.length);
  const bytes = Buffer.alloc(entries.reduce((size, [, array]) => size + padded(array.byteLength), offset));
  bytes.write(MAGIC);
  bytes.writeUInt32LE(header.length, CHECKED_FROM);
  header.copy(bytes, HEADER_FROM);
  for (const [, array] of entries) {
    bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), offset);
    offset += padded(array.byteLength);
  }
  checksum(bytes).copy(bytes, MAGIC.length);
  return bytes;
}

/** Opens a model of `format`'s kind and of its version or an older one. */
export function decodeModel<Data>(stored: Uint8Array, format: ModelFormat, file?: string): ModelFile<Data> {
  const bytes = Buffer.from(stored.buffer, stored.byteOffset, stored.length);
  const refusal = (message: string): InputError => new InputError(message, { file });
  const damaged = (): InputError => refusal("the model file is damaged: copy it or train it again");
  if (bytes.toString("latin1", 0, MAGIC.length) !== MAGIC) throw refusal("not a model file: `intent train` makes one");
  if (!checksum(bytes).equals(bytes.subarray(MAGIC.length, CHECKED_FROM))) throw damaged();
  let model: ModelFile<Data>;
  try {
    model = unpack(bytes);
  } catch {
    throw damaged();
  }
  if (model.kind !== format.kind) throw refusal(`a model of kind "${model.kind}", where "${format.kind}" is needed`);
  if (model.version > format.version) {
    throw refusal(
      `the model has format version ${model.version}, but this intent reads up to ${format.version}: update intent`,
    );
  }
  return model;
}

function unpack<Data>(bytes: Buffer): ModelFile<Data> {
  const headerEnd = HEADER_FROM + bytes.readUInt32LE(CHECKED_FROM);
  const header: Header = JSON.parse(bytes.toString("utf8", HEADER_FROM, headerEnd));
  const aligned = bytes.byteOffset % 8 === 0 ? bytes : new Uint8Array(bytes);
  const arrays: Arrays = {};
  let offset = padded(headerEnd);
  for (const [name, type, length] of header.arrays) {
    arrays[name] = new ARRAY_TYPES[type](aligned.buffer as ArrayBuffer, aligned.byteOffset + offset, length);
    offset += padded(arrays[name].byteLength);
  }
  if (offset !== bytes.length) throw new RangeError("the arrays do not fill the file");
  return { kind: header.kind, version: header.version, data: header.data as Data, arrays };
}

export function readModel<Data>(path: string, format: ModelFormat): ModelFile<Data> {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new InputError(`cannot read the model: ${messageOf(error)}`, { file: path });
  }
  return decodeModel(bytes, format, path);
}
