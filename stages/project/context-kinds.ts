/** Kinds that a word owes to its links and neighbours, not to its own gloss. */
import type { ProjectedArc } from "./direct-projection.js";
import { gramsOf, isConjunction, isNominal, isVerbal, type Kind, kindNamed, kindOf } from "./kinds.js";
import type { SentencePair, SourceWord } from "./sentence.js";

const PHRASAL_TAGS = new Set(["NOUN", "PROPN", "PRON", "ADJ", "NUM", "DET"]);

/** A conjunction between two such words likely joins phrases, not clauses. */
const isPhrasal = (word: SourceWord | undefined): boolean => PHRASAL_TAGS.has(word?.tag ?? "");

export function kindsOf({ words, english, heads }: SentencePair, arcs: (ProjectedArc | undefined)[]): Kind[] {
  return words.map((word, i) => {
    const kind = kindOf(word);
    const anchor = arcs[i]?.anchor ?? -1;
    const label = english.dependencies?.labels[anchor] ?? "";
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
    const isPossessor = label === "nmod:poss" || gramsOf(word).includes("POSS");
    return isBare && isPossessor ? kindNamed("genitive") : kind;
  });
}

/**
 * A function word does for its head what an affix would: `if` or a conditional auxiliary makes a verb dependent, a
 * relativizer makes it a participle, and an adposition gives a noun case.
 */
export function markedKinds({ words }: SentencePair, kinds: Kind[], heads: number[]): Kind[] {
  const marked = [...kinds];
  heads.forEach((head, marker) => {
    if (head < 0) return;
    const { name } = kinds[marker];
    const grams = gramsOf(words[marker]);
    if (kinds[head].name === "verb") {
      if (name === "subordinator") marked[head] = kindNamed(grams.includes("REL") ? "participle" : "converb");
      else if (name === "auxiliary" && grams.includes("COND")) marked[head] = kindNamed("converb");
    } else if (name === "adposition" && isNominal(kinds[head]) && kinds[head].name !== "nominalizer") {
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
      kind === kinds[head] || (isVerbal(kind) && isVerbal(kinds[head])) || (isNominal(kind) && isNominal(kinds[head]));
    const earlier = kinds.findLastIndex((kind, word) => word < conjunction && isLike(kind));
    if (earlier >= 0) conjuncts[head] = earlier;
  });
  return conjuncts;
}
