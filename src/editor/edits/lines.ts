import { hasSplitClitics } from "../../adapter/clitics.js";
import { addNote, removeNotes } from "../../adapter/notes.js";
import { isProgramMade } from "../../adapter/provenance.js";
import { primaryTag } from "../../adapter/roles.js";
import { IgtView } from "../../adapter/view.js";
import { LIMITS } from "../../limits.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import { replaceForbidden } from "../../xigt/escape.js";
import type { Igt, Item } from "../../xigt/model.js";
import type { Enrichment } from "../enrichment.js";
import { type Effect, existing, type LineEdit, Refusal } from "./edit.js";
import { insertItem, removeItem } from "./items.js";
import { mendLine } from "./mend-line.js";
import { dropDeadPairs, pairInOrder, resegmentChanged } from "./morphemes.js";

/** A primary tag, then secondary ones: `L`, `L-T`, `T+AC`. */
const ODIN_TAG = /^[LGTMBC](-[LGT])*(\+[A-Z]+)*$/;

/** The tiers that are cut from each kind of line. A language line also decides how many phrases there are. */
const CUT_FROM: Partial<Record<string, string[]>> = {
  L: ["p", "w", "m", "gw", "g", "t", "tw"],
  G: ["gw", "g"],
  T: ["t", "tw"],
};

const tiersCutFrom = (tag: string | undefined): string[] =>
  Array.from(primaryTag(tag)).flatMap((kind) => CUT_FROM[kind] ?? []);

function checkedLine(typed: string): string {
  const text = replaceForbidden(typed.replace(/[\r\n]/g, " ")).trimEnd();
  if (text.length <= LIMITS.lineLength) return text;
  throw new Refusal(`The line is over the line length limit of ${LIMITS.lineLength} characters.`);
}

/** The sentence as it is ordinarily written, which some inputs have above the segmented line. */
export function editUnsegmented(igt: Igt, typed: string): Effect {
  const text = checkedLine(typed);
  removeNotes(igt, ({ name }) => name === UNSEGMENTED);
  if (text !== "") addNote(igt, UNSEGMENTED, text);
  return {};
}

export async function editLine(view: IgtView, edit: LineEdit, enrichment: Enrichment): Promise<Effect> {
  const tier = existing(view.tier("n"), "a normalized line");
  const tag = edit.tag.trim().toUpperCase();
  const text = checkedLine(edit.text);
  if (!ODIN_TAG.test(tag)) {
    throw new Refusal("A line's tag is L (language), G (gloss), T (translation) or M (other), perhaps as in T+AC.");
  }
  const item =
    edit.line === tier.items.length
      ? insertItem(view.igt, tier, { line: tier.items.at(-1)?.attributes.line ?? "0" })
      : existing(tier.items[edit.line], "a line");
  const oldTag = item.attributes.tag;
  item.attributes.tag = tag;
  const isRetyped = text !== "" && primaryTag(oldTag) === primaryTag(tag);
  const affected = [...new Set([...tiersCutFrom(oldTag), ...tiersCutFrom(tag)])];
  const isDrafted = affected.flatMap((role) => view.tier(role) ?? []).every(isProgramMade);
  if (isRetyped && (!isDrafted || hasSplitClitics(view.igt))) {
    return { manual: ["n"], changed: await retype(view.igt, item, text, enrichment), lineIsMended: true };
  }
  item.text = text;
  if (text === "") removeItem(tier, item);
  return { manual: ["n"], outdated: affected };
}

async function retype(igt: Igt, line: Item, text: string, enrichment: Enrichment): Promise<string[]> {
  const before = structuredClone(igt);
  const fresh = structuredClone({ ...igt, tiers: igt.tiers.filter(({ type }) => type === "odin") });
  for (const item of new IgtView(fresh).tier("n")?.items ?? []) if (item.id === line.id) item.text = text;
  await enrichment.enrich(fresh, ["w", "gw", "tw"]);
  const changed = mendLine(igt, line, text, fresh);
  if (!changed.includes("w") && !changed.includes("gw")) return changed;
  dropDeadPairs(igt, "gw");
  const [view, oldPhrases] = [new IgtView(igt), new IgtView(before).phrases];
  for (const [i, { words, glossWords }] of view.phrases.entries()) {
    const isRecounted =
      words.length !== oldPhrases[i]?.words.length || glossWords.length !== oldPhrases[i].glossWords.length;
    if (isRecounted) pairInOrder(view.tier("w"), words, view.tier("gw"), glossWords);
  }
  await resegmentChanged(before, igt, enrichment);
  return [...changed, "w", "m", "gw", "g"];
}
