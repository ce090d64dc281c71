/** One record for each gloss, with all that the gloss grammar knows of it. Look it up once, and pass it on. */
import { derivations, Interned, internTable } from "../languages/interned.js";
import { type Inflection, inflectionOf, readFeatures } from "./inflection.js";
import { type ParsedGloss, parse } from "./leipzig.js";
import { type GlossProfile, readProfile } from "./profile.js";

/** A gloss word or one morpheme's gloss. Each part is worked out when it is first asked for. */
export class Gloss extends Interned {
  private knownParse: ParsedGloss | undefined = undefined;
  private knownProfile: GlossProfile | undefined = undefined;
  private knownInflection: Inflection | undefined = undefined;

  /** Its morphemes, grams and lexemes. */
  get parse(): ParsedGloss {
    this.knownParse ??= parse(this.text);
    return this.knownParse;
  }

  /** Its grams without its words. */
  get inflection(): Inflection {
    this.knownInflection ??= inflectionOf(this.parse);
    return this.knownInflection;
  }

  /** Its stem, the categories of its grams, and its likeliest tag. */
  get profile(): GlossProfile {
    this.knownProfile ??= readProfile(this.text, this.parse, this.inflection);
    return this.knownProfile;
  }

  /** UD's features of a word with this gloss and tag. */
  features(upos = ""): string {
    return featuresWithTag(this, upos);
  }
}

export const glossOf: (text: string) => Gloss = internTable((text) => new Gloss(text));

/** Keeps a stage's own function of a gloss on its record: `const hashOf = perGloss(({ text }) => hashString(text))`. */
export const [perGloss, perGlossBy] = derivations<Gloss>();

const featuresWithTag = perGlossBy((gloss, upos: string): string => readFeatures(gloss.parse, gloss.inflection, upos));

/**
 * Reads a gloss word or one morpheme's gloss: `come.out-3sg.Past` has the lexemes `come` and `out`, and the grams
 * `3`, `SG` and `PST`. Prefer the whole word, which shows that `all` is a gram in `house-all`.
 */
export function parseGloss(gloss: string): ParsedGloss {
  return glossOf(gloss).parse;
}

export function profileOf(gloss: string): GlossProfile {
  return glossOf(gloss).profile;
}

/** A quick guess at a gloss word's UPOS: `fish-PST` is a verb, `fish-ERG` a noun, `1SG.FUT` an auxiliary. */
export function likelyTag(gloss: string): string {
  return glossOf(gloss).profile.tag;
}

/**
 * `house-PL-1SG.POSS-LOC` → `Case=Loc|Number=Plur|Number[psor]=Sing|Person[psor]=1`; empty if the grams give none.
 * Of two grams for one feature the later wins, as the outer of two stacked cases does.
 */
export function featuresOf(gloss: string, upos?: string): string {
  return glossOf(gloss).features(upos);
}
