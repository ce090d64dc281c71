/** Morphemes and their glosses, which one grammar cuts alike. */

import type { Token } from "../../src/example/structures.js";
import { splitMorphemes } from "../../src/gloss/morphemes.js";
import { spanWriter } from "../../src/xigt/expression.js";
import type { TierMaker } from "./draft.js";

interface Part {
  text: string;
  /** The expression that selects it from its word. */
  selection: string;
}

/** A stem that an infix interrupts is its pieces joined (Leipzig rule 9). */
function partsOf({ id, text }: Token): Part[] {
  if (id === "") return [];
  const span = spanWriter(id, text);
  const parts = splitMorphemes(text).map(({ text, start, end, spans }) => ({
    text,
    selection: spans ? spans.map(([from, to]) => span(from, to)).join("+") : span(start, end),
  }));
  return parts.length > 0 ? parts : [{ text, selection: id }];
}

export const makeMorphemes: TierMaker = (tier, { drafts, refer }) => {
  refer(tier, "segmentation", "w");
  let number = 0;
  for (const { words } of drafts) {
    for (const word of words) {
      number++;
      word.morphemes = partsOf(word).map(({ text, selection }, i) => {
        const id = `${tier.id}${number}.${i + 1}`;
        tier.items.push({ id, attributes: { segmentation: selection } });
        return { id, text };
      });
    }
  }
};

/** Morphemes and glosses pair one to one (rule 2). A word that is not segmented takes all its glosses. */
export const makeGlosses: TierMaker = (tier, { drafts, refer }) => {
  refer(tier, "alignment", "m");
  refer(tier, "content", "gw");
  let number = 0;
  for (const { words, glossWords } of drafts) {
    glossWords.forEach((glossWord, position) => {
      number++;
      const { word } = glossWord;
      const morphemes = word === undefined ? [] : words[word].morphemes;
      const isShared = glossWords[position - 1]?.word === word || glossWords[position + 1]?.word === word;
      const parts = partsOf(glossWord);
      const isOneToOne = !isShared && parts.length === morphemes.length;
      parts.forEach(({ selection: content }, i) => {
        const morpheme = morphemes.length === 1 ? morphemes[0] : isOneToOne && morphemes[i];
        const attributes: Record<string, string> = morpheme ? { alignment: morpheme.id, content } : { content };
        tier.items.push({ id: `${tier.id}${number}.${i + 1}`, attributes });
      });
    });
  }
};
