/** Trees by a model of one language: projection with its head directions, its patterns, and then its parser. */
import { toContentHeads, toFunctionHeads } from "../../src/igt/heads.js";
import type { Dependencies } from "../../src/igt/structures.js";
import { loadWithModel, type ModelStage } from "../../src/pipeline/language-model.js";
import type { StageFunction, StageOptions } from "../../src/pipeline/stage.js";
import { finishTree, projectHeads } from "./dependencies.js";
import type { Attached } from "./labels.js";
import { type Directions, habitsOf } from "./learned/directions.js";
import { flatTree, type ParserSummary, parserOf } from "./learned/parser.js";
import { applyPatterns, type Pattern } from "./learned/patterns.js";
import { projectIgt, type TreeMaker } from "./project-igt.js";
import type { Sentence } from "./sentence.js";

/** The stage's part of a model. Whatever the corpus was too small for is absent. */
export interface Grammar {
  directions?: Directions;
  patterns?: Pattern[];
  parser?: ParserSummary;
  wordParser?: ParserSummary;
}

export const PARSER = "parser";
export const WORD_PARSER = "word-parser";

/** The tree that a parser starts from. */
export function projectorOf(
  { directions, patterns = [] }: Grammar,
  without?: string[],
): (sentence: Sentence) => Attached {
  const habits = directions && habitsOf(directions);
  return (sentence) => applyPatterns(projectHeads(sentence, without, habits), patterns);
}

export const projectWithModel: ModelStage = ({ heads, without }, model) => {
  const grammar = (model.data.project ?? {}) as Grammar;
  const project = projectorOf(grammar, without);
  const parse = grammar.parser ? parserOf(PARSER, grammar.parser, model.arrays) : finishTree;
  const parseWords = grammar.wordParser && parserOf(WORD_PARSER, grammar.wordParser, model.arrays);
  const asAsked = ({ words }: Sentence, tree: Dependencies): Dependencies => {
    const tags = words.map(({ tag }) => tag);
    if (heads === undefined || heads === model.heads) return tree;
    return heads === "function" ? toFunctionHeads(tree, tags) : toContentHeads(tree, tags);
  };
  const maker: TreeMaker = {
    heads: model.heads,
    method: grammar.parser && "parser",
    fromGlosses: (sentence) => asAsked(sentence, parse(project(sentence))),
  };
  if (parseWords) maker.fromWords = (sentence): Dependencies => asAsked(sentence, parseWords(flatTree(sentence)));
  return (_igt, context) => projectIgt(maker, context);
};

export const load = (options: StageOptions, path?: string): StageFunction =>
  loadWithModel(projectWithModel, options, path);
