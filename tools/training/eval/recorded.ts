/** The committed figures, which no change may fall below. */
import { readFileSync, writeFileSync } from "node:fs";
import { resourcePath } from "../../../src/resources.js";

/** By benchmark, then by measure. */
export type Results = Record<string, Partial<Record<string, number>>>;

const RECORDED: string = resourcePath("tools/training/eval/recorded.json");
/** Measures that count faults. */
const LOWER_IS_BETTER: string[] = ["lossy", "miscalibration"];
/** One step of rounding. */
const TOLERANCE_IN_TENTHS = 1;

export function readRecorded(): Results {
  return JSON.parse(readFileSync(RECORDED, "utf8"));
}

export function writeRecorded(results: Results): void {
  writeFileSync(RECORDED, `${JSON.stringify(results, null, 2)}\n`);
}

/** What is wrong with a figure, if anything. One that is missing on either side cannot pass. */
export function faultOf(measure: string, figure: number | undefined, recorded: number | undefined): string | undefined {
  if (figure === undefined) return "was not measured";
  if (recorded === undefined) return "has no recorded figure: run with --record";
  const loss = LOWER_IS_BETTER.includes(measure) ? figure - recorded : recorded - figure;
  return Math.round(10 * loss) > TOLERANCE_IN_TENTHS ? `is ${figure}, worse than the recorded ${recorded}` : undefined;
}
