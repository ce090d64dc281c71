/** `npm run eval -- CORPORA` measures the shipped models on the gold data. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { drawTable } from "../../src/draw/terminal-text.js";
import { ablationTable } from "./eval/ablations.js";
import { BENCHMARKS } from "./eval/benchmarks.js";
import { faultOf, type Results, readRecorded, writeRecorded } from "./eval/recorded.js";

interface Flags {
  only?: string[];
  check?: boolean;
  record?: boolean;
  ablation?: boolean;
}

async function measure(shared: string, { only, check, record }: Flags): Promise<void> {
  const recorded = readRecorded();
  const results: Results = {};
  const rows = [["set", "measure", "now", "recorded", "goal"]];
  const faults: string[] = [];
  for (const { name, goals, run } of BENCHMARKS.filter(({ name }) => only?.includes(name) ?? true)) {
    const figures = await run(shared);
    results[name] = {};
    for (const [measure, goal] of Object.entries(goals)) {
      const [now, before] = [figures[measure], recorded[name]?.[measure]];
      results[name][measure] = now;
      rows.push([name, measure, ...[now, before, goal].map((figure) => figure?.toFixed(1) ?? "")]);
      const fault = faultOf(measure, now, before);
      if (fault) faults.push(`${name} ${measure} ${fault}`);
    }
  }
  process.stdout.write(drawTable(rows, 2));
  if (record) writeRecorded(only ? { ...recorded, ...results } : results);
  if (check && faults.length > 0) {
    console.error(faults.join("\n"));
    process.exitCode = 1;
  }
}

const program = new Command("npm run eval --")
  .argument("<shared>", "the folder of corpora, which holds gold/ and odin/")
  .addOption(new Option("--only <sets...>", "measure only these").choices(BENCHMARKS.map(({ name }) => name)))
  .option("--check", "exit 1 if a figure is worse than the recorded one")
  .addOption(new Option("--record", "make these the recorded figures").conflicts("check"))
  .addOption(new Option("--ablation", "show what each method is worth").conflicts(["only", "check", "record"]))
  .action(async (shared: string, flags: Flags) => {
    if (!existsSync(join(shared, "gold"))) program.error(`${shared} has no gold/: give the folder of corpora`);
    if (flags.ablation) process.stdout.write(await ablationTable(shared));
    else await measure(shared, flags);
  });
await program.parseAsync();
