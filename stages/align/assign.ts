/** Links free units one to one, and settles which of several rivals gets which. */
import type { Alignment, Candidate } from "./alignment.js";
import type { GlossUnit, Unit } from "./bitext.js";

/** One kind of evidence for links. */
export interface Rule {
  /** The gloss units that the rule speaks of. */
  applies(gloss: GlossUnit, alignment: Alignment): boolean;
  /** 0 for no link. A difference of 1 counts as much as one related word standing next door. */
  affinity(gloss: GlossUnit, english: Unit, alignment: Alignment): number;
}

export function applyRule(rule: Rule, alignment: Alignment): void {
  const { glosses, english: words } = alignment;
  let candidates: Candidate[] | undefined;
  for (let g = 0; g < glosses.length; g++) {
    const gloss = glosses[g];
    if (!gloss.isFree || !rule.applies(gloss, alignment)) continue;
    for (let e = 0; e < words.length; e++) {
      const english = words[e];
      const score = english.isFree ? rule.affinity(gloss, english, alignment) : 0;
      if (score <= 0) continue;
      gloss.rivals++;
      english.rivals++;
      candidates ??= [];
      candidates.push({ gloss, english, score });
    }
  }
  if (candidates) linkBest(candidates, alignment);
}

/** Links that have no rival go first, since they are the evidence for the rest. */
function linkBest(candidates: Candidate[], alignment: Alignment): void {
  const contested: Candidate[] = [];
  for (let i = 0; i < candidates.length; i++) {
    const { gloss, english } = candidates[i];
    if (gloss.rivals === 1 && english.rivals === 1) alignment.link(gloss, english);
    else contested.push(candidates[i]);
  }
  if (contested.length === 0) return;
  for (const { gloss, english } of contested) gloss.rivals = english.rivals = 0;
  for (const winner of settle(contested, alignment))
    alignment.link(winner.gloss, winner.english, certaintyOf(winner, contested));
}

/** By judgement: a winner that ties with a rival is wrong one time in three, as word order alone decided. */
const DOUBT_IN_A_TIE = 1 / 3;

/** The doubt halves with each point by which the winner leads its best rival. */
function certaintyOf(winner: Candidate, candidates: Candidate[]): number {
  let lead = Number.POSITIVE_INFINITY;
  for (const other of candidates) {
    if (other !== winner && (other.gloss === winner.gloss || other.english === winner.english))
      lead = Math.min(lead, winner.score - other.score);
  }
  return 1 - DOUBT_IN_A_TIE / 2 ** Math.max(lead, 0);
}

/** Takes the best first, then lets any two links trade ends if that raises their sum. */
function settle(candidates: Candidate[], alignment: Alignment): Candidate[] {
  for (const candidate of candidates) {
    const { gloss, english } = candidate;
    // Skew is squared, so that repeated words with no other evidence go in their order.
    candidate.score += alignment.support(gloss, english) - alignment.skew(gloss, english) ** 2;
  }
  const chosen: Candidate[] = [];
  for (const candidate of candidates.sort((first, second) => second.score - first.score)) {
    if (!candidate.gloss.isFree || !candidate.english.isFree) continue;
    candidate.gloss.isFree = candidate.english.isFree = false;
    chosen.push(candidate);
  }
  if (chosen.length === 1) return chosen;

  const cell = (gloss: Unit, english: Unit): number => gloss.index * alignment.english.length + english.index;
  const byCell = new Map<number, Candidate>();
  for (const candidate of candidates) byCell.set(cell(candidate.gloss, candidate.english), candidate);
  for (let i = 0; i < chosen.length; i++) {
    for (let j = i + 1; j < chosen.length; j++) {
      const first = byCell.get(cell(chosen[i].gloss, chosen[j].english));
      const second = first && byCell.get(cell(chosen[j].gloss, chosen[i].english));
      if (first && second && first.score + second.score > chosen[i].score + chosen[j].score)
        [chosen[i], chosen[j]] = [first, second];
    }
  }
  return chosen;
}
