/** The table of grams, `data/grams.tsv`. Import it through `leipzig.ts`. */
import { lazy, readTable } from "../resources.js";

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

const spellings = lazy(() => {
  const table = new Map<string, Spelling>();
  for (const [gram, category, pairs, upos, relation, others = ""] of readTable("grams.tsv")) {
    const features = Object.fromEntries(pairs ? pairs.split("|").map((pair) => pair.split("=")) : []);
    const info: GramInfo = { gram, category, features, upos, relation: relation || undefined };
    for (const spelling of `${gram.toLowerCase()} ${others}`.trim().split(" ")) {
      const [name] = spelling.split(/[?!]/);
      table.set(name, { info, mark: spelling.slice(name.length) });
    }
  }
  return table;
});

export function spellingOf(lowerCase: string): Spelling | undefined {
  return spellings().get(lowerCase);
}

const byName = lazy(() => new Map([...spellings().values()].map(({ info }) => [info.gram, info])));

/** What is known of a gram, in any of its spellings. */
export function gramInfo(gram: string): GramInfo | undefined {
  return byName().get(gram) ?? spellingOf(gram.toLowerCase())?.info;
}
