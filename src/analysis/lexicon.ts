import type { IgtView } from "../adapter/view.js";
import type { GlossWord, Word } from "../example/structures.js";
import { splitMorphemes } from "../gloss/morphemes.js";
import { Counter } from "./counter.js";
import { bareForm, isWord } from "./words.js";

export interface LexiconEntry {
  morpheme: string;
  count: number;
  glosses: { gloss: string; count: number }[];
  /** Of the words that it stands in. */
  tags: { tag: string; count: number }[];
  examples: string[];
}

/** A word whose morphemes could not be paired with glosses is listed whole. */
function glossedMorphemes(word: Word, glossWords: GlossWord[]): [form: string, gloss: string][] {
  const glosses = glossWords.flatMap((glossWord) => glossWord.glosses);
  if (glosses.length === 0 || glosses.some(({ morpheme }) => !morpheme)) {
    const bareGloss = ({ text }: GlossWord): string => {
      const morphemes = splitMorphemes(text);
      return text.slice(morphemes[0]?.start, Math.max(...morphemes.map(({ end }) => end)));
    };
    return [[word.text, glossWords.map(bareGloss).join(" ")]];
  }
  return word.morphemes.map((morpheme) => [
    morpheme.text,
    glosses.flatMap((gloss) => (gloss.morpheme === morpheme ? gloss.text : [])).join("."),
  ]);
}

export class Lexicon {
  private readonly forms = new Counter();
  private readonly uses = new Map<string, { glosses: Counter; tags: Counter }>();

  add(view: IgtView): void {
    for (const { words, glossWords } of view.phrases) {
      const tags = view.tags("w-pos", words);
      const glossesOf: GlossWord[][] = words.map(() => []);
      for (const glossWord of glossWords) glossesOf[glossWord.word ?? -1]?.push(glossWord);
      words.forEach((word, i) => {
        if (!isWord(word.text)) return;
        for (const [form, gloss] of glossedMorphemes(word, glossesOf[i])) {
          if (gloss !== "") this.addUse(bareForm(form), gloss, tags[i], view.igt.id);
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

  private addUse(form: string, gloss: string, tag: string | undefined, igtId: string): void {
    const { glosses, tags } = this.usesOf(form);
    this.forms.add(form, igtId);
    glosses.add(gloss, igtId);
    if (tag) tags.add(tag, igtId);
  }

  private usesOf(form: string): { glosses: Counter; tags: Counter } {
    const uses = this.uses.get(form) ?? { glosses: new Counter(), tags: new Counter() };
    this.uses.set(form, uses);
    return uses;
  }
}
