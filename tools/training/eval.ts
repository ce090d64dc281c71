/** `npm run eval -- CORPORA` measures the shipped models on the gold data. */

import { readFileSync, writeFileSync } from "node:fs";
import { Command, Option } from "commander";
import { drawTable } from "../../src/draw/terminal-text.js";
import { readTable, resourcePath } from "../../src/resources.js";
import { requireCorpus } from "./corpora.js";
import { BENCHMARKS, faultOf } from "./eval/benchmarks.js";
import { ablationTable } from "./eval/gold.js";
import type { Figures } from "./treebanks/score.js";

/** The committed figures, which no change may fall below. */
const RECORDED: string = resourcePath("tools/training/eval/recorded.json");

const { only, check, record, ablation } = new Command("npm run eval --")
  .argument("<shared>", "the folder of corpora, which holds gold/ and odin/")
  .addOption(new Option("--only <sets...>", "measure only these").choices(Object.keys(BENCHMARKS)))
  .option("--check", "exit 1 if a figure is worse than the recorded one")
  .addOption(new Option("--record", "make these the recorded figures").conflicts("check"))
  .addOption(new Option("--ablation", "show what each method is worth").conflicts(["only", "check", "record"]))
  .parse()
  .opts<{ only?: string[] } & Partial<Record<"check" | "record" | "ablation", boolean>>>();

async function measure(): Promise<void> {
  const recorded: Record<string, Figures> = JSON.parse(readFileSync(RECORDED, "utf8"));
  const goals = readTable("../tools/training/eval/goals.tsv");
  const results: Record<string, Figures> = {};
  const rows = [["set", "measure", "now", "recorded", "goal"]];
  const faults: string[] = [];
  for (const [name, run] of Object.entries(BENCHMARKS).filter(([name]) => only?.includes(name) ?? true)) {
    const figures = await run();
    results[name] = {};
    for (const [, measure, goal = ""] of goals.filter(([set]) => set === name)) {
      const [now, before] = [figures[measure], recorded[name]?.[measure]];
      results[name][measure] = now;
      rows.push([name, measure, ...[now, before].map((figure) => figure?.toFixed(1) ?? ""), goal]);
      const fault = faultOf(measure, now, before);
      if (fault) faults.push(`${name} ${measure} ${fault}`);
    }
  }
  process.stdout.write(drawTable(rows, 2));
  if (record) writeFileSync(RECORDED, `${JSON.stringify(only ? { ...recorded, ...results } : results, null, 2)}\n`);
  if (check && faults.length > 0) {
    console.error(faults.join("\n"));
    process.exitCode = 1;
  }
}

requireCorpus("gold");
if (ablation) process.stdout.write(await ablationTable());
else await measure();
