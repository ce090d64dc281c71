/** Reads the dictionaries and treebanks of the metalanguages. */

import { type ENGLISH, listedMetalanguage, type Translated } from "../../../src/languages/metalanguages.js";
import { corpusText } from "../corpora.js";
import { blocksOf, type TreebankSentence, wordsIn } from "../treebank.js";
import { WORDNET_CLASSES } from "../wordnet.js";

type Listed = Translated | typeof ENGLISH;

const PLAIN_ENTRY = /^[\p{L}\p{M}]+(?:['’ -][\p{L}\p{M}]+){0,3}$/u;
const ASIDE = /\([^()]*\)?|[¿?¡!*]/g;

function rowsOf(name: string): string[][] {
  const [, ...rows] = corpusText(`train/dictionaries/${name}`).split("\n");
  return rows.map((row) => row.split("\t"));
}

export function readWiktionary(language: Listed): Record<"synset" | "upos" | "text", string>[] {
  return rowsOf(`wiktionary-${listedMetalanguage(language)?.iso6393}.tab`)
    .filter(([, kind, text]) => kind?.endsWith(":lemma") && PLAIN_ENTRY.test(text))
    .map(([synset, , text]) => ({ synset, upos: WORDNET_CLASSES[synset.slice(-1)], text }));
}

export interface ConceptWord {
  concept: string;
  /** The concept's English name, in lower case: `cook` for COOK (SOMETHING). */
  english: string;
  /** Its letter case means nothing. */
  text: string;
  /** How many concept lists have it, shared among the words that one list gives together. */
  lists: number;
}

export function readConcepticon(language: Listed): ConceptWord[] {
  return rowsOf(`concepticon-${language}.tsv`).flatMap(([concept, glosses, priority]) => {
    const [name, given] = glosses?.replace(ASIDE, "").split("///") ?? [];
    if (given === undefined) return [];
    const english = name.toLowerCase().split(" or ")[0].trim();
    const words = given.split(/[,;/]/).map((word) => word.trim().replace(/\s+/g, " "));
    return words
      .filter((word) => PLAIN_ENTRY.test(word))
      .map((text) => ({ concept, english, text, lists: Number(priority) / Math.sqrt(words.length) }));
  });
}

export interface TranslatedSentence {
  words: TreebankSentence;
  english: string;
}

export function readTranslated(language: Translated): TranslatedSentence[] {
  const conllu = corpusText(`treebanks/translated/${listedMetalanguage(language)?.name.toLowerCase()}.conllu`);
  return blocksOf(conllu).map((block) => ({
    words: wordsIn(block),
    english: /^# text_en = (.*)$/m.exec(block)?.[1] ?? "",
  }));
}
