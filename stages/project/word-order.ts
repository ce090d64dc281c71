/** Whether heads come last in this sentence's language, judged from the sentence alone. */
import type { ProjectedArc } from "./direct-projection.js";
import { isNominal, isVerbal, type Kind } from "./kinds.js";
import type { Sentence } from "./sentence.js";

/** Relations that follow the order of object and verb across languages (Dryer 1992). */
const OBJECT_LIKE = /^(obj|iobj|obl|xcomp|ccomp)/;

/** From -1 (head-initial) to 1 (head-final). */
export function headFinality(sentence: Sentence, kinds: Kind[], arcs: (ProjectedArc | undefined)[]): number {
  const votes =
    verbVotes(kinds) + auxiliaryVotes(kinds) + adpositionVotes(kinds) + projectedVotes(sentence, kinds, arcs);
  // Two agreeing signs all but settle it.
  return Math.tanh(votes / 1.5);
}

function verbVotes(kinds: Kind[]): number {
  const [first, last] = [kinds.findIndex(isVerbal), kinds.findLastIndex(isVerbal)];
  if (first < 0) return 0;
  const before = kinds.slice(0, first).filter(isNominal).length;
  const after = kinds.slice(last + 1).filter(isNominal).length;
  // One noun before the verb may be a subject, which comes first in most languages of either type.
  return (before >= 2 ? 1 : 0) + (after > 0 ? -1 : before > 0 ? 0.7 : 0) + (after > 0 && before === 0 ? -0.5 : 0);
}

/** Auxiliaries follow the verb in verb-final languages, and precede it in others (Greenberg's universal 16). */
function auxiliaryVotes(kinds: Kind[]): number {
  const auxiliary = kinds.findIndex(({ name }) => name === "auxiliary");
  const verb = kinds.findIndex(isVerbal);
  return auxiliary < 0 || verb < 0 ? 0 : Math.sign(auxiliary - verb) * 0.8;
}

function adpositionVotes(kinds: Kind[]): number {
  let votes = 0;
  kinds.forEach(({ name }, i) => {
    // Case suffixes go with final verbs (Greenberg's universal 41).
    if (name === "argument") votes += 0.25;
    if (name !== "adposition" && name !== "governor") return;
    const [previous, next] = [kinds[i - 1], kinds[i + 1]];
    if (!previous || isVerbal(previous)) votes -= next && !isVerbal(next) ? 1 : 0;
    else if (!next || isVerbal(next)) votes += isNominal(previous) ? 1 : 0;
  });
  return votes;
}

function projectedVotes({ english }: Sentence, kinds: Kind[], arcs: (ProjectedArc | undefined)[]): number {
  let votes = 0;
  arcs.forEach((arc, word) => {
    if (!arc || arc.head < 0 || !isVerbal(kinds[arc.head])) return;
    if (OBJECT_LIKE.test(english.dependencies?.labels[arc.anchor] ?? "")) votes += arc.head > word ? 0.6 : -0.6;
  });
  return votes;
}
