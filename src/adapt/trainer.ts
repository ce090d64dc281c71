/** Trains one language's model, stage by stage: each learns from what the ones before it now make of the corpus. */

import { alignWithModel, bitextOf, learnAligner } from "../../stages/align/link-example.js";
import { align } from "../../stages/align/stage.js";
import { isGrammatical } from "../example/judgment.js";
import type { Language } from "../languages/language.js";
import { emptyModel } from "../pipeline/language-model.js";
import { runStage, type TrainingExample, withoutAnswers } from "./corpus.js";
import { Session, type TrainingOptions, type TrainingSentence } from "./session.js";
import { trainTaggers } from "./tags.js";
import { trainTrees } from "./trees.js";

export function trainLanguage(language: Language, corpus: TrainingExample[], options: TrainingOptions): Session {
  const model = emptyModel(language);
  const examples = corpus.map(({ example }) => withoutAnswers(example));
  const sentences = examples.flatMap((example, i) =>
    example.phrases.map((phrase, at): TrainingSentence => ({ example, phrase, ...corpus[i].answers[at] })),
  );
  const session = new Session(
    model,
    sentences.filter(({ example, phrase }) => isGrammatical(example, phrase)),
    options,
  );

  if (!options.keepsLinks) {
    const bitext = examples.flatMap(bitextOf);
    if (session.hasEnough("aligner", bitext.length)) session.keep(learnAligner(bitext));
  }
  const aligner = alignWithModel({}, model);
  for (const example of examples) runStage(align, aligner, example);

  trainTaggers(session, examples);
  trainTrees(session);
  return session;
}
