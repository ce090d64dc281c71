/** The corpora that `intent train` and `intent eval --folds` read, and what training prints. */

import { CLEAR_FINALITY, type Directions, type Sides } from "../../stages/project/learned/directions.js";
import type { Pattern } from "../../stages/project/learned/patterns.js";
import { GIVEN_LAYERS, type TrainingExample, trainingExampleOf } from "../adapt/corpus.js";
import type { TrainingReport } from "../adapt/report.js";
import { type Learned, PARTS } from "../adapt/session.js";
import { ByLanguage, describeLanguage } from "../analysis/counting.js";
import { drawTable } from "../draw/terminal-text.js";
import { opened } from "../formats/xigt/format.js";
import type { Language } from "../languages/language.js";
import type { TrainingFlags } from "./flags.js";
import { printable, withCommas } from "./messages.js";
import { readIgt } from "./read-igt.js";

/** Reads the inputs into memory, ready for training, one corpus for each language. */
export async function readCorpora(
  paths: string[],
  flags: TrainingFlags,
  output?: string,
): Promise<[Language, TrainingExample[]][]> {
  const corpora = new ByLanguage<TrainingExample[]>(() => []);
  const wants = { tiers: GIVEN_LAYERS, progress: true, outputs: [output], complete: true };
  for await (const { example, language } of readIgt(paths, flags, wants))
    corpora.of(language).push(trainingExampleOf(opened(example)));
  return corpora.entries();
}

/** `--json` has them all. */
const MOST_DIRECTIONS = 8;

export function formatReport(report: TrainingReport): string {
  const { igt, heads, tagset, parts, directions, patterns } = report;
  const title = `${describeLanguage(report)}: ${withCommas(igt)} IGT, ${heads} heads, ${tagset} tags\n`;
  const sections = [printable(title), drawTable([["part", "learned from", "sentences"], ...parts.map(partRow)], 2)];
  if (directions) sections.push(directionsTable(directions));
  if (patterns.length > 0)
    sections.push(drawTable([["pattern", "correction", "mended", "spoiled"], ...patterns.map(patternRow)], 2));
  return sections.join("\n");
}

function partRow({ part, sentences, learned }: Learned): string[] {
  return [part, learned ? PARTS[part].from : `not learned: too few ${PARTS[part].from}`, withCommas(sentences)];
}

function directionsTable({ finality, kinds }: Directions): string {
  const order = Math.abs(finality) < CLEAR_FINALITY ? "mixed" : finality > 0 ? "head-final" : "head-initial";
  const row = ([name, before, after]: Sides): string[] => [...name.split(" "), withCommas(before), withCommas(after)];
  const table = [["word", "head", "head before", "head after"], ...kinds.slice(0, MOST_DIRECTIONS).map(row)];
  return `Word order: ${order}\n${kinds.length > 0 ? drawTable(table, 2) : ""}`;
}

function patternRow({ type, word, other, side, mended, spoiled }: Pattern): string[] {
  const corrections = {
    swap: `${word} heads the ${other} ${side} it, which projection made its head`,
    merge: `${word} depends on the ${other} ${side} it that shares its English word`,
    spurious: `${word} with no English word depends on the nearest ${other} ${side} it`,
  };
  return [type, corrections[type], withCommas(mended), withCommas(spoiled)];
}
