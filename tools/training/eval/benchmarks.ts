/** The rows of `npm run eval`. To add some, add a benchmark here and run it with `--record`. */
import { evaluateEnglish } from "../english/evaluate.js";
import { CHINTANG, scoreSet, XL, XL_ORACLE } from "./corpora.js";
import { BOOK_GOALS, scoreBooks, scoreDocuments } from "./documents.js";
import { SUBSET_MEASURES, scoreLinkConfidence, scoreSubsets } from "./links.js";
import { scoreCleaning, scoreEnglishKept, scoreTypology } from "./odin.js";
import { scoreFolds, scoreSelfTraining, scoreUnglossed } from "./training.js";
import { scoreTreebanks, scoreUdWords } from "./treebanks.js";

interface Benchmark {
  name: string;
  /** The measures that are shown and recorded, each with its goal if it has one. */
  goals: Record<string, number | undefined>;
  /** Figures in percent, by measure. */
  run(shared: string): Promise<Partial<Record<string, number>>>;
}

export const BENCHMARKS: Benchmark[] = [
  {
    name: "xl",
    goals: { align_f: 95, english_uas: 92, source_uas: 85 },
    run: (shared) => scoreSet(shared, XL),
  },
  {
    name: "xl.oracle",
    goals: { source_uas: 93 },
    run: (shared) => scoreSet(shared, XL_ORACLE),
  },
  {
    name: "xl.aligned",
    goals: Object.fromEntries(SUBSET_MEASURES.map((measure) => [measure, undefined])),
    run: scoreSubsets,
  },
  {
    name: "chintang",
    goals: { pos: 82, source_uas: 68, source_las: undefined },
    run: (shared) => scoreSet(shared, CHINTANG),
  },
  {
    name: "measure",
    goals: { upos: undefined, uas: undefined, las: undefined },
    run: (shared) => scoreTreebanks(shared, "measure", false),
  },
  {
    name: "measure.adapted",
    goals: { upos: 90, uas: 80, las: 67, surer_half: 88, miscalibration: 7 },
    run: (shared) => scoreTreebanks(shared, "measure", true),
  },
  {
    name: "measure.25",
    goals: { upos: undefined, uas: undefined, las: undefined },
    run: (shared) => scoreTreebanks(shared, "measure", true, 25),
  },
  {
    name: "other-glosses",
    goals: { upos: 74, uas: 56, las: 40 },
    run: (shared) => scoreTreebanks(shared, "other-glosses", false),
  },
  {
    name: "chintang.self-trained",
    goals: { pos: undefined, source_uas: undefined, pos_gain: 2, source_uas_gain: 2 },
    run: (shared) => scoreSelfTraining(shared, CHINTANG),
  },
  {
    name: "chintang.unglossed",
    goals: { pos: undefined, source_uas: undefined },
    run: (shared) => scoreUnglossed(shared, CHINTANG),
  },
  {
    name: "chintang.folds",
    goals: { pos: 94, source_uas: 83, source_las: undefined },
    run: (shared) => scoreFolds(shared, CHINTANG),
  },
  {
    name: "chintang.100",
    goals: { pos: 89, source_uas: 75, source_las: undefined },
    run: (shared) => scoreFolds(shared, CHINTANG, 100),
  },
  {
    name: "xl.folds",
    goals: { source_uas: undefined, source_uas_gain: 0 },
    run: (shared) => scoreFolds(shared, XL),
  },
  {
    name: "ud.words",
    goals: { chintang_lemmas: 75, pesh_lemmas: 75, valid: 100 },
    run: scoreUdWords,
  },
  {
    name: "english",
    goals: { ewt_uas: 87, ewt_las: undefined, ewt_upos: undefined, gum_bracket_f: 80 },
    run: async (shared) => {
      const { ewtUas, ewtLas, ewtUpos, gumBracketF1 } = await evaluateEnglish(shared);
      return { ewt_uas: ewtUas, ewt_las: ewtLas, ewt_upos: ewtUpos, gum_bracket_f: gumBracketF1 };
    },
  },
  {
    name: "odin",
    goals: { usable: 72, lossy: 0.7, both_trees: 80 },
    run: scoreCleaning,
  },
  {
    name: "odin.languages",
    goals: { english: 99.8 },
    run: scoreEnglishKept,
  },
  {
    name: "xl.links",
    goals: { surest_fifth: undefined, miscalibration: undefined },
    run: scoreLinkConfidence,
  },
  {
    name: "typology",
    goals: { word_order: undefined, not_wrong: 100 },
    run: scoreTypology,
  },
  {
    name: "documents",
    goals: { exact_f: 82, partial_f: 95, language: 83, pdf: 85 },
    run: scoreDocuments,
  },
  {
    name: "books",
    goals: BOOK_GOALS,
    run: scoreBooks,
  },
];
