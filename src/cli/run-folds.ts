/** `intent eval --folds` */

import { type CrossValidation, crossValidate, FOLD_MEASURES, isCorrected } from "../adapt/folds.js";
import { describeLanguage } from "../analysis/counting.js";
import { NONE } from "../analysis/eval/score-igt.js";
import { drawTable } from "../draw/terminal-text.js";
import { InputError } from "../errors.js";
import { nameOf } from "../io/bytes.js";
import { writeOutput } from "../io/output.js";
import type { TrainingFlags } from "./flags.js";
import { reportWarning } from "./messages.js";
import { startProgress } from "./progress.js";
import { readCorpora } from "./training.js";

export interface FoldFlags extends TrainingFlags {
  folds: number;
  trainSize?: number;
}

export async function runFolds(gold: string, flags: FoldFlags): Promise<void> {
  const { folds, trainSize, heads, seed } = flags;
  const file = nameOf(gold);
  const corpora = await readCorpora([gold], flags);
  const counts = corpora.map(([, corpus]) => corpus.filter(isCorrected).length);
  if (counts.every((count) => count < 2))
    throw new InputError("cross-validation needs two or more IGT of one language with corrected tags or trees", {
      file,
    });
  counts.forEach((count, i) => {
    const outcome = count < 2 ? "it is left out" : "each is a fold";
    const message = `${describeLanguage(corpora[i][0])} has only ${count} corrected IGT, so ${outcome}`;
    if (count < folds) reportWarning({ file, message }, flags);
  });

  const total = counts.reduce((sum, count) => sum + (count < 2 ? 0 : count), 0);
  const bar = startProgress("IGT", flags);
  const result = crossValidate(
    corpora.filter((_, i) => counts[i] >= 2),
    { folds, trainSize, heads, seed, onProgress: (share) => bar.update(Math.round(share * total), share) },
  );
  bar.stop();
  await writeOutput(undefined, flags.json ? `${JSON.stringify(result, null, 2)}\n` : foldsTable(result));
}

function foldsTable(result: CrossValidation): string {
  const measures = FOLD_MEASURES.filter((measure) => result.systems[0][measure] !== undefined);
  const rows = (label: string, { igt, systems }: Omit<CrossValidation, "languages">): string[][] =>
    systems.map((figures, i) => [
      i === 0 ? label : "",
      figures.system,
      String(igt),
      ...measures.map((measure) => figures[measure]?.toFixed(1) ?? NONE),
    ]);
  const languages = result.languages.flatMap((language) => rows(describeLanguage(language), language));
  const all = result.languages.length > 1 ? rows("all", result) : [];
  return drawTable([["language", "system", "igt", ...measures], ...languages, ...all], 2);
}
