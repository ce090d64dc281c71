/** Gives each phrase the dependency tree and the phrase structure that it lacks. */
import type { Dependencies, Example, Phrase } from "../../src/example/example.js";
import { addLayer, hasLayer, isTrusted } from "../../src/example/layers.js";
import { standardRewriter } from "../../src/example/metalanguages.js";
import { asUpos } from "../../src/example/tags.js";
import { linksByWord, rounded, setTree, treeOf } from "../../src/example/words.js";
import { isWordless } from "../../src/gloss/punctuation.js";
import { LIMITS } from "../../src/limits.js";
import { type LanguageModel, loadWithModel } from "../../src/pipeline/language-model.js";
import type { StageOptions, Step } from "../../src/pipeline/stage.js";
import { headConvention, toContentHeads, toFunctionHeads } from "../../src/ud/heads.js";
import { phrasesFromDependencies, projectPhraseStructure } from "./phrase-structure.js";
import { type SentencePair, type SourceWord, withPins } from "./sentence.js";
import { treeMakerOf } from "./tree-maker.js";

export const prepare = (options: StageOptions): Step => loadWithModel(projectWithModel, options);

export function projectWithModel(options: StageOptions, model: LanguageModel): Step {
  const maker = treeMakerOf(options, model);
  return (example, report) => {
    const [hasTree, hasConstituents] = [hasLayer(example, "w-ds"), hasLayer(example, "w-ps")];
    // The layer that each tree came from, for provenance: `gw` for the glosses alone, `w` for the words.
    const treeSources: string[] = [];
    let hasProjectedPhrases = false;
    const obstacles: [phrase: Phrase, reason: string][] = [];
    for (const phrase of example.phrases) {
      const known = treeOf(phrase.words);
      const obstacle = obstacleTo(phrase, known !== undefined || maker.fromWords !== undefined, example);
      if (obstacle) {
        obstacles.push([phrase, obstacle]);
        continue;
      }
      const sentence = sentencePairOf(example, phrase, maker.heads);
      const { english, links, words } = sentence;
      const fromWords = isGlossed(phrase) ? undefined : maker.fromWords;
      const parsed = known ? undefined : (fromWords ?? maker.fromGlosses)(sentence);
      const dependencies = parsed ? withPins(parsed, words) : (known as Dependencies);
      if (!hasTree) {
        setTree(phrase.words, dependencies);
        parsed?.confidences?.forEach((confidence, i) => {
          phrase.words[i].headConfidence = rounded(confidence);
        });
      }
      const isProjected = english.dependencies && links.some((linked) => linked.length > 0);
      treeSources.push(isProjected ? "tw-ds" : fromWords ? "w" : "gw");
      if (hasConstituents) continue;
      // A corrected dependency tree knows more of this language than the English phrases do.
      const isCorrected = known && isTrusted(example, "w-ds");
      const projected =
        english.tree && !isCorrected ? projectPhraseStructure(sentence, english.tree, dependencies) : undefined;
      phrase.constituents = projected ?? phrasesFromDependencies(words, dependencies);
      hasProjectedPhrases ||= projected !== undefined;
    }
    if (treeSources.length === 0) {
      report.skip(["w-ds", "w-ps"], obstacles[0]?.[1] ?? "no words in the language line");
      return;
    }
    for (const [phrase, reason] of obstacles) report.note("skipped-phrase", reason, { phrase: phrase.line?.id ?? "" });

    const isProjected = treeSources.includes("tw-ds");
    const unprojected = treeSources.includes("gw") ? (maker.method ?? "glosses") : "word-parser";
    if (!hasTree) {
      if (isProjected) addLayer(example, "w-ds", maker.method ?? "projection", "tw-ds");
      else addLayer(example, "w-ds", unprojected);
      report.noteGuesses("confidence", { field: "head" });
    }
    if (hasConstituents) return;
    if (hasProjectedPhrases) addLayer(example, "w-ps", "projection", "tw-ps");
    else addLayer(example, "w-ps", !hasTree && !isProjected && unprojected === "glosses" ? "glosses" : "dependencies");
  };
}

/** What the parsers take of a phrase. With no `heads`, the English tree's convention holds. */
export function sentencePairOf(example: Example, phrase: Phrase, heads?: SentencePair["heads"]): SentencePair {
  const standard = standardRewriter(example);
  const words = phrase.words.map(
    ({ text, tag, corrections }): SourceWord => ({
      pinned: corrections,
      text,
      gloss: undefined,
      tag: asUpos(tag) ?? (isWordless(text) ? "PUNCT" : "X"),
    }),
  );
  for (const { word, text } of phrase.glossWords) {
    if (word === undefined) continue;
    const [before, gloss] = [words[word].gloss, standard ? standard(text) : text];
    words[word].gloss = before === undefined ? gloss || undefined : `${before}.${gloss}`;
  }
  const tags = phrase.englishWords.map(({ tag }) => asUpos(tag));
  let dependencies = treeOf(phrase.englishWords);
  const given = dependencies && headConvention(dependencies, tags);
  if (dependencies && heads && heads !== given)
    dependencies = (heads === "function" ? toFunctionHeads : toContentHeads)(dependencies, tags);
  return {
    words,
    links: linksByWord(phrase),
    english: { tags, dependencies, tree: phrase.englishConstituents },
    correctedLinks: isTrusted(example, "a"),
    heads: heads ?? given ?? "content",
  };
}

const isGlossed = ({ words }: Phrase): boolean => words.some(({ glossWord }) => glossWord !== undefined);

function obstacleTo(phrase: Phrase, needsNoGlosses: boolean, example: Example): string | undefined {
  if (phrase.words.length === 0) return "no words in the language line";
  if (phrase.words.length > LIMITS.sentenceWords)
    return `the sentence is over the limit of ${LIMITS.sentenceWords} words`;
  if (needsNoGlosses) return undefined;
  if (phrase.glossWords.length === 0) return hasLayer(example, "gw") ? "the phrase has no gloss line" : "no gloss line";
  return isGlossed(phrase) ? undefined : "no word is paired with a gloss";
}
