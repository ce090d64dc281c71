/** A corpus's morphemes, with their glosses and tags. */
import type { Example, GlossWord, Word } from "../example/example.js";
import { type GlossedMorpheme, glossedMorphemes, glossWordsByWord } from "../example/words.js";
import { splitMorphemes } from "../gloss/morphemes.js";
import { isWordless } from "../gloss/punctuation.js";
import { Counter } from "./counting.js";

export interface LexiconEntry {
  morpheme: string;
  count: number;
  glosses: { gloss: string; count: number }[];
  /** Of the words that it stands in. */
  tags: { tag: string; count: number }[];
  examples: string[];
}

/** The word as it is looked up: in lower case, without the punctuation around it. */
export function bareForm(text: string): string {
  const letters = Array.from(text.normalize("NFC").toLowerCase());
  const isKept = (letter: string): boolean => !/[.,;:!?"“”«»()[\]…¿¡]/.test(letter);
  return letters.slice(Math.max(letters.findIndex(isKept), 0), letters.findLastIndex(isKept) + 1).join("");
}

/** A word whose morphemes could not be paired with glosses is listed whole. */
function listedParts(word: Word, glossWords: GlossWord[]): GlossedMorpheme[] {
  const glosses = glossWords.flatMap((glossWord) => glossWord.glosses);
  if (glosses.length > 0 && glosses.every(({ morpheme }) => morpheme)) return glossedMorphemes(word, glossWords);
  const bareGloss = ({ text }: GlossWord): string => {
    const morphemes = splitMorphemes(text);
    return text.slice(morphemes[0]?.start, Math.max(...morphemes.map(({ end }) => end)));
  };
  return [{ form: word.text, gloss: glossWords.map(bareGloss).join(" ") }];
}

export class Lexicon {
  private readonly forms = new Counter();
  private readonly uses = new Map<string, { glosses: Counter; tags: Counter }>();

  add({ id, phrases }: Example): void {
    for (const phrase of phrases) {
      const glossWords = glossWordsByWord(phrase);
      phrase.words.forEach((word, i) => {
        if (isWordless(word.text)) return;
        for (const { form, gloss } of listedParts(word, glossWords[i])) {
          if (gloss === "") continue;
          const morpheme = bareForm(form);
          const { glosses, tags } = this.usesOf(morpheme);
          this.forms.add(morpheme, id);
          glosses.add(gloss, id);
          if (word.tag) tags.add(word.tag, id);
        }
      });
    }
  }

  /** The commonest first. */
  entries(): LexiconEntry[] {
    return this.forms.ranked().map(({ value: morpheme, count, examples }) => {
      const { glosses, tags } = this.usesOf(morpheme);
      return {
        morpheme,
        count,
        glosses: glosses.ranked().map(({ value, count }) => ({ gloss: value, count })),
        tags: tags.ranked().map(({ value, count }) => ({ tag: value, count })),
        examples,
      };
    });
  }

  private usesOf(form: string): { glosses: Counter; tags: Counter } {
    const uses = this.uses.get(form) ?? { glosses: new Counter(), tags: new Counter() };
    this.uses.set(form, uses);
    return uses;
  }
}
