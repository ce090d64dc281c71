/** A phrase as questions are put to it: in UPOS, standard grams and UD's heads, whatever conventions its file has. */
import type { Example, Phrase } from "../../example/example.js";
import { standardRewriter } from "../../example/metalanguages.js";
import { notesOf } from "../../example/notes.js";
import type { GlossRewriter } from "../../example/own-grams.js";
import { asUpos } from "../../example/tags.js";
import { glossWordsByWord, joinedGloss, lemmaByGloss, uposOf } from "../../example/words.js";
import { parseGloss } from "../../gloss/gloss.js";
import { plainGram } from "../../gloss/grams/table.js";
import { isWordless, spellingOf } from "../../gloss/punctuation.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import { contentTreeOf } from "../../ud/heads.js";
import { pairUp } from "../pair-up.js";

export interface SearchedEnglish {
  form: string;
  tag?: string;
  head: number;
  relation: string;
}

export interface SearchedWord extends SearchedEnglish {
  gloss: string;
  /** By their canonical names: `3sg.Past` has `3`, `SG` and `PST`. */
  grams: string[];
  lemma: string;
  /** What stands for it in the input's unsegmented line: `raqru` for `r-oq-ru`. */
  written?: string;
}

/** Plain data, which the editor keeps so that it can search without reading the examples. */
export interface SearchedSentence {
  words: SearchedWord[];
  /** Also the gloss words that no word has. */
  glossLine: string[];
  translation: string;
  translationWords: SearchedEnglish[];
}

/** One for each phrase. */
export function searchedSentencesOf(example: Example): SearchedSentence[] {
  const standard = standardRewriter(example);
  const sentences = example.phrases.map((phrase) => searchedSentence(phrase, standard));
  const unsegmented = notesOf(example, UNSEGMENTED)[0]?.text;
  if (unsegmented) setWritten(sentences, unsegmented);
  return sentences;
}

function searchedSentence(phrase: Phrase, standard: GlossRewriter | undefined): SearchedSentence {
  const { words, englishWords } = phrase;
  const glossWords = glossWordsByWord(phrase);
  const [tags, englishTags] = [words.map((word) => uposOf(phrase, word)), englishWords.map(({ tag }) => asUpos(tag))];
  const [tree, englishTree] = [contentTreeOf(words, tags), contentTreeOf(englishWords, englishTags)];
  return {
    words: words.map((word, i) => {
      const gloss = joinedGloss(glossWords[i]);
      return {
        form: word.text,
        tag: tags[i],
        head: tree.heads[i],
        relation: tree.labels[i],
        gloss,
        grams: gloss === "" ? [] : parseGloss(joinedGloss(glossWords[i], standard)).grams.map(plainGram),
        lemma: word.lemma ?? lemmaByGloss(word, glossWords[i], tags[i], i === 0),
        written: undefined,
      };
    }),
    glossLine: phrase.glossWords.map(({ text }) => text),
    translation: phrase.translation?.text ?? "",
    translationWords: englishWords.map(({ text }, i) => ({
      form: text,
      tag: englishTags[i],
      head: englishTree.heads[i],
      relation: englishTree.labels[i],
    })),
  };
}

/** Where the lines differ in their number of words, a written word with no partner goes with the one before it. */
function setWritten(sentences: SearchedSentence[], unsegmented: string): void {
  const words = sentences.flatMap((sentence) => sentence.words.filter(({ form }) => !isWordless(form)));
  if (words.length === 0) return;
  const written = unsegmented.split(/\s+/).filter((word) => !isWordless(word));
  const forms = words.map(({ form }) => spellingOf(form));
  const partners = written.length === words.length ? undefined : pairUp(written.map(spellingOf), forms);
  let position = 0;
  for (const [i, spelling] of written.entries()) {
    position = partners ? (partners.get(i) ?? position) : i;
    words[position].written = `${words[position].written ?? ""} ${spelling}`.trim();
  }
}

export const hasGram = ({ glossLine }: SearchedSentence, ...wanted: string[]): boolean =>
  glossLine.some((gloss) => parseGloss(gloss).grams.some((gram) => wanted.includes(gram)));

export const isQuestion = (sentence: SearchedSentence): boolean =>
  sentence.translation.includes("?") || sentence.words.at(-1)?.form.endsWith("?") === true || hasGram(sentence, "Q");
