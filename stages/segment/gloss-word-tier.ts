/** Gloss words, each aligned with its word where that can be told. */

import { addItem } from "../../src/example/tiers.js";
import { isWordless } from "../../src/gloss/punctuation.js";
import { EMPTY_CELL, type PlacedWord, splitWords } from "../../src/lines/columns.js";
import type { StageContext } from "../../src/pipeline/stage.js";
import { firstId, spanWriter } from "../../src/xigt/expression.js";
import type { Attributes, Tier } from "../../src/xigt/model.js";
import { pairByColumn } from "./column-pairing.js";
import { pairByCount } from "./count-pairing.js";
import type { Draft, TierMaker, Workspace } from "./draft.js";
import { glossLineTier } from "./examples.js";

export const makeGlossWords: TierMaker = (tier, workspace) => {
  const { drafts, view, refer } = workspace;
  refer(tier, "alignment", "w");
  const wholeLines = glossLineTier(view);
  if (drafts.some(({ lines }) => lines.gloss)) {
    refer(tier, "content", "n");
    for (const draft of drafts) {
      const { gloss } = draft.lines;
      if (gloss) splitGlossLine(tier, draft, gloss.text, workspace, gloss.id);
    }
  } else if (wholeLines) {
    const lineOf = new Map(wholeLines.items.map((item) => [firstId(item.attributes.alignment), item]));
    for (const draft of drafts) {
      const item = lineOf.get(draft.line?.id);
      // With its own text: a tier that referred into glosses would be taken for the glosses of morphemes.
      if (item) splitGlossLine(tier, draft, view.text(wholeLines, item), workspace);
    }
  } else spellFromMorphemes(tier, workspace);
};

function splitGlossLine(tier: Tier, draft: Draft, line: string, context: StageContext, lineId?: string): void {
  const glosses = splitWords(line);
  const wordOf = pairWords(draft, glosses, context);
  const span = lineId === undefined ? undefined : spanWriter(lineId, line);
  draft.glossWords = glosses.flatMap(({ text, start, end }, i) => {
    const word = wordOf[i];
    if (text === EMPTY_CELL && word !== undefined) return [];
    const alignment = word !== undefined && draft.words[word].id;
    const attributes: Attributes = alignment ? { alignment } : {};
    if (span) attributes.content = span(start, end);
    return { id: addItem(tier, attributes, span ? undefined : text).id, text, glosses: [], word };
  });
}

const textsOf = (tokens: { text: string }[]): string[] => tokens.map(({ text }) => text);

/** Leipzig rule 1: by count where the counts agree, else by column. Says in the metadata what is left over. */
function pairWords(
  { line, words }: Draft,
  glosses: PlacedWord[],
  { note, warn }: StageContext,
): (number | undefined)[] {
  if (!line || words.length === 0) return [];
  const byCount = pairByCount(textsOf(words), textsOf(glosses));
  if (byCount) return byCount;

  // Another tool's words may not be those that spaces part, and then they have no columns.
  const placed = splitWords(line.text);
  const hasColumns = placed.length === words.length && placed.every(({ text }, i) => text === words[i].text);
  const wordOf = hasColumns ? pairByColumn(placed, glosses) : [];
  const paired = new Set(wordOf);
  const bare = words.filter(({ text }, i) => !paired.has(i) && !isWordless(text));
  const spare = glosses.filter(({ text }, i) => wordOf[i] === undefined && !isWordless(text));
  const phrase = { phrase: line.id };
  if (wordOf.some((word) => word !== undefined)) note("pairing", "by column", phrase);
  else
    warn(
      `the words (${bare.length}) and glosses (${spare.length}) of ${line.id} are left unpaired: line them up in columns`,
    );
  if (bare.length > 0) note("unpaired-words", textsOf(bare).join(" "), phrase);
  if (spare.length > 0) note("unpaired-glosses", textsOf(spare).join(" "), phrase);
  return wordOf;
}

/** With no gloss line, a word's gloss is spelled from the glosses of its morphemes. */
function spellFromMorphemes(tier: Tier, { drafts, view }: Workspace): void {
  const glosses = view.tier("g");
  if (!glosses) return;
  const glossOf = new Map<string | undefined, string>();
  for (const item of glosses.items) {
    const glossed = firstId(item.attributes.alignment);
    const text = view.text(glosses, item);
    glossOf.set(glossed, glossOf.has(glossed) ? `${glossOf.get(glossed)}.${text}` : text);
  }
  for (const word of drafts.flatMap(({ words }) => words)) {
    const text = glossOf.get(word.id) ?? word.morphemes.flatMap(({ id }) => glossOf.get(id) ?? []).join("-");
    if (text !== "" && word.id !== "") addItem(tier, { alignment: word.id }, text);
  }
}
