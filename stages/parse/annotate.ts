/** Gives each translation the tags and trees that it lacks. Those that it has bind the parser. */

import { addLayer, hasLayer } from "../../src/example/layers.js";
import { metalanguagesOf } from "../../src/example/metalanguages.js";
import { toUniversal12 } from "../../src/example/tags.js";
import { setTree, treeOf } from "../../src/example/words.js";
import type { EnglishTagger } from "../../src/languages/english/wink-tagger.js";
import { ENGLISH, metalanguageName } from "../../src/languages/metalanguages.js";
import { LIMITS } from "../../src/limits.js";
import { loadWithModel } from "../../src/pipeline/language-model.js";
import type { StageOptions, Step } from "../../src/pipeline/stage.js";
import { lazy } from "../../src/resources.js";
import { toFunctionHeads } from "../../src/ud/heads.js";
import { toConstituents } from "./constituents.js";
import { readEnglishModel } from "./model.js";
import { analyseTranslation } from "./parser.js";
import type { ParsedSentence } from "./phrase-layers.js";
import { type ParseSource, sampledParsesIn } from "./sampled.js";

const TOO_LONG = `the translation is too long to parse (the limit is ${LIMITS.sentenceWords} words)`;

const LAYERS: string[] = ["tw-pos", "tw-ds", "tw-ps"];
const model = lazy(readEnglishModel);

/** `source` stands between the stage and the parser, in the first pass of `--adapt`. */
export async function prepare(options: StageOptions, source?: ParseSource): Promise<Step> {
  const wink =
    options.englishTagger === "wink"
      ? await (await import("../../src/languages/english/wink-tagger.js")).loadWinkTagger()
      : undefined;
  if (!options.adapted) return annotator(options, wink, source);
  return loadWithModel((_, adapted) => annotator(options, wink, sampledParsesIn(adapted)), options);
}

/** `wink` gives the tags in place of the parser's own tagger. */
function annotator(options: StageOptions, wink?: EnglishTagger, source?: ParseSource): Step {
  return (example, report) => {
    const language = metalanguagesOf(example).translation;
    if (language !== ENGLISH) {
      report.skip(LAYERS, `the translation is in ${metalanguageName(language)}, and only English is parsed`);
      return;
    }
    const translated = example.phrases.filter(({ englishWords }) => englishWords.length > 0);
    const parsable = translated.filter(({ englishWords }) => englishWords.length <= LIMITS.sentenceWords);
    if (parsable.length === 0) {
      report.skip(LAYERS, translated.length > 0 ? TOO_LONG : "the translation has no words");
      return;
    }
    if (parsable.length < translated.length) report.warn(TOO_LONG);
    const [hasTags, hasTree, hasConstituents] = LAYERS.map((name) => hasLayer(example, name));
    const makesConstituents = !hasConstituents && !options.without?.includes("constituents");
    for (const phrase of parsable) {
      const { englishWords: words, englishConstituents: tree } = phrase;
      const texts = words.map(({ text }) => text);
      const tags = wink && !tree && !hasTags ? wink(texts) : words.map(({ tag }) => tag);
      const parse = (): ParsedSentence =>
        analyseTranslation(model(), texts, { tags, dependencies: treeOf(words), tree });
      const isFree = !wink && !hasTags && !hasTree && !hasConstituents;
      const parsed = source && isFree ? source(example.id, texts, parse) : parse();
      for (let i = 0; i < words.length && !hasTags; i++)
        words[i].tag = options.tagset === "universal12" ? toUniversal12(parsed.upos[i]) : parsed.upos[i];
      if (!hasTree) setTree(words, options.heads === "function" ? toFunctionHeads(parsed, parsed.upos) : parsed);
      if (makesConstituents) phrase.englishConstituents = toConstituents(parsed);
    }
    if (!hasTags) addLayer(example, "tw-pos", wink ? "wink" : "tagger");
    if (!hasTree) addLayer(example, "tw-ds", "parser");
    if (makesConstituents) addLayer(example, "tw-ps", "conversion");
  };
}
