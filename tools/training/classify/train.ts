/**
 * Self-trains the gloss classifier on ODIN: `node dist/tools/training/classify/train.js CORPORA`.
 * Nobody has tagged those IGT, so the labels are projected, or said by the grams.
 * It runs the earlier stages, so train the dictionary, the parser and the aligner first.
 */

import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { UPOS } from "../../../src/example/tags.js";
import { streamOf } from "../../../src/formats/lines.js";
import { odinReader } from "../../../src/formats/odin-reader.js";
import { derivedTag } from "../../../src/gloss/profile.js";
import { shareOf } from "../../../src/languages/english/dictionary.js";
import { type Instance, trainMaxent } from "../../../src/learn/maxent.js";
import { encodeModel } from "../../../src/learn/model-file.js";
import { Pipeline } from "../../../src/pipeline/pipeline.js";
import { contextFeatures, ownFeatures } from "../../../stages/classify/gloss-features.js";
import type { TaggedWord } from "../../../stages/classify/tagged-word.js";
import { glossedWords } from "../../../stages/classify/tagged-word.js";
import { CLASSIFIER_FORMAT, CLASSIFIER_MODEL } from "../../../stages/classify/tagger.js";
import { STAGES } from "../../../stages/index.js";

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

/** The ODIN dumps, and the bitext as records with no language line. */
function* odinTexts(shared: string): Generator<string> {
  const dumps = join(shared, "odin/by-language");
  for (const file of readdirSync(dumps).sort()) yield readFileSync(join(dumps, file), "utf8");
  for (const pair of new Set(readFileSync(join(shared, "train/odin-words.tsv"), "utf8").trim().split("\n"))) {
    const [gloss, translation] = pair.split("\t");
    yield `doc_id=1 1 2 G T\nline=1 tag=G:${gloss}\nline=2 tag=T:${translation}\n`;
  }
}

const pipeline = new Pipeline(STAGES, { tiers: ["gw", "tw-pos", "a"] });
const examples: Instance[] = [];
for (const text of odinTexts(process.argv[2] ?? "../shared")) {
  for await (const event of odinReader.read(streamOf(text), { warn: () => {} })) {
    if (event.kind !== "example") continue;
    const { example } = event;
    await pipeline.run([example]);
    for (const phrase of example.phrases) examples.push(...selfLabelled(glossedWords(phrase, undefined)));
  }
}
const classifier = trainMaxent(examples, UPOS.length, { minCount: 3 });
writeFileSync(CLASSIFIER_MODEL, encodeModel({ ...CLASSIFIER_FORMAT, data: null, arrays: classifier.toArrays("tags") }));
console.error(`${examples.length} words taught ${CLASSIFIER_MODEL}`);
