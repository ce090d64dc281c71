/** The table of grams, `data/grams.tsv`, and the grams that a corpus adds to it. */
import { hashString } from "../../learn/hash.js";
import { lazy, readTable } from "../../resources.js";

export interface GramInfo {
  /** The canonical name: `PST` for `Past`. */
  gram: string;
  /** Such as `case`, `person`, `tense` or `classifier`. */
  category: string;
  /** UD features, such as `{ Case: "Erg" }`. */
  features: Readonly<Record<string, string>>;
  /** The tag of a word that is only this gram. */
  upos: string;
  /** That word's UD relation; absent if it depends on the sentence, as a pronoun's does. */
  relation?: string;
}

export interface Spelling {
  info: GramInfo;
  /** Empty, or the table's mark (`?`, `??`, `!`) for a spelling that is also an English word. */
  mark: string;
}

export const VERBAL_CATEGORIES: string[] = ["tense", "aspect", "mood", "voice", "valency", "verbform", "switch"];
/** Parts the name of a corpus's own gram from the hash of its reading. To the gloss grammar it is a letter. */
const OWN_MARK = "ᵍ";

export function parseFeatures(written: string): Record<string, string> {
  return Object.fromEntries(written ? written.split("|").map((pair) => pair.split("=")) : []);
}

const spellings = lazy(() => {
  const table = new Map<string, Spelling>();
  for (const [gram, category, pairs, upos, relation, others = ""] of readTable("grams.tsv")) {
    const info: GramInfo = { gram, category, features: parseFeatures(pairs), upos, relation: relation || undefined };
    for (const spelling of `${gram.toLowerCase()} ${others}`.trim().split(" ")) {
      const [name] = spelling.split(/[?!]/);
      table.set(name, { info, mark: spelling.slice(name.length) });
    }
  }
  return table;
});

/** The gram that is spelled so, and whether that spelling is an English word too. */
export function gramSpelled(lowerCase: string): Spelling | undefined {
  return spellings().get(lowerCase);
}

const byName = lazy(() => new Map([...spellings().values()].map(({ info }) => [info.gram, info])));

/** What is known of a gram, in any of its spellings. */
export function gramInfo(gram: string): GramInfo | undefined {
  return byName().get(gram) ?? gramSpelled(gram.toLowerCase())?.info;
}

export const infosOf = (grams: readonly string[]): GramInfo[] => grams.flatMap((gram) => gramInfo(gram) ?? []);

export function gramCategories(): string[] {
  return [...new Set(Array.from(byName().values(), ({ category }) => category))].filter(Boolean);
}

/** The table's first gram of a category, whose tag and relation are typical of it. */
export function gramOfCategory(category: string): GramInfo | undefined {
  return [...byName().values()].find((info) => info.category === category);
}

/**
 * Makes known a gram that the table lacks, and returns its name. The name holds a hash of the reading, so that two
 * corpora may mean different things by one abbreviation, and every thread arrives at the same name.
 */
export function addOwnGram(
  abbreviation: string,
  { category, features, upos, relation }: Omit<GramInfo, "gram">,
): string {
  const hash = hashString(JSON.stringify([category, features, upos, relation])) >>> 0;
  const gram = abbreviation.toUpperCase().replace(/[^\p{L}\p{N}]/gu, "") + OWN_MARK + hash;
  spellings().set(gram.toLowerCase(), { info: { gram, category, features, upos, relation }, mark: "" });
  return gram;
}

/** A gram's name for people, without what `addOwnGram` adds. */
export function plainGram(gram: string): string {
  return gram.includes(OWN_MARK) ? gram.slice(0, gram.indexOf(OWN_MARK)) : gram;
}
