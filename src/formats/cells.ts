import type { Phrase } from "../example/structures.js";
import { isPunctuation } from "../gloss/punctuation.js";
import type { WriteContext } from "./format.js";
import { oneLine } from "./spacing.js";
import type { WrittenSentence } from "./written-sentence.js";

/**
 * The cells of a sentence's two aligned lines. Punctuation goes into the cell of the word that it touches,
 * or else stands in both lines. A gloss of no word stands under an empty cell.
 */
export function cellsOf(sentence: WrittenSentence, context: WriteContext): { forms: string[]; glosses: string[] } {
  const { phrase, segmentedTokens: tokens, unpairedGlosses } = sentence;
  const nonePaired = unpairedGlosses && phrase.glossWords.every(({ word }) => word === undefined);
  const spare = nonePaired ? new Map<number, string[]>() : spareGlosses(phrase);
  const forms: string[] = [];
  const glosses: string[] = [];
  const addSpare = (before: number | undefined): void => {
    for (const gloss of spare.get(before ?? -1) ?? []) {
      forms.push("");
      glosses.push(gloss);
    }
  };
  let hasWord = false;
  tokens.forEach(({ segmented, gloss, word }, i) => {
    const isWord = !isPunctuation(segmented) || (gloss !== "" && !isPunctuation(gloss));
    if (!tokens[i - 1]?.joined || (isWord && hasWord) || spare.has(word ?? -1)) {
      addSpare(word);
      forms.push("");
      glosses.push("");
      hasWord = false;
    }
    forms[forms.length - 1] += segmented;
    if (isWord) glosses[glosses.length - 1] = gloss;
    else if (!hasWord && phrase.glossWords.length > 0) glosses[glosses.length - 1] += segmented;
    hasWord ||= isWord;
  });
  addSpare(phrase.words.length);
  if (nonePaired) context.warn("the glosses are not paired with the words, so the columns do not match");
  return { forms, glosses: nonePaired ? unpairedGlosses : glosses };
}

/** The glosses of no word, by the position of the word that they stand before. */
function spareGlosses({ glossWords }: Phrase): Map<number, string[]> {
  const spare = new Map<number, string[]>();
  let next = 0;
  for (const { word, text } of glossWords) {
    if (word !== undefined) next = word + 1;
    else if (spare.has(next)) spare.get(next)?.push(oneLine(text));
    else if (!isPunctuation(text)) spare.set(next, [oneLine(text)]);
  }
  return spare;
}
