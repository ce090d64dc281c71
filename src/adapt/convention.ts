/** Whether a corpus has content words as heads, as UD does, or function words. */
import { projectHeads } from "../../stages/project/dependencies.js";
import { sentencePairOf } from "../../stages/project/parse-example.js";
import { asUpos } from "../example/tags.js";
import { type HeadConvention, headConvention } from "../ud/heads.js";
import { isUdRelation } from "../ud/relations.js";
import type { TrainingSentence } from "./session.js";

/** So many sentences settle it. */
const SAMPLE = 200;
/** Trees with function heads show it in about a third of their sentences, and others next to never. */
const FUNCTION_HEADED_SHARE = 0.1;
/** Fewer heads than this may agree with the other convention by chance. */
const LEAST_LEAD = 3;

/** By the corrected trees, or else by the English ones. */
export function conventionOf(sentences: TrainingSentence[]): HeadConvention {
  const corrected = sentences.filter(({ tree }) => tree).slice(0, SAMPLE);
  const whole = corrected.filter(({ tree }) => tree?.labels.every(isUdRelation));
  if (whole.length > corrected.length / 2)
    return byShare(whole.map(({ tree, wordTags }) => tree && headConvention(tree, wordTags.map(asUpos))));

  const agreement = (convention: HeadConvention): number =>
    corrected.flatMap(({ example, phrase, tree }) =>
      projectHeads(sentencePairOf(example, phrase, convention)).heads.filter(
        (head, word) => head === tree?.heads[word],
      ),
    ).length;
  const lead = agreement("function") - agreement("content");
  if (Math.abs(lead) >= LEAST_LEAD) return lead > 0 ? "function" : "content";
  const translated = sentences.filter(({ phrase }) => phrase.englishWords.length > 0).slice(0, SAMPLE);
  return byShare(translated.map(({ example, phrase }) => sentencePairOf(example, phrase).heads));
}

function byShare(conventions: (HeadConvention | undefined)[]): HeadConvention {
  const functionHeaded = conventions.filter((convention) => convention === "function");
  return functionHeaded.length > FUNCTION_HEADED_SHARE * conventions.length ? "function" : "content";
}
