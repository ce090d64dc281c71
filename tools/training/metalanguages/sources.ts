/** Reads the dictionaries and treebanks of the metalanguages. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type ENGLISH, listedMetalanguage, type Translated } from "../../../src/languages/metalanguages.js";
import { readTreebank, type TreebankSentence } from "../treebank.js";

type Listed = Translated | typeof ENGLISH;

const CLASS_OF_SYNSET: Record<string, string> = { n: "NOUN", v: "VERB", a: "ADJ", s: "ADJ", r: "ADV" };
const PLAIN_ENTRY = /^[\p{L}\p{M}]+(?:['’ -][\p{L}\p{M}]+){0,3}$/u;
const ASIDE = /\([^()]*\)?|[¿?¡!*]/g;

const rowsOf = (shared: string, name: string): string[][] =>
  readFileSync(join(shared, "train/dictionaries", name), "utf8")
    .split("\n")
    .slice(1)
    .map((line) => line.split("\t"));

export interface SynsetWord {
  synset: string;
  upos: string;
  word: string;
}

export function readWiktionary(shared: string, language: Listed): SynsetWord[] {
  return rowsOf(shared, `wiktionary-${listedMetalanguage(language)?.iso6393}.tab`)
    .filter(([, kind, word]) => kind?.endsWith(":lemma") && PLAIN_ENTRY.test(word))
    .map(([synset, , word]) => ({ synset, upos: CLASS_OF_SYNSET[synset.slice(-1)], word }));
}

export interface ConceptWord {
  concept: string;
  /** The concept's English name, in lower case: `cook` for COOK (SOMETHING). */
  english: string;
  /** Its letter case means nothing. */
  word: string;
  /** How many concept lists have it, shared among the words that one list gives together. */
  lists: number;
}

export function readConcepticon(shared: string, language: Listed): ConceptWord[] {
  return rowsOf(shared, `concepticon-${language}.tsv`).flatMap(([concept, glosses, priority]) => {
    const [name, given] = glosses?.replace(ASIDE, "").split("///") ?? [];
    if (given === undefined) return [];
    const english = name.toLowerCase().split(" or ")[0].trim();
    const words = given.split(/[,;/]/).map((word) => word.trim().replace(/\s+/g, " "));
    return words
      .filter((word) => PLAIN_ENTRY.test(word))
      .map((word) => ({ concept, english, word, lists: Number(priority) / Math.sqrt(words.length) }));
  });
}

export interface TranslatedSentence extends TreebankSentence {
  english: string;
}

export function readTranslated(shared: string, language: Translated): TranslatedSentence[] {
  const path = join(shared, "treebanks/translated", `${listedMetalanguage(language)?.name.toLowerCase()}.conllu`);
  const blocks = readFileSync(path, "utf8").trim().split(/\n\n+/);
  return readTreebank(path).map((sentence, i) => ({
    ...sentence,
    english: /^# text_en = (.*)$/m.exec(blocks[i])?.[1] ?? "",
  }));
}
