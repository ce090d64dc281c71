/** What each method is worth: the gold sets' figures with one option changed or one method switched off. */
import type { Measure } from "../../../src/analysis/eval/score-igt.js";
import { drawTable } from "../../../src/draw/terminal-text.js";
import type { StageOptions } from "../../../src/pipeline/stage.js";
import { CHINTANG, type GoldSet, scoreSet, XL } from "./corpora.js";

/** Every name that a stage looks for in `StageOptions.without`. */
const WITHOUT: Record<string, string[]> = {
  align: ["spelling", "grams", "repeats", "wordnet", "diagonal", "tags"],
  classify: ["links", "classifier", "tag-rules"],
  project: ["parser", "gloss-attachment", "english-tree"],
};

const VARIANTS: StageOptions[] = [
  {},
  { align: "heuristic" },
  { symmetrize: "union" },
  { symmetrize: "grow-diag-final" },
  { align: "statistical" },
  { align: "statistical", symmetrize: "union" },
  { align: "statistical", symmetrize: "grow-diag-final" },
  { align: "statistical", without: ["diagonal"] },
  { pos: "projection" },
];

const COLUMNS: [name: string, set: GoldSet, measures: Measure[]][] = [
  ["xl", XL, ["align_p", "align_r", "align_f", "source_uas"]],
  ["chintang", CHINTANG, ["pos", "source_uas"]],
];

function labelOf(options: StageOptions): string {
  const flags = Object.entries(options).map(([name, value]) => `${name === "without" ? "" : "--"}${name} ${value}`);
  return flags.join(" ") || "default";
}

export async function ablationTable(shared: string): Promise<string> {
  const variants: [string, StageOptions][] = [
    ...VARIANTS.map((options): [string, StageOptions] => [labelOf(options), options]),
    ...Object.entries(WITHOUT).flatMap(([stage, names]) =>
      names.map((name): [string, StageOptions] => [`${stage} without ${name}`, { without: [name] }]),
    ),
  ];
  const rows = [
    ["", ...COLUMNS.flatMap(([name, , measures]) => measures.map(() => name))],
    ["", ...COLUMNS.flatMap(([, , measures]) => measures)],
  ];
  for (const [label, options] of variants) {
    const row = [label];
    for (const [, set, measures] of COLUMNS) {
      const figures = await scoreSet(shared, set, options);
      row.push(...measures.map((measure) => figures[measure]?.toFixed(1) ?? ""));
    }
    rows.push(row);
  }
  return drawTable(rows);
}
