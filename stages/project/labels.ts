/** UD relations: the English word's where it can hold, or else the one that the gloss implies. */
import { gramInfo } from "../../src/igt/leipzig.js";
import { ROOT } from "../../src/igt/structures.js";
import { attachmentOf } from "./attachment.js";
import type { ProjectedArc } from "./direct-projection.js";
import { gramsOf, isNominal, isVerbal, type Kind } from "./kinds.js";
import type { Sentence } from "./sentence.js";

const UD_RELATION =
  /^(nsubj|obj|iobj|csubj|ccomp|xcomp|obl|vocative|expl|dislocated|advcl|advmod|discourse|aux|cop|mark|nmod|appos|nummod|acl|amod|det|clf|case|conj|cc|fixed|flat|compound|list|parataxis)(:[a-z]+)?$/;
const FUNCTION_RELATION = /^(aux|cop|mark|case|cc|det|expl|fixed)/;
const CORE_CASES: Record<string, string> = { NOM: "nsubj", ERG: "nsubj", ACC: "obj", DAT: "iobj", VOC: "vocative" };

export function labelArcs(
  sentence: Sentence,
  kinds: Kind[],
  arcs: (ProjectedArc | undefined)[],
  heads: number[],
): string[] {
  const englishLabel = (word: number): string | undefined => {
    const arc = arcs[word];
    const label = arc && sentence.english.dependencies?.labels[arc.anchor];
    if (!arc || !label || !UD_RELATION.test(label) || arc.twin !== undefined) return undefined;
    const isArgument = isNominal(kinds[word]) && isVerbal(kinds[heads[word]]);
    if (arc.head !== heads[word] || arc.bridged)
      return isArgument && /^(nsubj|obj|obl)/.test(label) ? label : undefined;
    const isContent = isNominal(kinds[word]) || isVerbal(kinds[word]);
    return isContent && FUNCTION_RELATION.test(label) ? undefined : label;
  };
  const labels = heads.map((head, word) => {
    if (head === ROOT) return "root";
    if (kinds[word].name === "punctuation") return "punct";
    return englishLabel(word) ?? glossLabel(sentence, kinds, heads, word);
  });
  // Arguments that neither English nor a case names: a subject precedes an object in nearly all languages.
  return labels.map((label, word) => {
    if (label !== undefined) return label;
    const hasSubject = labels.some((other, i) => heads[i] === heads[word] && /^[nc]subj/.test(other ?? ""));
    const hasObject = labels.some((other, i) => heads[i] === heads[word] && other === "obj");
    labels[word] = hasSubject ? (hasObject ? "obl" : "obj") : "nsubj";
    return labels[word];
  });
}

/** Absent for a bare argument, whose label depends on the others. */
function glossLabel({ words }: Sentence, kinds: Kind[], heads: number[], word: number): string | undefined {
  const kind = kinds[word];
  const grams = gramsOf(words[word]);
  const { label } = attachmentOf(kinds, heads[word], word);
  const markers = heads.flatMap((head, i) => (head === word ? [i] : []));
  const has = (name: string): boolean => markers.some((marker) => kinds[marker].name === name);
  if (kinds[heads[word]].name === "governor") return "obj";
  if (has("conjunction") && heads[word] < word) return "conj";
  if (isVerbal(kind) && isVerbal(kinds[heads[word]])) {
    return grams.includes("INF") ? "xcomp" : has("subordinator") ? "advcl" : label;
  }
  if (label !== "obj") return label;
  const cases = [word, ...markers.filter((marker) => kinds[marker].name === "adposition")]
    .flatMap((marked) => gramsOf(words[marked]))
    .filter((gram) => gramInfo(gram)?.category === "case" && gram !== "ABS");
  if (cases.length > 0) return CORE_CASES[cases[cases.length - 1]] ?? "obl";
  return kind.name === "governor" || has("adposition") ? "obl" : undefined;
}
