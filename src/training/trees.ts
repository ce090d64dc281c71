import { wordTaggerOf } from "../../stages/classify/learned/taggers.js";
import { finishTree, projectHeads } from "../../stages/project/dependencies.js";
import { learnDirections } from "../../stages/project/learned/directions.js";
import { flatTree, learnParser, parserOf, type TreeLesson } from "../../stages/project/learned/parser.js";
import { applyPatterns, learnPatterns } from "../../stages/project/learned/patterns.js";
import { readSentence } from "../../stages/project/read-sentence.js";
import type { Sentence } from "../../stages/project/sentence.js";
import { type Grammar, PARSER, projectorOf, WORD_PARSER } from "../../stages/project/with-model.js";
import type { HeadConvention } from "../igt/heads.js";
import type { Dependencies } from "../igt/structures.js";
import { LIMITS } from "../limits.js";
import type { Session, TrainingSentence } from "./session.js";

/** A sentence with the model's own tags and links, never the corrected tags, and its corrected tree if it has one. */
interface Parsed {
  sentence: Sentence;
  wanted?: Dependencies;
}

/** So many sentences settle the head convention. */
const CONVENTION_SAMPLE = 200;
/** English trees with function heads show it in about a third of their sentences, and others next to never. */
const FUNCTION_HEADED_SHARE = 0.1;

const isGlossed = ({ sentence }: Parsed): boolean => sentence.words.some(({ gloss }) => gloss !== undefined);

const isParsable = ({ phrase: { words } }: TrainingSentence): boolean =>
  words.length > 0 && words.length <= LIMITS.sentenceWords;

function inputsOf({ sentences, model }: Session): Parsed[] {
  return sentences
    .filter(isParsable)
    .map(({ view, phrase, tree }) => ({ sentence: readSentence(view, phrase, model.heads), wanted: tree }));
}

/** The corrected trees of glossed sentences, each beside the tree that `grammar` projects. */
function treeLessons(parsed: Parsed[], grammar: Grammar): TreeLesson[] {
  const project = projectorOf(grammar);
  return parsed
    .filter(isGlossed)
    .flatMap(({ sentence, wanted }) => (wanted ? [{ tree: project(sentence), wanted }] : []));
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

  const corrected = treeLessons(parsed, grammar);
  if (session.hasEnough("divergence patterns", corrected.length)) grammar.patterns = learnPatterns(corrected);
  const training = { seed: options.seed, onProgress: (share: number): void => session.advance(share) };
  if (session.hasEnough("parser", corrected.length)) {
    const lessons = corrected.map(({ tree, wanted }) => ({
      tree: applyPatterns(tree, grammar.patterns ?? []),
      wanted,
    }));
    const [parser, arrays] = learnParser(lessons, { ...training, name: PARSER, evidence: "projection" });
    grammar.parser = parser;
    session.keep(arrays);
  }

  if (options.glossedOnly) return;
  const taught = parsed.filter((one) => one.wanted || isGlossed(one));
  if (session.hasEnough("word parser", taught.length)) {
    const lessons = wordLessons(session, taught, grammar);
    const [parser, arrays] = learnParser(lessons, { ...training, name: WORD_PARSER, evidence: "words" });
    grammar.wordParser = parser;
    session.keep(arrays);
  }
}

/** Each sentence as it would be without its gloss and translation, beside its corrected tree or the model's best. */
function wordLessons({ model }: Session, taught: Parsed[], grammar: Grammar): TreeLesson[] {
  const project = projectorOf(grammar);
  const parse = grammar.parser ? parserOf(PARSER, grammar.parser, model.arrays) : finishTree;
  const tagger = wordTaggerOf(model.arrays);
  return taught.map(({ sentence, wanted }) => {
    const tags = tagger?.(sentence.words.map(({ text }) => text));
    const words = sentence.words.map(({ text, tag }, i) => ({ text, tag: tags?.[i] ?? tag }));
    const bare = { ...sentence, words, links: words.map(() => []), english: { tags: [] } };
    return { tree: flatTree(bare), wanted: wanted ?? parse(project(sentence)) };
  });
}

/** The parser that `intent eval --folds` compares with the model's own: the same, but blind to projection. */
export function parserAlone(session: Session): Session["model"] {
  const { model, options } = session;
  const lessons = treeLessons(inputsOf(session), {});
  const [parser, arrays] = learnParser(lessons, { name: PARSER, evidence: "glosses", seed: options.seed });
  const grammar: Grammar = { ...(model.data.project as Grammar), parser };
  return { ...model, data: { ...model.data, project: grammar }, arrays: { ...model.arrays, ...arrays } };
}

/** The convention in which projection agrees more with the corrected trees, or else that of the English trees. */
function conventionOf(lessons: TrainingSentence[]): HeadConvention {
  const corrected = lessons.filter(({ tree }) => tree).slice(0, CONVENTION_SAMPLE);
  const agreement = (convention: HeadConvention): number =>
    corrected.flatMap(({ view, phrase, tree }) =>
      projectHeads(readSentence(view, phrase, convention)).heads.filter((head, word) => head === tree?.heads[word]),
    ).length;
  const lead = agreement("function") - agreement("content");
  if (lead !== 0) return lead > 0 ? "function" : "content";
  const translated = lessons.filter(({ phrase }) => phrase.englishWords.length > 0).slice(0, CONVENTION_SAMPLE);
  const functionHeaded = translated.filter(({ view, phrase }) => readSentence(view, phrase).heads === "function");
  return functionHeaded.length > FUNCTION_HEADED_SHARE * translated.length ? "function" : "content";
}
