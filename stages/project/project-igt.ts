import { isProgramMade, setProvenance } from "../../src/igt/provenance.js";
import type { Phrase } from "../../src/igt/structures.js";
import { addDependencies, addTree, dependencyTier, treeTier } from "../../src/igt/tiers.js";
import type { IgtView } from "../../src/igt/view.js";
import { LIMITS } from "../../src/limits.js";
import type { StageContext, StageOptions } from "../../src/pipeline/stage.js";
import type { Tier } from "../../src/xigt/model.js";
import { projectDependencies } from "./dependencies.js";
import { phrasesFromDependencies } from "./dependency-phrases.js";
import { projectPhraseStructure } from "./phrase-structure.js";
import { readSentence } from "./read-sentence.js";

/** Where a tier's trees came from, by phrase: a role such as `tw-ds`, or `gw` for the glosses alone. */
type Sources = Set<string>;

export function projectIgt(options: StageOptions, context: StageContext): Tier[] {
  const { view } = context;
  const [dependencyTrees, phraseTrees] = [dependencyTier(view, "w"), treeTier(view, "w")];
  const [dependencySources, phraseSources]: Sources[] = [new Set(), new Set()];
  const given = view.tier("w-ds");
  const obstacles: [phrase: Phrase, reason: string][] = [];

  for (const phrase of view.phrases) {
    const known = view.dependencies("w-ds", phrase.words);
    const obstacle = obstacleTo(phrase, known !== undefined, view);
    if (obstacle) {
      obstacles.push([phrase, obstacle]);
      continue;
    }
    const sentence = readSentence(view, phrase, options.heads);
    const { english, links, words } = sentence;
    const dependencies = known ?? projectDependencies(sentence, options.without);
    addDependencies(dependencyTrees, phrase.words, dependencies);
    dependencySources.add(english.dependencies && links.some((linked) => linked.length > 0) ? "tw-ds" : "gw");

    // A corrected dependency tree knows more of this language than the English phrases do.
    const isCorrected = known && given && !isProgramMade(given);
    const projected =
      english.tree && !isCorrected ? projectPhraseStructure(sentence, english.tree, dependencies) : undefined;
    addTree(phraseTrees, phrase.words, projected ?? phrasesFromDependencies(words, dependencies));
    phraseSources.add(projected ? "tw-ps" : "w-ds");
  }

  if (phraseSources.size === 0) {
    context.skip(["w-ds", "w-ps"], obstacles[0]?.[1] ?? "no words in the language line");
    return [];
  }
  for (const [phrase, reason] of obstacles) context.note("skipped-phrase", reason, { phrase: phrase.line?.id ?? "" });
  return [
    withProvenance(view, dependencyTrees, dependencySources.has("tw-ds") ? "tw-ds" : undefined, "glosses"),
    withProvenance(
      view,
      phraseTrees,
      phraseSources.has("tw-ps") ? "tw-ps" : undefined,
      isFromGlosses(view, dependencySources) ? "glosses" : "dependencies",
    ),
  ];
}

function isFromGlosses(view: IgtView, sources: Sources): boolean {
  return !view.tier("w-ds") && !sources.has("tw-ds");
}

function withProvenance(view: IgtView, tier: Tier, projectedFrom: string | undefined, otherwise: string): Tier {
  if (!projectedFrom) return setProvenance(tier, otherwise);
  return setProvenance(tier, "projection", { "projected-from": view.tier(projectedFrom)?.id ?? projectedFrom });
}

function obstacleTo(phrase: Phrase, hasDependencies: boolean, view: IgtView): string | undefined {
  if (phrase.words.length === 0) return "no words in the language line";
  if (phrase.words.length > LIMITS.sentenceWords)
    return `the sentence is over the limit of ${LIMITS.sentenceWords} words`;
  if (hasDependencies) return undefined;
  if (phrase.glossWords.length === 0) return view.tier("gw") ? "the phrase has no gloss line" : "no gloss line";
  return phrase.words.some(({ glossWord }) => glossWord !== undefined) ? undefined : "no word is paired with a gloss";
}
