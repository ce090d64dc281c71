/** The annotated sentence: all that an IGT's tiers and notes say of one example, word by word, as plain data. */

import {
  type Dependencies,
  type GlossWord,
  type Phrase,
  type Token,
  UNATTACHED,
  type Word,
} from "../example/structures.js";
import { asUpos } from "../example/tags.js";
import { featuresOf, parseGloss } from "../gloss/gloss.js";
import { plainGram } from "../gloss/grams/table.js";
import { lemmaOfWord } from "../gloss/lemma.js";
import { type Language, languageOf } from "../languages/language.js";
import { toContentHeads } from "../ud/heads.js";
import { judgmentOf } from "./judgment.js";
import { notesOf, SOURCE_ID } from "./notes.js";
import { type ReviewStatus, reviewStatusOf } from "./review.js";
import type { IgtView } from "./view.js";
import { WordRecords } from "./word-records.js";

/** A word of either line that has a tree. Positions count from 0 within the sentence. */
export interface TreeWord {
  /** Its item in the Xigt. */
  id: string;
  /** As the line has it: `kedi-ler`. */
  form: string;
  /** UPOS: its own tag's, or else that of its gloss. */
  tag?: string;
  /** The tag as its tier writes it. */
  ownTag?: string;
  /** The head's position; -1 for the root, and -2 for a word that no tree attaches. */
  head: number;
  /** Empty where the tree has no labels. */
  relation: string;
}

export interface GlossedMorpheme {
  form: string;
  /** Empty if the morphemes could not be paired with glosses. */
  gloss: string;
}

/** What a person set. The stages keep these, and decide the rest around them. */
export interface Pins {
  tag?: string;
  head?: number;
  relation?: string;
  lemma?: string;
  features?: string;
}

export interface SentenceWord extends TreeWord {
  morphemes: GlossedMorpheme[];
  /** `cat-PL`. Several gloss words of one word are joined by spaces. */
  gloss: string;
  /** By their canonical names: `3sg.Past` has `3`, `SG` and `PST`. */
  grams: string[];
  lemma: string;
  /** As UD writes them: `Case=Loc|Number=Plur`. */
  features: string;
  /** Positions in `translationWords`. */
  links: number[];
  pinned: Pins;
  /** From 0 to 1, where a stage gave one. */
  confidence: { tag?: number; head?: number };
}

export interface Sentence {
  /** The input's own name for it; else the IGT's id, with the phrase's number if the IGT has several. */
  id: string;
  language: Language;
  /** Such as `*`; empty for an unmarked example. */
  judgment: string;
  status: ReviewStatus;
  words: SentenceWord[];
  translation: string;
  translationWords: TreeWord[];
  /** The items that it was read from, for adding tiers over them. It also has the glosses of no word. */
  phrase: Phrase;
}

/** The tiers that a whole sentence is read from. */
export const SENTENCE_TIERS: string[] = ["w", "gw", "t", "tw-pos", "tw-ds", "a", "w-pos", "w-ds"];

/** One sentence for each phrase. What the IGT lacks is left empty; lemmas and features are then read off the glosses. */
export function sentencesOf(view: IgtView): Sentence[] {
  const { igt, phrases } = view;
  const [language, status, notes] = [languageOf(igt), reviewStatusOf(view), new WordRecords(view)];
  return phrases.map((phrase, i) => ({
    id: phrases.length > 1 ? `${igt.id}-p${i + 1}` : (notesOf(igt, SOURCE_ID)[0]?.text ?? igt.id),
    language,
    judgment: judgmentOf(view, phrase),
    status,
    words: wordsOf(view, phrase, view.inEnglish.phrases[i], notes),
    translation: phrase.translation?.text ?? "",
    translationWords: treeWordsOf(view, "tw", phrase.englishWords),
    phrase,
  }));
}

/** Absent if no word is attached. */
export function treeOf(words: readonly TreeWord[]): Dependencies | undefined {
  if (words.every(({ head }) => head === UNATTACHED)) return undefined;
  return { heads: words.map(({ head }) => head), labels: words.map(({ relation }) => relation) };
}

/** The sentence with both trees in UD's convention, whichever the file has. */
export function withContentHeads(sentence: Sentence): Sentence {
  const converted = <T extends TreeWord>(words: T[]): T[] => {
    const given = treeOf(words);
    if (!given) return words;
    const tags = words.map(({ tag }) => tag);
    const { heads, labels } = toContentHeads(given, tags);
    return words.map((word, i) =>
      heads[i] === word.head && labels[i] === word.relation ? word : { ...word, head: heads[i], relation: labels[i] },
    );
  };
  return { ...sentence, words: converted(sentence.words), translationWords: converted(sentence.translationWords) };
}

function treeWordsOf(view: IgtView, over: "w" | "tw", tokens: Token[]): TreeWord[] {
  const tags = view.tags(`${over}-pos`, tokens);
  const tree = view.dependencies(`${over}-ds`, tokens);
  return tokens.map(({ id, text }, i) => ({
    id,
    form: text,
    tag: asUpos(tags[i]),
    ownTag: tags[i],
    head: tree?.heads[i] ?? UNATTACHED,
    relation: tree?.labels[i] ?? "",
  }));
}

/** `standard` is the phrase with the grams that the gloss grammar knows. */
function wordsOf(view: IgtView, phrase: Phrase, standard: Phrase, notes: WordRecords): SentenceWord[] {
  const glossing = glossingOf(phrase);
  const standardGlossing = standard === phrase ? glossing : glossingOf(standard);
  const links: number[][] = phrase.words.map(() => []);
  for (const { english, glossWord } of view.links(phrase)) {
    const linked = links[phrase.glossWords[glossWord].word ?? -1];
    if (linked && !linked.includes(english)) linked.push(english);
  }
  let glossTags: (string | undefined)[] | undefined;
  const tagOfGloss = ({ glossWord }: Word): string | undefined => {
    if (glossWord === undefined) return undefined;
    glossTags ??= view.tags("gw-pos", phrase.glossWords);
    return asUpos(glossTags[glossWord]);
  };
  return treeWordsOf(view, "w", phrase.words).map(({ id, form, tag: tagOfWord, ownTag, head, relation }, i) => {
    const word = phrase.words[i];
    const tag = tagOfWord ?? tagOfGloss(word);
    const { gloss, morphemes } = glossing[i];
    const pinned = notes.pins(id, phrase.words);
    const forms = morphemes.map(({ form }) => ({ text: form }));
    return {
      id,
      form,
      morphemes,
      gloss,
      grams: gloss === "" ? [] : parseGloss(standardGlossing[i].gloss).grams.map(plainGram),
      lemma:
        pinned.lemma ??
        notes.lemma(word) ??
        lemmaOfWord(
          { form, gloss, tag, morphemes: forms, glossed: () => morphemes, isFirst: i === 0 },
          notes.citations(word),
        ),
      features: pinned.features ?? notes.features(word, tag) ?? featuresOf(standardGlossing[i].gloss, tag),
      tag,
      ownTag,
      head,
      relation,
      links: links[i],
      pinned,
      confidence: notes.confidence(id),
    };
  });
}

/** Each word's gloss and morphemes, for a stage that needs nothing else of the sentence. */
export function glossingOf(phrase: Phrase): Pick<SentenceWord, "gloss" | "morphemes">[] {
  const glossWords: GlossWord[][] = phrase.words.map(() => []);
  for (const glossWord of phrase.glossWords) glossWords[glossWord.word ?? -1]?.push(glossWord);
  return phrase.words.map((word, i) => ({
    gloss: glossWords[i].map(({ text }) => text).join(" "),
    morphemes: morphemesOf(word, glossWords[i]),
  }));
}

function morphemesOf({ morphemes }: Word, glossWords: GlossWord[]): GlossedMorpheme[] {
  return morphemes.map((morpheme) => {
    let gloss = "";
    for (const { glosses } of glossWords) {
      for (const part of glosses) if (part.morpheme === morpheme) gloss += gloss === "" ? part.text : `.${part.text}`;
    }
    return { form: morpheme.text, gloss };
  });
}
