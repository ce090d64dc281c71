/** Chooses what makes the dependency trees: the shipped parser, the rules alone, or what was learned of one language. */

import type { Arrays } from "../../src/learn/model-file.js";
import type { LanguageModel } from "../../src/pipeline/language-model.js";
import type { StageOptions } from "../../src/pipeline/stage.js";
import { lazy } from "../../src/resources.js";
import { toContentHeads, toFunctionHeads } from "../../src/ud/heads.js";
import { parseByRules, projectHeads } from "./dependencies.js";
import { type Directions, orderPriorsOf } from "./learned/directions.js";
import { flatTree, type ParserSummary, parserOf } from "./learned/parser.js";
import { applyPatterns, type Pattern } from "./learned/patterns.js";
import { type NetworkSummary, ParserNetwork, shippedNetwork } from "./parser/network.js";
import { parse } from "./parser/parse.js";
import { statisticsIn } from "./parser/statistics.js";
import type { DraftTree, Parsed, SentencePair } from "./sentence.js";

export interface TreeMaker {
  /** The convention that it works in. */
  heads: StageOptions["heads"];
  /** What provenance calls its trees, if it learned from corrected ones. */
  method?: string;
  fromGlosses(sentence: SentencePair): Parsed;
  fromWords?(sentence: SentencePair): Parsed;
}

/** The stage's part of a language's model. Whatever the corpus was too small for is absent. */
export interface Grammar {
  directions?: Directions;
  patterns?: Pattern[];
  /** The shipped network, tuned to the corrected trees. */
  network?: NetworkSummary;
  parser?: ParserSummary;
  wordParser?: ParserSummary;
}

export const PARSER = "parser";
export const WORD_PARSER = "word-parser";

/** The tree that a parser starts from. */
export function drafterOf(
  { directions, patterns = [] }: Grammar,
  without?: string[],
): (sentence: SentencePair) => DraftTree {
  const priors = directions && orderPriorsOf(directions);
  return (sentence) => applyPatterns(projectHeads(sentence, without, priors), patterns);
}

/** The network has learned UD's heads alone. */
function glossParserOf(grammar: Grammar, arrays: Arrays, options: StageOptions): (draft: DraftTree) => Parsed {
  if (grammar.parser) return parserOf(PARSER, grammar.parser, arrays);
  if (options.without?.some((name) => name === "parser" || name === "gloss-attachment")) return parseByRules;
  const tuned = grammar.network && new ParserNetwork(grammar.network, arrays);
  const network = lazy(() => tuned ?? shippedNetwork(options));
  const statistics = statisticsIn(arrays);
  return (draft) => (draft.sentence.heads === "function" ? parseByRules(draft) : parse(network(), draft, statistics));
}

export function treeMakerOf(options: StageOptions, model?: LanguageModel): TreeMaker {
  const [grammar, arrays] = [(model?.data.project ?? {}) as Grammar, model?.arrays ?? {}];
  // A language of which nothing was learned is treated as if there were no model.
  const heads = model?.data.project ? model.heads : options.heads;
  const draftOf = drafterOf(grammar, options.without);
  const parseGlosses = glossParserOf(grammar, arrays, options);
  const parseWords = grammar.wordParser && parserOf(WORD_PARSER, grammar.wordParser, arrays);
  const asAsked = ({ words }: SentencePair, tree: Parsed): Parsed => {
    if (options.heads === undefined || options.heads === heads) return tree;
    const convert = options.heads === "function" ? toFunctionHeads : toContentHeads;
    const tags = words.map(({ tag }) => tag);
    return { ...tree, ...convert(tree, tags) };
  };
  return {
    heads,
    method: (grammar.parser ?? grammar.network) && "parser",
    fromGlosses: (sentence) => asAsked(sentence, parseGlosses(draftOf(sentence))),
    fromWords: parseWords && ((sentence): Parsed => asAsked(sentence, parseWords(flatTree(sentence)))),
  };
}
