/** The sets of `npm run eval`. To add one, add it here and its measures to goals.tsv, and run it with `--record`. */
import { join } from "node:path";
import { evaluateEnglish } from "../english/evaluate.js";
import { CHINTANG, scoreSet, scoreTreebanks, scoreUdWords, XL, XL_ORACLE } from "./corpora.js";
import { scoreBooks, scoreDocuments } from "./documents.js";
import { scoreLinkConfidence, scoreSubsets } from "./links.js";
import { scoreCleaning, scoreEnglishKept, scoreTypology } from "./odin.js";
import { scoreFolds, scoreSelfTraining, scoreUnglossed } from "./training.js";

/** In percent, by measure. */
export type Figures = Partial<Record<string, number>>;

export const BENCHMARKS: Record<string, (shared: string) => Promise<Figures>> = {
  xl: (shared) => scoreSet(shared, XL),
  "xl.oracle": (shared) => scoreSet(shared, XL_ORACLE),
  "xl.aligned": scoreSubsets,
  chintang: (shared) => scoreSet(shared, CHINTANG),
  measure: (shared) => scoreTreebanks(join(shared, "treebanks/measure"), false),
  "measure.adapted": (shared) => scoreTreebanks(join(shared, "treebanks/measure"), true),
  "measure.25": (shared) => scoreTreebanks(join(shared, "treebanks/measure"), true, 25),
  "other-glosses": (shared) => scoreTreebanks(join(shared, "treebanks/other-glosses"), false),
  "chintang.self-trained": (shared) => scoreSelfTraining(shared, CHINTANG),
  "chintang.unglossed": (shared) => scoreUnglossed(shared, CHINTANG),
  "chintang.folds": (shared) => scoreFolds(shared, CHINTANG),
  "chintang.100": (shared) => scoreFolds(shared, CHINTANG, 100),
  "xl.folds": (shared) => scoreFolds(shared, XL),
  "ud.words": scoreUdWords,
  english: async (shared) => {
    const { ewtUas, ewtLas, ewtUpos, gumBracketF1 } = await evaluateEnglish(shared);
    return { ewt_uas: ewtUas, ewt_las: ewtLas, ewt_upos: ewtUpos, gum_bracket_f: gumBracketF1 };
  },
  odin: scoreCleaning,
  "odin.languages": scoreEnglishKept,
  "xl.links": scoreLinkConfidence,
  typology: scoreTypology,
  documents: scoreDocuments,
  books: scoreBooks,
};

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
