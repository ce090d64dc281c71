/** Whether heads come last in this sentence's language, judged from the sentence alone. */
import type { ProjectedArc } from "./direct-projection.js";
import type { Kind } from "./kinds.js";
import type { SentencePair } from "./sentence.js";

/** Relations that follow the order of object and verb across languages (Dryer 1992). */
const OBJECT_LIKE = /^(obj|iobj|obl|xcomp|ccomp)/;

/** What each sign counts toward final heads, or against them. Set by judgement, with a plain verb–object order as 1. */
const VOTES = {
  twoNounsBeforeVerb: 1,
  // One noun before the verb may be a subject, which comes first in most languages of either type.
  nounsOnlyBeforeVerb: 0.7,
  nounAfterVerb: 1,
  nounsOnlyAfterVerb: 0.5,
  auxiliary: 0.8,
  // Case suffixes go with final verbs (Greenberg's universal 41).
  caseSuffix: 0.25,
  adposition: 1,
  projectedObject: 0.6,
};
/** Two agreeing signs all but settle it. */
const SETTLING_VOTES = 1.5;

/** From -1 (head-initial) to 1 (head-final). */
export function headFinality(sentence: SentencePair, kinds: Kind[], arcs: (ProjectedArc | undefined)[]): number {
  const verb = kinds.findIndex((kind) => kind.isVerbal);
  const votes =
    (verb < 0 ? 0 : verbVotes(kinds, verb) + auxiliaryVotes(kinds, verb)) +
    adpositionVotes(kinds) +
    projectedVotes(sentence, kinds, arcs);
  return Math.tanh(votes / SETTLING_VOTES);
}

function verbVotes(kinds: Kind[], firstVerb: number): number {
  let before = 0;
  let after = 0;
  for (let word = 0; word < firstVerb; word++) if (kinds[word].isNominal) before++;
  for (let word = kinds.length - 1; !kinds[word].isVerbal; word--) if (kinds[word].isNominal) after++;
  const votes = before >= 2 ? VOTES.twoNounsBeforeVerb : 0;
  if (after === 0) return votes + (before > 0 ? VOTES.nounsOnlyBeforeVerb : 0);
  return votes - VOTES.nounAfterVerb - (before === 0 ? VOTES.nounsOnlyAfterVerb : 0);
}

/** Auxiliaries follow the verb in verb-final languages, and precede it in others (Greenberg's universal 16). */
function auxiliaryVotes(kinds: Kind[], verb: number): number {
  const auxiliary = kinds.findIndex(({ name }) => name === "auxiliary");
  return auxiliary < 0 ? 0 : Math.sign(auxiliary - verb) * VOTES.auxiliary;
}

function adpositionVotes(kinds: Kind[]): number {
  let votes = 0;
  kinds.forEach(({ name }, i) => {
    if (name === "argument") votes += VOTES.caseSuffix;
    if (name !== "adposition" && name !== "governor") return;
    const [previous, next] = [kinds[i - 1], kinds[i + 1]];
    if (!previous || previous.isVerbal) votes -= next && !next.isVerbal ? VOTES.adposition : 0;
    else if (!next || next.isVerbal) votes += previous.isNominal ? VOTES.adposition : 0;
  });
  return votes;
}

function projectedVotes({ english }: SentencePair, kinds: Kind[], arcs: (ProjectedArc | undefined)[]): number {
  let votes = 0;
  arcs.forEach((arc, word) => {
    if (!arc || arc.head < 0 || !kinds[arc.head].isVerbal) return;
    if (OBJECT_LIKE.test(english.dependencies?.labels[arc.anchor] ?? ""))
      votes += Math.sign(arc.head - word) * VOTES.projectedObject;
  });
  return votes;
}
