/** Reads each translation off its tiers, and writes what the parser makes of it. */

import { toConstituents } from "../../src/example/constituents.js";
import { toFunctionHeads } from "../../src/example/heads.js";
import { setProvenance } from "../../src/example/provenance.js";
import { toUniversal12 } from "../../src/example/tags.js";
import { addDependencies, addTags, addTree, dependencyTier, tagTier, treeTier } from "../../src/example/tiers.js";
import type { EnglishTagger } from "../../src/languages/english/wink-tagger.js";
import { ENGLISH, metalanguageName } from "../../src/languages/metalanguages.js";
import { LIMITS } from "../../src/limits.js";
import type { StageContext, StageOptions } from "../../src/pipeline/stage.js";
import { lazy } from "../../src/resources.js";
import type { Tier } from "../../src/xigt/model.js";
import { readEnglishModel } from "./model.js";
import { analyseTranslation } from "./translation.js";

const TOO_LONG = `the translation is too long to parse (the limit is ${LIMITS.sentenceWords} words)`;

const TIERS: string[] = ["tw-pos", "tw-ds", "tw-ps"];
const model = lazy(readEnglishModel);

/** `wink` gives the tags in place of the parser's own tagger. */
export function annotateTranslations(context: StageContext, options: StageOptions, wink?: EnglishTagger): Tier[] {
  const { view } = context;
  const language = view.metalanguages.translation;
  if (language !== ENGLISH) {
    context.skip(TIERS, `the translation is in ${metalanguageName(language)}, and only English is parsed`);
    return [];
  }
  const translations = view.phrases.map(({ englishWords }) => englishWords).filter(({ length }) => length > 0);
  const parsable = translations.filter(({ length }) => length <= LIMITS.sentenceWords);
  if (parsable.length === 0) {
    context.skip(TIERS, translations.length > 0 ? TOO_LONG : "the translation has no words");
    return [];
  }
  if (parsable.length < translations.length) context.warn(TOO_LONG);

  const tags = setProvenance(tagTier(view, "tw"), wink ? "wink" : "tagger");
  const dependencies = setProvenance(dependencyTier(view, "tw"), "parser");
  const trees = setProvenance(treeTier(view, "tw"), "conversion");
  for (const tokens of parsable) {
    const words = tokens.map(({ text }) => text);
    const tree = view.tree("tw-ps", tokens);
    const parsed = analyseTranslation(model(), words, {
      tags: wink && !tree && !view.tier("tw-pos") ? wink(words) : view.tags("tw-pos", tokens),
      dependencies: view.dependencies("tw-ds", tokens),
      tree,
    });
    addTags(tags, tokens, options.tagset === "universal12" ? parsed.upos.map(toUniversal12) : parsed.upos);
    addDependencies(dependencies, tokens, options.heads === "function" ? toFunctionHeads(parsed, parsed.upos) : parsed);
    addTree(trees, tokens, toConstituents(parsed));
  }
  return [tags, dependencies, trees];
}
