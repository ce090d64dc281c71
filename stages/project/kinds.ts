/** What the gloss says a word is: finer than its tag, since a genitive or a converb attaches in its own way. */

import { parseGloss } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import { lazy, readTable } from "../../src/resources.js";
import type { SourceWord } from "./sentence.js";

export interface Kind {
  name: string;
  /** Its row in the attachment scores. */
  index: number;
  width: number;
  trust: number;
}

interface KindRule {
  kind: Kind;
  tags: string[];
  grams: string[];
}

const rules = lazy(() => {
  const kinds = new Map<string, Kind>();
  return readTable("word-kinds.tsv").map(([name, tags, grams, width, trust]): KindRule => {
    const kind = kinds.get(name) ?? { name, index: kinds.size, width: Number(width), trust: Number(trust) };
    kinds.set(name, kind);
    return { kind, tags: tags.split(" "), grams: grams === "" ? [] : grams.split(" ") };
  });
});

export const allKinds: () => Kind[] = lazy(() => [...new Set(rules().map(({ kind }) => kind))]);

export function kindNamed(name: string): Kind {
  return allKinds().find((kind) => kind.name === name) as Kind;
}

export const isVerbal = ({ name }: Kind): boolean => name === "verb" || name === "converb" || name === "participle";

export const isNominal = ({ name }: Kind): boolean =>
  name === "noun" ||
  name === "name" ||
  name === "pronoun" ||
  name === "argument" ||
  name === "nominalizer" ||
  name === "genitive";

export const isConjunction = ({ name }: Kind): boolean => name === "conjunction" || name === "coordinator";

export const gramsOf = ({ gloss }: SourceWord): readonly string[] => (gloss ? parseGloss(gloss).grams : []);

export function kindOf(word: SourceWord): Kind {
  const { tag } = word;
  const grams = gramsOf(word);
  if (tag === "NOUN" && grams[0] === "NMLZ" && parseGloss(word.gloss ?? "").lexemes.length === 0)
    return kindNamed("nominalizer");
  const marks = [...grams, ...grams.map((gram) => gramInfo(gram)?.category), word.gloss?.toLowerCase()];
  const fits = (rule: KindRule): boolean =>
    rule.tags.includes(tag) && (rule.grams.length === 0 || rule.grams.some((mark) => marks.includes(mark)));
  return rules().find(fits)?.kind ?? kindNamed("other");
}
