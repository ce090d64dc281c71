import type { IgtView } from "../../igt/view.js";
import { LIMITS } from "../../limits.js";
import { replaceForbidden } from "../../xigt/escape.js";
import { existing, type LineEdit, Refusal } from "./edit.js";
import { insertItem, removeItem } from "./items.js";

/** A primary tag, then secondary ones: `L`, `L-T`, `T+AC`. */
const ODIN_TAG = /^[LGTMBC](-[LGT])*(\+[A-Z]+)*$/;

export function editLine(view: IgtView, edit: LineEdit): string[] {
  const tier = existing(view.tier("n"), "a normalized line");
  const tag = edit.tag.trim().toUpperCase();
  const text = replaceForbidden(edit.text.replace(/[\r\n]/g, " ")).trimEnd();
  if (!ODIN_TAG.test(tag)) {
    throw new Refusal("A line's tag is L (language), G (gloss), T (translation) or M (other), perhaps as in T+AC.");
  }
  if (text.length > LIMITS.lineLength) {
    throw new Refusal(`The line is over the line length limit of ${LIMITS.lineLength} characters.`);
  }
  const item =
    edit.line === tier.items.length
      ? insertItem(view.igt, tier, { line: tier.items.at(-1)?.attributes.line ?? "0" })
      : existing(tier.items[edit.line], "a line");
  item.attributes.tag = tag;
  item.text = text;
  if (text === "") removeItem(tier, item);
  return ["n"];
}
