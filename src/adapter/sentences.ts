/** The released, read-only form of a phrase: all that is known of it, word by word. */

import type { Values } from "../example/example.js";
import { judgmentOf } from "../example/judgment.js";
import type { ReviewStatus } from "../example/layers.js";
import { reviewStatusOf } from "../example/layers.js";
import { standardRewriter } from "../example/metalanguages.js";
import { notesOf, SOURCE_ID } from "../example/notes.js";
import { asUpos } from "../example/tags.js";
import type { GlossedMorpheme } from "../example/words.js";
import {
  glossedMorphemes,
  glossWordsByWord,
  joinedGloss,
  linksByWord,
  morphologyOf,
  uposOf,
} from "../example/words.js";
import { decode } from "../formats/xigt/decode.js";
import { parseGloss } from "../gloss/gloss.js";
import { plainGram } from "../gloss/grams/table.js";
import type { Language } from "../languages/language.js";
import type { IgtView, PhraseItems } from "./view.js";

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
  /** What a person set. */
  pinned: Values;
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
  phrase: PhraseItems;
}

/** One sentence for each phrase. What the IGT lacks is left empty; lemmas and features are then read off the glosses. */
export function sentencesOf(view: IgtView): Sentence[] {
  const example = decode(view.igt);
  const { id, language, phrases } = example;
  const standard = standardRewriter(example);
  return phrases.map((phrase, p) => {
    const [glossWords, links, morphology] = [
      glossWordsByWord(phrase),
      linksByWord(phrase),
      morphologyOf(example, phrase, standard),
    ];
    const words = phrase.words.map(
      (word, i): SentenceWord => ({
        id: word.id,
        form: word.text,
        morphemes: glossedMorphemes(word, glossWords[i]),
        gloss: joinedGloss(glossWords[i]),
        grams: parseGloss(joinedGloss(glossWords[i], standard)).grams.map(plainGram),
        ...morphology[i],
        tag: uposOf(phrase, word),
        ownTag: word.tag,
        head: word.head,
        relation: word.relation,
        links: links[i],
        pinned: word.corrections ?? {},
        confidence: { tag: word.tagConfidence, head: word.headConfidence },
      }),
    );
    return {
      id: phrases.length > 1 ? `${id}-p${p + 1}` : (notesOf(example, SOURCE_ID)[0]?.text ?? id),
      language: { ...language },
      judgment: judgmentOf(example, phrase),
      status: reviewStatusOf(example),
      words,
      translation: phrase.translation?.text ?? "",
      translationWords: phrase.englishWords.map(({ id, text, tag, head, relation }) => ({
        id,
        form: text,
        tag: asUpos(tag),
        ownTag: tag,
        head,
        relation,
      })),
      phrase: view.phrases[p],
    };
  });
}
