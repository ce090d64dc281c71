/** Links free units one to one, and settles which of several rivals gets which. */
import type { Alignment } from "./alignment.js";
import type { GlossUnit, Unit } from "./bitext.js";

/** One kind of evidence for links. */
export interface Rule {
  /** The gloss units that the rule speaks of. */
  applies(gloss: GlossUnit, alignment: Alignment): boolean;
  /** 0 for no link. A difference of 1 counts as much as one related word standing next door. */
  affinity(gloss: GlossUnit, english: Unit, alignment: Alignment): number;
}

interface Candidate {
  gloss: GlossUnit;
  english: Unit;
  score: number;
}

export function applyRule(rule: Rule, alignment: Alignment): void {
  const candidates: Candidate[] = [];
  for (const gloss of alignment.glosses) {
    if (!alignment.isFreeGloss(gloss) || !rule.applies(gloss, alignment)) continue;
    for (const english of alignment.english) {
      const score = alignment.isFreeEnglish(english) ? rule.affinity(gloss, english, alignment) : 0;
      if (score > 0) candidates.push({ gloss, english, score });
    }
  }
  if (candidates.length === 0) return;

  const glossRivals = alignment.glosses.map(() => 0);
  const englishRivals = alignment.english.map(() => 0);
  for (const { gloss, english } of candidates) {
    glossRivals[gloss.index]++;
    englishRivals[english.index]++;
  }
  // Links that have no rival go first, since they are the evidence for the rest.
  const contested: Candidate[] = [];
  for (const candidate of candidates) {
    const { gloss, english } = candidate;
    if (glossRivals[gloss.index] === 1 && englishRivals[english.index] === 1) alignment.link(gloss, english);
    else contested.push(candidate);
  }
  if (contested.length === 0) return;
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
  const cell = (gloss: Unit, english: Unit): number => gloss.index * alignment.english.length + english.index;
  const byCell = new Map<number, Candidate>();
  for (const candidate of candidates) {
    const { gloss, english } = candidate;
    // Skew is squared, so that repeated words with no other evidence go in their order.
    candidate.score += alignment.support(gloss, english) - alignment.skew(gloss, english) ** 2;
    byCell.set(cell(gloss, english), candidate);
  }

  const chosen: Candidate[] = [];
  const taken = new Set<Unit>();
  for (const candidate of candidates.sort((first, second) => second.score - first.score)) {
    if (taken.has(candidate.gloss) || taken.has(candidate.english)) continue;
    taken.add(candidate.gloss).add(candidate.english);
    chosen.push(candidate);
  }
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
