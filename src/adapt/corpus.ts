/** A training corpus: each IGT's corrected tiers, held apart from what the stages may see. */

import { isProgramMade } from "../adapter/provenance.js";
import { isChecked } from "../adapter/review.js";
import { IgtView } from "../adapter/view.js";
import { pinsOf } from "../adapter/word-notes.js";
import { WordRecords } from "../adapter/word-records.js";
import type { Example } from "../example/example.js";
import { hasLayer } from "../example/layers.js";
import { type Dependencies, type Phrase, type Token, UNATTACHED } from "../example/structures.js";
import { decode } from "../formats/xigt/decode.js";
import { applyStage } from "../pipeline/apply-stage.js";
import type { ExampleStage, Step } from "../pipeline/stage.js";
import type { Igt, Tier } from "../xigt/model.js";

/** The tiers that training starts from. They owe nothing to a model of the language. */
export const GIVEN_TIERS: string[] = ["w", "m", "gw", "g", "tw", "tw-pos", "tw-ds"];

const ANSWER_TIERS: string[] = ["gw-pos", "w-pos", "w-ds", "w-ps"];

/** Corrected tags, as they are written, and the corrected tree of one phrase. */
export interface Answers {
  wordTags: (string | undefined)[];
  glossTags: (string | undefined)[];
  tree?: Dependencies;
}

export interface TrainingIgt {
  /** The IGT without any tags or trees of its language line, and with links only if they are corrected. */
  question: Igt;
  /** The IGT with its corrected tiers, and without those that training remakes. */
  corrected: Igt;
  /** By phrase. */
  answers: Answers[];
}

function without(igt: Igt, isUnwanted: (tier: Tier) => boolean, roles: string[]): Igt {
  // A file may hold several tiers for one role, and the next would take the place of the first.
  const view = new IgtView(igt);
  const unwanted = roles.flatMap((role) => view.tier(role) ?? []).filter(isUnwanted);
  if (unwanted.length === 0) return igt;
  return without({ ...igt, tiers: igt.tiers.filter((tier) => !unwanted.includes(tier)) }, isUnwanted, roles);
}

export function trainingIgtOf(igt: Igt): TrainingIgt {
  const isDraft = (tier: Tier): boolean => isProgramMade(tier) && !isChecked(igt);
  const corrected = without(without(igt, isProgramMade, ["a"]), isDraft, ANSWER_TIERS);
  const view = new IgtView(corrected);
  const answers = view.phrases.map((phrase) => answersOf(view, phrase));
  return { question: without(corrected, () => true, ANSWER_TIERS), corrected, answers };
}

function answersOf(view: IgtView, { words, glossWords }: Phrase): Answers {
  const [ofWords, ofGlosses] = [view.tags("w-pos", words), view.tags("gw-pos", glossWords)];
  const pins = pinsOf(view.igt, "tag");
  const pinned = (own: Token, paired?: Token): string | undefined =>
    pins.get(own.id) ?? (paired && pins.get(paired.id));
  return {
    wordTags: words.map(
      (word, i) => pinned(word, glossWords[word.glossWord ?? -1]) ?? ofWords[i] ?? ofGlosses[word.glossWord ?? -1],
    ),
    glossTags: glossWords.map(
      (gloss, i) => pinned(gloss, words[gloss.word ?? -1]) ?? ofGlosses[i] ?? ofWords[gloss.word ?? -1],
    ),
    tree: view.dependencies("w-ds", words) ?? pinnedTree(view, words),
  };
}

/** The pinned heads and relations, as a partial tree. */
function pinnedTree(view: IgtView, words: Token[]): Dependencies | undefined {
  const records = new WordRecords(view);
  const pins = words.map(({ id }) => records.pins(id, words));
  if (pins.every(({ head, relation }) => head === undefined && relation === undefined)) return undefined;
  return { heads: pins.map(({ head }) => head ?? UNATTACHED), labels: pins.map(({ relation }) => relation ?? "") };
}

/** The question without its notes, ready for the stages. */
export const workingCopy = (igt: Igt): Example => decode({ ...igt, metadata: [] });

/** Adds a stage's layers, if the example lacks them and has what the stage needs. */
export function runStage(stage: ExampleStage, step: Step, example: Example): void {
  const has = (name: string): boolean => hasLayer(example, name);
  if (stage.needs.every(has) && !stage.makes.every(has)) applyStage(stage, step, example, "");
}
