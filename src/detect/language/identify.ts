/** Names each example's language: first by its own evidence, then again in the light of the other examples. */

import { type Language, languageKey, UNDETERMINED } from "../../languages/language.js";
import { type Features, type RankerWeights, rank } from "../../learn/ranker.js";
import type { FoundExample } from "../lines/labels.js";
import type { Paper } from "../lines/reading.js";
import { type LanguageModel, shippedLanguageModel } from "../model.js";
import type { Candidate } from "./candidates.js";
import { type ExampleEvidence, gatherEvidence } from "./evidence.js";
import { backgroundOf, dot, likeness, Profile, type Vector, weighByRarity } from "./likeness.js";
import { chaptersOf } from "./subject.js";

/** How likely each candidate is, for one example. */
export type Belief = Map<Candidate, number>;

function identifyLanguages(evidence: ExampleEvidence[], { rankers }: LanguageModel): Language[] {
  let beliefs: Belief[] = [];
  for (const ranker of rankers) beliefs = believe(evidence, roundFeatures(evidence, beliefs), ranker);
  return beliefs.map((belief) => [...belief].sort((a, b) => b[1] - a[1])[0]?.[0].language ?? UNDETERMINED);
}

export function believe(evidence: ExampleEvidence[], features: Features[][], ranker: RankerWeights): Belief[] {
  return evidence.map(({ candidates }, i) => {
    const chances = rank(ranker, features[i]);
    return new Map(candidates.map((candidate, j) => [candidate, chances[j]]));
  });
}

interface Lookalike {
  example: number;
  cosine: number;
}

const LOOKALIKES = 8;
/** They are sought among this many examples on each side, which keeps a long book linear. */
const LOOKALIKE_REACH = 120;

function findLookalikes(evidence: ExampleEvidence[]): Lookalike[][] {
  const vectors: Vector[] = weighByRarity(evidence.map(({ pieces }) => pieces));
  const found: Lookalike[][] = vectors.map(() => []);
  const offer = (to: number, example: number, cosine: number): void => {
    const own = found[to];
    if (own.length === LOOKALIKES && cosine <= own[LOOKALIKES - 1].cosine) return;
    found[to] = [...own, { example, cosine }].sort((a, b) => b.cosine - a.cosine).slice(0, LOOKALIKES);
  };
  vectors.forEach((vector, i) => {
    for (let j = Math.max(i - LOOKALIKE_REACH, 0); j < i; j++) {
      const cosine = dot(vector, vectors[j]);
      offer(i, j, cosine);
      offer(j, i, cosine);
    }
  });
  return found;
}

const SLIGHT_CHANCE = 0.1;

/** The features of each example's candidates, given the last round's beliefs if there was one. */
export function roundFeatures(evidence: ExampleEvidence[], beliefs: Belief[] = []): Features[][] {
  if (beliefs.length === 0) return evidence.map(({ features }) => features);
  const lookalikes = findLookalikes(evidence);
  const profiles = new Map<Candidate, Profile>();
  const whole = new Profile();
  const shareAt = (example: number, candidate: Candidate): number => {
    const chance = beliefs[example].get(candidate) ?? 0;
    return chance < SLIGHT_CHANCE ? 0 : chance ** 2;
  };
  evidence.forEach(({ candidates, pieces }, i) => {
    whole.add(pieces);
    for (const candidate of candidates) {
      const profile = profiles.get(candidate) ?? new Profile();
      profiles.set(candidate, profile);
      if (shareAt(i, candidate) > 0) profile.add(pieces, shareAt(i, candidate));
    }
  });
  const background = backgroundOf([whole]);
  const link = (i: number): string =>
    evidence[i]?.continues ? "part" : evidence[i]?.followsName ? "named" : "unnamed";
  return evidence.map(({ candidates, features, pieces }, i) =>
    candidates.map((candidate, j): Features => {
      const chanceAt = (example: number): number => beliefs[example]?.get(candidate) ?? 0;
      const profile = profiles.get(candidate) ?? new Profile();
      const own = shareAt(i, candidate);
      const vote = (power: number): number => {
        // The added constant is a cosine of 0.15, which unrelated languages reach: such likeness says little.
        const total = lookalikes[i].reduce((sum, { cosine }) => sum + cosine ** power, 0.15 ** power);
        return lookalikes[i].reduce((sum, { example, cosine }) => sum + chanceAt(example) * cosine ** power, 0) / total;
      };
      return [
        ...features[j],
        [`previous=${link(i)}`, chanceAt(i - 1)],
        [`next=${link(i + 1)}`, chanceAt(i + 1)],
        ["lookalikes", vote(1)],
        ["closeLookalikes", vote(3)],
        ["likeOthers", 3 * likeness(pieces, profile, background, own)],
        ["inDocument", Math.sqrt(Math.max(profile.total - own * pieces.size, 0) / (whole.total || 1))],
      ];
    }),
  );
}

// The language of each example of a document.

export function languagesOf(paper: Paper, examples: FoundExample[], title?: string): Language[] {
  const model = shippedLanguageModel();
  return chaptersOf(paper.lines, title).flatMap(({ lines, subject }) => {
    const indices = new Set(lines.map(({ index }) => index));
    const own = examples.filter(([{ index }]) => indices.has(index));
    if (own.length === 0) return [];
    const evidence = gatherEvidence({ ...paper, lines, subject: subject?.language }, own, model.known);
    if (!subject?.describes) return identifyLanguages(evidence, model);
    // In a grammar, only a label on the example itself gives it another language.
    let label: Language | undefined;
    return evidence.map(({ labelled, continues }) => {
      label = labelled ?? (continues ? label : undefined);
      return label && languageKey(label) !== languageKey(subject.language) ? label : subject.language;
    });
  });
}
