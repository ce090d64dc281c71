/** The sets of `npm run eval`. To add one, add it here and its measures to goals.tsv, and run it with `--record`. */

import { enrichText } from "../../../src/library/enrich-text.js";
import { format } from "../../../src/library/format.js";
import { validateUd } from "../../../src/ud/validate.js";
import { corpusFiles, corpusText, examplesIn } from "../corpora.js";
import { scoreEnglish } from "../english/evaluate.js";
import { readTreebank } from "../treebank.js";
import { type Figures, meanOf, type Scores, scoreTreebank, share, withoutAnswers } from "../treebanks/score.js";
import { scoreBooks, scoreDocuments } from "./documents.js";
import {
  CHINTANG,
  scoreFolds,
  scoreLinkConfidence,
  scoreSelfTraining,
  scoreSet,
  scoreSubsets,
  scoreUnglossed,
  XL,
  XL_ORACLE,
} from "./gold.js";
import { scoreCleaning, scoreEnglishKept, scoreTypology } from "./odin.js";

export const BENCHMARKS: Record<string, () => Promise<Figures>> = {
  xl: () => scoreSet(XL),
  "xl.oracle": () => scoreSet(XL_ORACLE),
  "xl.aligned": scoreSubsets,
  chintang: () => scoreSet(CHINTANG),
  measure: () => scoreTreebanks("measure", false),
  "measure.adapted": () => scoreTreebanks("measure", true),
  "measure.25": () => scoreTreebanks("measure", true, 25),
  "other-glosses": () => scoreTreebanks("other-glosses", false),
  "chintang.self-trained": () => scoreSelfTraining(CHINTANG),
  "chintang.unglossed": () => scoreUnglossed(CHINTANG),
  "chintang.folds": () => scoreFolds(CHINTANG),
  "chintang.100": () => scoreFolds(CHINTANG, 100),
  "xl.folds": () => scoreFolds(XL),
  "ud.words": scoreUdWords,
  english: scoreEnglish,
  odin: scoreCleaning,
  "odin.languages": scoreEnglishKept,
  "xl.links": scoreLinkConfidence,
  typology: scoreTypology,
  documents: scoreDocuments,
  books: scoreBooks,
};

/** The treebanks that no model learns from. `npm run left-out` measures on the others. */
async function scoreTreebanks(folder: string, adapt: boolean, corrected?: number): Promise<Scores> {
  const all: Scores[] = [];
  for (const name of corpusFiles(`treebanks/${folder}`, ".conllu"))
    all.push(await scoreTreebank(name, { adapt }, corrected));
  return meanOf(all);
}

/** How complete the UD words of a program-made treebank are: its lemmas, and its validity. */
async function scoreUdWords(): Promise<Figures> {
  const figures: Figures = {};
  const valid: boolean[] = [];
  for (const [name, folder] of Object.entries({ chintang: "measure", pesh: "glossed" })) {
    const file = `treebanks/${folder}/${name}.conllu`;
    const sentences = await enrichText(withoutAnswers(corpusText(file)));
    const agreements = readTreebank(file).flatMap((gold, i) =>
      sentences[i].words.flatMap(({ lemma, morphemes }, k) => (morphemes.length > 1 ? lemma === gold[k]?.lemma : [])),
    );
    figures[`${name}_lemmas`] = share(agreements, Boolean);
    const ids = new Set<string>();
    for (const example of await examplesIn([Buffer.from(format(sentences, "conllu"))]))
      valid.push(validateUd(example, ids).length === 0);
  }
  return { ...figures, valid: share(valid, Boolean) };
}

/** Measures that count faults. */
const LOWER_IS_BETTER: string[] = ["lossy", "miscalibration"];
/** One step of rounding. */
const TOLERANCE_IN_TENTHS = 1;

/** What is wrong with a figure, if anything. One that is missing on either side cannot pass. */
export function faultOf(measure: string, figure: number | undefined, recorded: number | undefined): string | undefined {
  if (figure === undefined) return "was not measured";
  if (recorded === undefined) return "has no recorded figure: run with --record";
  const loss = LOWER_IS_BETTER.includes(measure) ? figure - recorded : recorded - figure;
  return Math.round(10 * loss) > TOLERANCE_IN_TENTHS ? `is ${figure}, worse than the recorded ${recorded}` : undefined;
}
