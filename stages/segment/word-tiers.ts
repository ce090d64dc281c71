/** Phrases and their words, translations and theirs. */

import { addItem } from "../../src/example/tiers.js";
import { tokenizeEnglish } from "../../src/languages/english/tokens.js";
import { splitWords } from "../../src/lines/columns.js";
import { spanWriter } from "../../src/xigt/expression.js";
import type { TierMaker } from "./draft.js";

export const makePhrases: TierMaker = (tier, { drafts, refer }) => {
  for (const draft of drafts) {
    const { language } = draft.lines;
    if (language) {
      refer(tier, "content", "n");
      const { id: content, text, judgment } = language;
      draft.line = { id: addItem(tier, judgment ? { content, judgment } : { content }).id, text };
    } else if (draft.words.length > 0) {
      const text = draft.words.map((word) => word.text).join(" ");
      draft.line = { id: addItem(tier, {}, text).id, text };
    }
  }
};

/** Only spaces part words: what looks like punctuation may be a letter of the language. */
export const makeWords: TierMaker = (tier, { drafts, refer }) => {
  refer(tier, "segmentation", "p");
  for (const draft of drafts) {
    if (!draft.line) continue;
    const span = spanWriter(draft.line.id, draft.line.text);
    draft.words = splitWords(draft.line.text).map(({ text, start, end }) => ({
      id: addItem(tier, { segmentation: span(start, end) }).id,
      text,
      morphemes: [],
    }));
  }
};

export const makeTranslations: TierMaker = (tier, { drafts, refer }) => {
  refer(tier, "alignment", "p");
  refer(tier, "content", "n");
  for (const draft of drafts) {
    if (!draft.lines.translation) continue;
    const { id: content, text } = draft.lines.translation;
    const { id } = addItem(tier, draft.line ? { alignment: draft.line.id, content } : { content });
    draft.translation = { id, text };
  }
};

export const makeEnglishWords: TierMaker = (tier, { drafts, refer }) => {
  refer(tier, "segmentation", "t");
  for (const { translation } of drafts) {
    if (!translation?.id) continue;
    const span = spanWriter(translation.id, translation.text);
    for (const { start, end } of tokenizeEnglish(translation.text)) addItem(tier, { segmentation: span(start, end) });
  }
};
