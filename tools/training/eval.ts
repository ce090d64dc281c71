/** `npm run eval -- CORPORA` measures the shipped models on the gold data. */
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { drawTable } from "../../src/draw/terminal-text.js";
import { readTable, resourcePath } from "../../src/resources.js";
import { ablationTable } from "./eval/ablations.js";
import { BENCHMARKS, type Figures, faultOf } from "./eval/benchmarks.js";

interface Flags {
  only?: string[];
  check?: boolean;
  record?: boolean;
  ablation?: boolean;
}

/** The committed figures, which no change may fall below. */
const RECORDED: string = resourcePath("tools/training/eval/recorded.json");

async function measure(shared: string, { only, check, record }: Flags): Promise<void> {
  const recorded: Record<string, Figures> = JSON.parse(readFileSync(RECORDED, "utf8"));
  const goals = readTable("../tools/training/eval/goals.tsv");
  const results: Record<string, Figures> = {};
  const rows = [["set", "measure", "now", "recorded", "goal"]];
  const faults: string[] = [];
  for (const [name, run] of Object.entries(BENCHMARKS).filter(([name]) => only?.includes(name) ?? true)) {
    const figures = await run(shared);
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

const program = new Command("npm run eval --")
  .argument("<shared>", "the folder of corpora, which holds gold/ and odin/")
  .addOption(new Option("--only <sets...>", "measure only these").choices(Object.keys(BENCHMARKS)))
  .option("--check", "exit 1 if a figure is worse than the recorded one")
  .addOption(new Option("--record", "make these the recorded figures").conflicts("check"))
  .addOption(new Option("--ablation", "show what each method is worth").conflicts(["only", "check", "record"]))
  .action(async (shared: string, flags: Flags) => {
    if (!existsSync(join(shared, "gold"))) program.error(`${shared} has no gold/: give the folder of corpora`);
    if (flags.ablation) process.stdout.write(await ablationTable(shared));
    else await measure(shared, flags);
  });
await program.parseAsync();
