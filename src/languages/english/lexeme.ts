/** One record for each word of a translation or of a gloss, with what English makes of it. */
import { type Derive, derivations, Interned, internTable } from "../interned.js";
import { type TagDistribution, tagDistribution } from "./dictionary.js";
import { lemmaOf } from "./lemmas.js";

export class Lexeme extends Interned {
  readonly lowerCase: string = this.text.toLowerCase();
  private knownTags: TagDistribution | undefined = undefined;
  /** A tag, then its lemma, and so on. */
  private knownLemmas: string[] | undefined = undefined;

  get tags(): TagDistribution {
    this.knownTags ??= tagDistribution(this.text);
    return this.knownTags;
  }

  /** With no tag, that of the word's commonest reading. */
  lemma(upos = ""): string {
    const known = this.knownLemmas ?? [];
    for (let at = 0; at < known.length; at += 2) if (known[at] === upos) return known[at + 1];
    const lemma = lemmaOf(this.text, upos);
    this.knownLemmas = known.concat(upos, lemma);
    return lemma;
  }
}

export const lexemeOf: (text: string) => Lexeme = internTable((text) => new Lexeme(text));

/** Keeps a stage's own function of a word on its record, as `perGloss` does for a gloss. */
export const perLexeme: Derive<Lexeme> = derivations();
