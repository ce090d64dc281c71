import { learnConsensus } from "../../stages/classify/learned/consensus.js";
import { languageTagger, learnReviser, learnWordTagger, type Tags } from "../../stages/classify/learned/taggers.js";
import { classify } from "../../stages/classify/stage.js";
import { classifyWithModel } from "../../stages/classify/tag-example.js";
import { glossedWords } from "../../stages/classify/tagged-word.js";
import { ruleTagger } from "../../stages/classify/tagger.js";
import type { Example } from "../example/example.js";
import { hasLayer } from "../example/layers.js";
import { standardRewriter } from "../example/metalanguages.js";
import { asUpos, toUniversal12, UPOS } from "../example/tags.js";
import type { LanguageModel } from "../pipeline/language-model.js";
import { runStage } from "./corpus.js";
import type { Session } from "./session.js";

const MOST_TAGS_NAMED = 8;

const hasAny = (tags: Tags): boolean => tags.some((tag) => tag !== undefined);

/** Trains the taggers, and tags the corpus with them. */
export function trainTaggers(session: Session, examples: Example[]): void {
  const { model, sentences, options } = session;
  const { seed } = options;
  const written = new Set(sentences.flatMap(({ wordTags, glossTags }) => [...wordTags, ...glossTags]));
  model.tagset = tagsetOf(written);
  warnOfUnknownTags(session, written);

  const { shippedModels } = options;
  const glossed = sentences
    .filter(({ phrase }) => phrase.glossWords.length > 0)
    .map(({ example, phrase, glossTags }) => ({ words: glossedWords(phrase, standardRewriter(example)), glossTags }));
  const byRules = ruleTagger({});
  if (session.hasEnough("self-trained gloss tagger", glossed.length))
    session.keep(learnConsensus(glossed.map(({ words }) => byRules(words))));

  const tagger = languageTagger({ shippedModels }, model.arrays);
  const corrected = glossed
    .filter(({ glossTags }) => hasAny(glossTags.map(asUpos)))
    .map(({ words, glossTags }) => {
      const predicted = tagger(words).map(({ tag }) => tag);
      return { words, wanted: wantedTags(glossTags, predicted, model) };
    });
  if (session.hasEnough("supervised gloss tagger", corrected.length)) session.keep(learnReviser(corrected, seed));

  const tagGlosses = classifyWithModel({ shippedModels, without: ["morphology"] }, model);
  for (const example of examples) if (hasLayer(example, "gw")) runStage(classify, tagGlosses, example);
  if (options.glossedOnly) return;

  const lines = sentences.flatMap(({ phrase: { words }, wordTags }) => {
    const predicted = words.map(({ tag }) => tag);
    const tags = wantedTags(wordTags, predicted, model).map((tag, i) => tag ?? predicted[i]);
    return hasAny(tags) ? [{ forms: words.map(({ text }) => text), tags }] : [];
  });
  if (session.hasEnough("word tagger", lines.length)) session.keep(learnWordTagger(lines, seed));
  const tagWords = classifyWithModel({}, model);
  for (const example of examples) if (!hasLayer(example, "w-pos")) runStage(classify, tagWords, example);
}

/** As UPOS. One of the twelve tags does not say that a finer one is wrong: `NOUN` allows `PROPN`. */
function wantedTags(written: Tags, predicted: Tags, { tagset }: LanguageModel): Tags {
  return written.map(asUpos).map((tag, i) => {
    const guess = predicted[i];
    return tagset === "universal12" && tag && guess && toUniversal12(guess) === toUniversal12(tag) ? guess : tag;
  });
}

/** The twelve show themselves by a tag that UPOS lacks, such as `PRT`, and by having none that only UPOS has. */
function tagsetOf(written: Set<string | undefined>): LanguageModel["tagset"] {
  const twelve = UPOS.map(toUniversal12);
  const has = (tags: readonly string[], others: readonly string[]): boolean =>
    tags.some((tag) => !others.includes(tag) && written.has(tag));
  return has(twelve, UPOS) && !has(UPOS, twelve) ? "universal12" : "upos";
}

function warnOfUnknownTags({ warnings }: Session, written: Set<string | undefined>): void {
  const unknown = [...written].filter((tag) => tag !== undefined && !asUpos(tag)).sort();
  if (unknown.length === 0) return;
  const names = unknown.slice(0, MOST_TAGS_NAMED).join(", ") + (unknown.length > MOST_TAGS_NAMED ? ", …" : "");
  warnings.push(`learned nothing from corrected tags that match no UPOS tag: ${names}`);
}
