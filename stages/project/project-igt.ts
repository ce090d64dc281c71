import { isProgramMade, setProvenance } from "../../src/example/provenance.js";
import type { Dependencies, Phrase } from "../../src/example/structures.js";
import { addDependencies, addTree, dependencyTier, treeTier } from "../../src/example/tiers.js";
import type { IgtView } from "../../src/example/view.js";
import { confidenceNote } from "../../src/example/word-notes.js";
import { LIMITS } from "../../src/limits.js";
import type { StageContext } from "../../src/pipeline/stage.js";
import type { Tier } from "../../src/xigt/model.js";
import { phrasesFromDependencies } from "./dependency-phrases.js";
import { projectPhraseStructure } from "./phrase-structure.js";
import { withPins } from "./pins.js";
import { readSentence } from "./read-sentence.js";
import type { TreeMaker } from "./tree-maker.js";

/** Where a tier's trees came from, by phrase: a role such as `tw-ds`, `gw` for the glosses alone, or `w`. */
type Sources = Set<string>;

export function projectIgt(maker: TreeMaker, context: StageContext): Tier[] {
  const { view } = context;
  const [dependencyTrees, phraseTrees] = [dependencyTier(view, "w"), treeTier(view, "w")];
  const [dependencySources, phraseSources]: Sources[] = [new Set(), new Set()];
  const given = view.tier("w-ds");
  const obstacles: [phrase: Phrase, reason: string][] = [];
  const confidences: [item: string, confidence: number][] = [];

  for (const phrase of view.phrases) {
    const known = view.dependencies("w-ds", phrase.words);
    const obstacle = obstacleTo(phrase, known !== undefined || maker.fromWords !== undefined, view);
    if (obstacle) {
      obstacles.push([phrase, obstacle]);
      continue;
    }
    const sentence = readSentence(view, phrase, maker.heads);
    const { english, links, words } = sentence;
    const fromWords = isGlossed(phrase) ? undefined : maker.fromWords;
    const parsed = known ? undefined : (fromWords ?? maker.fromGlosses)(sentence);
    const dependencies = parsed ? withPins(parsed, words) : (known as Dependencies);
    for (const [i, confidence] of parsed?.confidences?.entries() ?? [])
      confidences.push([phrase.words[i].id, confidence]);
    addDependencies(dependencyTrees, phrase.words, dependencies);
    const isProjected = english.dependencies && links.some((linked) => linked.length > 0);
    dependencySources.add(isProjected ? "tw-ds" : fromWords ? "w" : "gw");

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
  if (confidences.length > 0 && !given) context.note(...confidenceNote("head", confidences));
  const unprojected = dependencySources.has("gw") ? (maker.method ?? "glosses") : "word-parser";
  if (dependencySources.has("tw-ds")) markProjected(view, dependencyTrees, "tw-ds", maker.method);
  else setProvenance(dependencyTrees, unprojected);
  const isFromGlosses = !given && !dependencySources.has("tw-ds") && unprojected === "glosses";
  if (phraseSources.has("tw-ps")) markProjected(view, phraseTrees, "tw-ps");
  else setProvenance(phraseTrees, isFromGlosses ? "glosses" : "dependencies");
  return [dependencyTrees, phraseTrees];
}

function markProjected(view: IgtView, tier: Tier, source: string, method: string = "projection"): void {
  setProvenance(tier, method, { "projected-from": view.tier(source)?.id ?? source });
}

const isGlossed = ({ words }: Phrase): boolean => words.some(({ glossWord }) => glossWord !== undefined);

function obstacleTo(phrase: Phrase, needsNoGlosses: boolean, view: IgtView): string | undefined {
  if (phrase.words.length === 0) return "no words in the language line";
  if (phrase.words.length > LIMITS.sentenceWords)
    return `the sentence is over the limit of ${LIMITS.sentenceWords} words`;
  if (needsNoGlosses) return undefined;
  if (phrase.glossWords.length === 0) return view.tier("gw") ? "the phrase has no gloss line" : "no gloss line";
  return isGlossed(phrase) ? undefined : "no word is paired with a gloss";
}
