import { wordTaggerOf } from "../../stages/classify/learned/taggers.js";
import { learnDirections } from "../../stages/project/learned/directions.js";
import { flatTree, learnParser } from "../../stages/project/learned/parser.js";
import { applyPatterns, learnPatterns } from "../../stages/project/learned/patterns.js";
import { sentencePairOf } from "../../stages/project/parse-example.js";
import { evidenceOf } from "../../stages/project/parser/evidence.js";
import { readShippedNetwork } from "../../stages/project/parser/network.js";
import { learnStatistics, statisticsIn } from "../../stages/project/parser/statistics.js";
import { tuneNetwork } from "../../stages/project/parser/tuning.js";
import type { SentencePair, TreeExample } from "../../stages/project/sentence.js";
import { drafterOf, type Grammar, PARSER, treeMakerOf, WORD_PARSER } from "../../stages/project/tree-maker.js";
import type { Dependencies } from "../example/example.js";
import type { Arrays } from "../learn/model-file.js";
import { LIMITS } from "../limits.js";
import { conventionOf } from "./convention.js";
import type { Session, TrainingSentence } from "./session.js";

/** A sentence with the model's own tags and links, never the corrected tags, and its corrected tree if it has one. */
interface Parsable {
  sentence: SentencePair;
  wanted?: Dependencies;
}

/** The smallest corpus whose statistics the shipped network met in training. */
const LEAST_FOR_STATISTICS = 20;

const isGlossed = ({ sentence }: Parsable): boolean => sentence.words.some(({ gloss }) => gloss !== undefined);

const isParsable = ({ phrase: { words } }: TrainingSentence): boolean =>
  words.length > 0 && words.length <= LIMITS.sentenceWords;

function inputsOf({ sentences, model }: Session): Parsable[] {
  return sentences
    .filter(isParsable)
    .map(({ example, phrase, tree }) => ({ sentence: sentencePairOf(example, phrase, model.heads), wanted: tree }));
}

/** The corrected trees of glossed sentences, each beside the tree that `grammar` projects. */
function treeExamples(parsed: Parsable[], grammar: Grammar): TreeExample[] {
  const draftOf = drafterOf(grammar);
  return parsed
    .filter(isGlossed)
    .flatMap(({ sentence, wanted }) => (wanted ? [{ tree: draftOf(sentence), wanted }] : []));
}

export function trainTrees(session: Session): void {
  const { model, options } = session;
  const grammar: Grammar = {};
  model.data.project = grammar;
  model.heads = options.heads ?? conventionOf(session.sentences.filter(isParsable));
  const parsed = inputsOf(session);
  const glossed = parsed.filter(isGlossed);
  if (session.hasEnough("head directions", glossed.length))
    grammar.directions = learnDirections(glossed.map(({ sentence }) => sentence));

  const corrected = treeExamples(parsed, grammar);
  if (session.hasEnough("divergence patterns", corrected.length)) grammar.patterns = learnPatterns(corrected);
  if (model.heads === "content" && glossed.length >= LEAST_FOR_STATISTICS) {
    const draftOf = drafterOf(grammar);
    session.keep(learnStatistics(glossed.map(({ sentence }) => evidenceOf(draftOf(sentence)))));
  }
  const training = { seed: options.seed, onProgress: (share: number): void => session.advance(share) };
  if (session.hasEnough("parser", corrected.length)) {
    const examples = corrected.map(({ tree, wanted }) => ({
      tree: applyPatterns(tree, grammar.patterns ?? []),
      wanted,
    }));
    let arrays: Arrays;
    if (model.heads === "function")
      [grammar.parser, arrays] = learnParser(examples, { ...training, name: PARSER, evidence: "projection" });
    else {
      const tuning = { ...training, statistics: statisticsIn(model.arrays) };
      [grammar.network, arrays] = tuneNetwork(readShippedNetwork(options), examples, tuning);
    }
    session.keep(arrays);
  }

  if (options.glossedOnly) return;
  const taught = parsed.filter((one) => one.wanted || isGlossed(one));
  if (session.hasEnough("word parser", taught.length)) {
    const examples = wordExamples(session, taught);
    const [parser, arrays] = learnParser(examples, { ...training, name: WORD_PARSER, evidence: "words" });
    grammar.wordParser = parser;
    session.keep(arrays);
  }
}

/** Each sentence as it would be without its gloss and translation, beside its corrected tree or the model's best. */
function wordExamples({ model, options }: Session, taught: Parsable[]): TreeExample[] {
  const parse = treeMakerOf({ shippedModels: options.shippedModels }, model).fromGlosses;
  const tagger = wordTaggerOf(model.arrays);
  return taught.map(({ sentence, wanted }) => {
    const tags = tagger?.(sentence.words.map(({ text }) => text));
    const words = sentence.words.map(({ text, tag }, i) => ({ text, tag: tags?.[i].tag ?? tag }));
    const bare = { ...sentence, words, links: words.map(() => []), english: { tags: [] } };
    return { tree: flatTree(bare), wanted: wanted ?? parse(sentence) };
  });
}

/** The parser that `intent eval --folds` compares with the model's own: the same, but blind to projection. */
export function parserAlone(session: Session): Session["model"] {
  const { model, options } = session;
  const examples = treeExamples(inputsOf(session), {});
  const [parser, arrays] = learnParser(examples, { name: PARSER, evidence: "glosses", seed: options.seed });
  const grammar: Grammar = { ...(model.data.project as Grammar), parser };
  return { ...model, data: { ...model.data, project: grammar }, arrays: { ...model.arrays, ...arrays } };
}
