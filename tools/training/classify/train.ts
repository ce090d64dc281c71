/**
 * Self-trains the gloss classifier on ODIN: `node dist/tools/training/classify/train.js CORPORA`.
 * Nobody has tagged those IGT, so the labels are projected, or said by the grams.
 * It runs the earlier stages, so train the dictionary, the parser and the aligner first.
 */

import { writeFileSync } from "node:fs";
import { UPOS } from "../../../src/example/tags.js";
import { derivedTag } from "../../../src/gloss/profile.js";
import { shareOf } from "../../../src/languages/english/dictionary.js";
import { type Instance, trainMaxent } from "../../../src/learn/maxent.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { contextFeatures, ownFeatures } from "../../../stages/classify/gloss-features.js";
import { glossedWords, type TaggedWord } from "../../../stages/classify/tagged-word.js";
import { CLASSIFIER_FORMAT, CLASSIFIER_MODEL } from "../../../stages/classify/tagger.js";
import { corpusText, examplesIn, odinDumps } from "../corpora.js";

const KEPT_UNDER_TENSE: string[] = ["AUX", "PRON", "PROPN"];

/** An example for each word with a stem whose tag can be trusted. */
function selfLabelled(words: TaggedWord[]): Instance[] {
  return words.flatMap((word) => {
    const tag = trustedTag(word);
    if (!tag) return [];
    return { features: [...ownFeatures(word.gloss), ...contextFeatures(word)], label: UPOS.indexOf(tag) };
  });
}

function trustedTag({ profile, linked: english }: TaggedWord): string | undefined {
  const { stem, isVerbal, categories } = profile;
  if (!stem) return undefined;
  const derived = derivedTag(profile);
  if (derived) return derived;
  const projected = english?.isSameWord && !stem.isPhrase ? english.tag : undefined;
  const isNominal = categories.has("case") || categories.has("nominalizer") || categories.has("possessive");
  // `sick-PST` is a verb, though English says it with an adjective; `teacher-PST` is still a noun.
  const canBeVerb = stem.tags.length === 0 || shareOf(stem.tags, "VERB") + shareOf(stem.tags, "ADJ") > 0;
  if (isVerbal && !isNominal && canBeVerb && !KEPT_UNDER_TENSE.includes(projected ?? "")) return "VERB";
  // English has no word for word match for a phrase, nor for an abbreviation that the table of grams lacks.
  if (stem.isPhrase) return profile.tag;
  return projected ?? (stem.tags.length === 0 && !english && profile.grams.length === 0 ? profile.tag : undefined);
}

/** As ODIN records with no language line. */
function bitext(): Buffer {
  const pairs = [...new Set(corpusText("train/odin-words.tsv").trim().split("\n"))].map((pair) => pair.split("\t"));
  const records = pairs.map(([gloss, english]) => `doc_id=1 1 2 G T\nline=1 tag=G:${gloss}\nline=2 tag=T:${english}\n`);
  return Buffer.from(records.join("\n"));
}

const igts = await examplesIn([...odinDumps(), bitext()], { tiers: ["gw", "tw-pos", "a"] });
const examples = igts
  .flatMap(({ phrases }) => phrases)
  .flatMap((phrase) => selfLabelled(glossedWords(phrase, undefined)));
const classifier = trainMaxent(examples, UPOS.length, { minCount: 3 });
writeFileSync(CLASSIFIER_MODEL, encodeModel({ ...CLASSIFIER_FORMAT, data: null, arrays: classifier.toArrays("tags") }));
console.error(`${examples.length} words taught ${CLASSIFIER_MODEL}`);
