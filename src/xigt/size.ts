import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import type { Igt } from "./model.js";

/** Each word of a tier becomes a dozen items in others, so an IGT's text is limited long before its bytes are. */
export function refuseIfHuge({ tiers }: Igt, line: number): void {
  for (const { id, items } of tiers) {
    let size = items.length;
    for (const { text } of items) size += text?.length ?? 0;
    if (size <= LIMITS.tierText) continue;
    const message = `tier ${id} is over the IGT size limit of ${LIMITS.tierText} characters in a tier: divide the IGT`;
    throw new InputError(message, { line });
  }
}
