/** What the gloss says a word is: finer than its tag, since a genitive or a converb attaches in its own way. */

import { glossOf, parseGloss, perGlossBy, profileOf } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import { lazy, readTable } from "../../src/resources.js";
import { isContentTag, type Kind, type ProjectedArcs, type SentencePair, type SourceWord } from "./sentence.js";

const table = lazy(() => {
  const kinds = new Map<string, Kind>();
  const rows = readTable("word-kinds.tsv").map(([name, tags, grams, width, trust, role]) => {
    const classes = { isVerbal: role === "verbal", isNominal: role === "nominal", isMarker: role === "marker" };
    const kind = kinds.get(name) ?? { name, index: kinds.size, width: Number(width), trust: Number(trust), ...classes };
    kinds.set(name, kind);
    return { kind, tags: tags.split(" "), grams: grams === "" ? undefined : grams.split(" ") };
  });
  return { kinds, rows };
});

export const allKinds = (): Kind[] => [...table().kinds.values()];

const kindNamed = (name: string): Kind => table().kinds.get(name) as Kind;

export const isConjunction = ({ name }: Kind): boolean => name === "conjunction" || name === "coordinator";

export const isPunctuation = ({ name }: Kind): boolean => name === "punctuation";

export const gramsOf = ({ gloss = "" }: SourceWord): readonly string[] => parseGloss(gloss).grams;

const kindOfGloss = perGlossBy(({ text, parse: { grams, lexemes } }, tag: string): Kind => {
  if (tag === "NOUN" && lexemes.length === 0 && grams.at(0) === "NMLZ") return kindNamed("nominalizer");
  // A row may ask for the gloss, for one of its grams, or for their categories.
  const has = (mark: string): boolean =>
    mark === text.toLowerCase() || grams.some((gram) => mark === gram || mark === gramInfo(gram)?.category);
  return (
    table().rows.find((row) => row.tags.includes(tag) && (row.grams?.some(has) ?? true))?.kind ?? kindNamed("other")
  );
});

export const kindOf = ({ gloss = "", tag }: SourceWord): Kind => kindOfGloss(glossOf(gloss), tag);

/** A function word's gloss, such as `FOC` or `with`, since each has habits of its own. Absent for other words. */
export function markerOf({ gloss, tag }: SourceWord): string | undefined {
  if (gloss === undefined || tag === "PUNCT") return undefined;
  const { stem } = profileOf(gloss);
  return !stem ? gloss : isContentTag(tag) ? undefined : stem.head.toLowerCase();
}

const PHRASAL_TAGS = new Set(["NOUN", "PROPN", "PRON", "ADJ", "NUM", "DET"]);

/** A conjunction between two such words likely joins phrases, not clauses. */
const isPhrasal = (word: SourceWord | undefined): boolean => PHRASAL_TAGS.has(word?.tag ?? "");

/** Each word's kind, with what it owes to its links and neighbours. */
export function kindsOf({ words, english, heads }: SentencePair, arcs: ProjectedArcs): Kind[] {
  return words.map((word, i) => {
    const kind = kindOf(word);
    const anchor = arcs[i]?.anchor ?? -1;
    const label = arcs[i]?.label ?? "";
    if (kind.name === "verb" && label.startsWith("acl")) return kindNamed("participle");
    if (kind.name === "conjunction" && isPhrasal(words[i - 1]) && isPhrasal(words[i + 1]))
      return kindNamed("coordinator");
    if (kind.name === "adposition") {
      if (label === "compound:prt") return kindNamed("adverb");
      const governs =
        heads === "function" && english.tags[anchor] === "ADP" && english.dependencies?.heads.includes(anchor);
      return governs ? kindNamed("governor") : kind;
    }
    const isBare = kind.name === "pronoun" || kind.name === "name";
    return isBare && (label === "nmod:poss" || gramsOf(word).includes("POSS")) ? kindNamed("genitive") : kind;
  });
}

/**
 * A function word does for its head what an affix would: `if` or a conditional auxiliary makes a verb dependent, a
 * relativizer makes it a participle, and an adposition gives a noun case.
 */
export function markedKinds({ words }: SentencePair, kinds: Kind[], heads: number[]): Kind[] {
  const marked = kinds.slice();
  heads.forEach((head, marker) => {
    if (head < 0) return;
    const { name } = kinds[marker];
    if (name !== "subordinator" && name !== "auxiliary" && name !== "adposition") return;
    const grams = gramsOf(words[marker]);
    if (kinds[head].name === "verb") {
      if (name === "subordinator") marked[head] = kindNamed(grams.includes("REL") ? "participle" : "converb");
      else if (name === "auxiliary" && grams.includes("COND")) marked[head] = kindNamed("converb");
    } else if (name === "adposition" && kinds[head].isNominal && kinds[head].name !== "nominalizer") {
      if (grams.includes("GEN") || words[marker].gloss === "of") marked[head] = kindNamed("genitive");
      else if (kinds[head].name !== "genitive") marked[head] = kindNamed("argument");
    }
  });
  return marked;
}

/** For each word that a conjunction introduces, the like word before that conjunction. */
export function earlierConjuncts(kinds: Kind[], heads: number[]): (number | undefined)[] {
  const conjuncts: (number | undefined)[] = kinds.map(() => undefined);
  heads.forEach((head, conjunction) => {
    if (!isConjunction(kinds[conjunction]) || head < conjunction) return;
    const isLike = (kind: Kind): boolean =>
      kind === kinds[head] || (kind.isVerbal && kinds[head].isVerbal) || (kind.isNominal && kinds[head].isNominal);
    const earlier = kinds.findLastIndex((kind, word) => word < conjunction && isLike(kind));
    if (earlier >= 0) conjuncts[head] = earlier;
  });
  return conjuncts;
}
