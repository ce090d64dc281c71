/** Apart from bytes.ts, whose types are public and so must not need those of Node. */
import { nameOf, openBytes, type Source } from "./bytes.js";
import { readFault } from "./faults.js";

/** All the bytes of a source, for inputs that cannot stream. */
export async function readBytes(source: Source): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  try {
    for await (const chunk of openBytes(source)) chunks.push(chunk);
  } catch (error) {
    throw readFault(error, nameOf(source));
  }
  return Buffer.concat(chunks);
}
