/** One record for each word of a translation or of a gloss, with what English makes of it. */
import { derivations, Interned, internTable } from "../interned.js";
import { type TagDistribution, tagDistribution } from "./dictionary.js";
import { lemmaOf } from "./lemmas.js";

export class Lexeme extends Interned {
  readonly lowerCase: string = this.text.toLowerCase();
  private knownTags: TagDistribution | undefined = undefined;

  get tags(): TagDistribution {
    this.knownTags ??= tagDistribution(this.text);
    return this.knownTags;
  }

  /** With no tag, that of the word's commonest reading. */
  lemma(upos = ""): string {
    return lemmaWithTag(this, upos);
  }
}

export const lexemeOf: (text: string) => Lexeme = internTable((text) => new Lexeme(text));

/** Keeps a stage's own function of a word on its record, as `perGloss` does for a gloss. */
export const [perLexeme, perLexemeBy] = derivations<Lexeme>();

const lemmaWithTag = perLexemeBy((word, upos: string): string => lemmaOf(word.lowerCase, upos));
