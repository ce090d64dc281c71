/** Everything that the tiers say of a phrase, word by word, for asking questions of it. */
import { isPunctuation } from "../igt/columns.js";
import { toContentHeads } from "../igt/heads.js";
import { parseGloss } from "../igt/leipzig.js";
import { type Dependencies, type Phrase, type Token, UNATTACHED } from "../igt/structures.js";
import { asUpos } from "../igt/tags.js";
import type { IgtView } from "../igt/view.js";

export interface TreeWord {
  text: string;
  /** UPOS. */
  tag?: string;
  /** By UD's convention, whichever the file has. */
  head: number;
  label: string;
}

export interface AnalysedWord extends TreeWord {
  gloss: string;
  grams: readonly string[];
  /** The English words that it is linked with. */
  links: TreeWord[];
}

export interface AnalysedPhrase {
  phrase: Phrase;
  words: AnalysedWord[];
  english: TreeWord[];
  translation: string;
}

/** The tiers that `analysePhrases` reads. */
export const ANALYSED_TIERS: string[] = ["w", "gw", "t", "tw-pos", "tw-ds", "a", "w-pos", "w-ds"];

function treeWords(view: IgtView, over: "w" | "tw", tokens: Token[]): TreeWord[] {
  const tags = view.tags(`${over}-pos`, tokens).map(asUpos);
  const given = view.dependencies(`${over}-ds`, tokens);
  const tree: Dependencies | undefined = given && toContentHeads(given, tags);
  return tokens.map(({ text }, i) => ({
    text,
    tag: tags[i],
    head: tree?.heads[i] ?? UNATTACHED,
    label: tree?.labels[i] ?? "",
  }));
}

export function analysePhrases(view: IgtView): AnalysedPhrase[] {
  return view.phrases.map((phrase) => {
    const english = treeWords(view, "tw", phrase.englishWords);
    const words: AnalysedWord[] = treeWords(view, "w", phrase.words).map((word) => ({
      ...word,
      gloss: "",
      grams: [],
      links: [],
    }));
    for (const { word, text } of phrase.glossWords) {
      if (word === undefined) continue;
      words[word].gloss = `${words[word].gloss} ${text}`.trim();
      words[word].grams = [...words[word].grams, ...parseGloss(text).grams];
    }
    for (const link of view.links(phrase))
      words[phrase.glossWords[link.glossWord].word ?? -1]?.links.push(english[link.english]);
    return { phrase, words, english, translation: phrase.translation?.text ?? "" };
  });
}

export function isWord({ text }: { text: string }): boolean {
  return !isPunctuation(text);
}

/** The word as it is looked up: in lower case, without the punctuation around it. */
export function bareForm(text: string): string {
  const letters = Array.from(text.normalize("NFC").toLowerCase());
  const isKept = (letter: string): boolean => !/[.,;:!?"“”«»()[\]…¿¡]/.test(letter);
  return letters.slice(Math.max(letters.findIndex(isKept), 0), letters.findLastIndex(isKept) + 1).join("");
}
