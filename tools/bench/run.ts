/** `npm run bench`: speed, memory and start-up of the command line. docs/performance.md gives the method. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Option, program } from "commander";
import { wholeNumber } from "../../src/cli/flags.js";
import { withCommas } from "../../src/cli/messages.js";
import { resourcePath } from "../../src/resources.js";
import { buildRevision, compare, type Task } from "./baseline.js";
import { readRecords, writeRepeated } from "./corpus.js";
import { digestOfFile, type Measurement, measure } from "./measure.js";

const SCALES = [1, 10];
const START_UP_RUNS = 7;

interface Column {
  count: number;
  stageSeconds: Record<string, number>;
  clean: Measurement;
  oneJob: Measurement;
  twoJobs: Measurement;
  slowReader: Measurement;
}

async function measureSize(records: string[], count: number, folder: string): Promise<Column> {
  const [input, output] = [join(folder, "in.txt"), join(folder, "out.xml")];
  writeRepeated(records, count, input);
  const toFile = async (command: string, jobs: string): Promise<Measurement> => {
    console.error(`${withCommas(count)} IGT: ${command} --jobs ${jobs}`);
    const measurement = await measure([command, input, "-o", output, "--jobs", jobs, "--quiet"]);
    return { ...measurement, digest: await digestOfFile(output) };
  };
  const clean = await toFile("clean", "2");
  const oneJob = await toFile("enrich", "1");
  const twoJobs = await toFile("enrich", "2");

  console.error(`${withCommas(count)} IGT: a slow reader, then each stage`);
  // Without back-pressure, half the output would pile up during the stall alone.
  const reader = { stallSeconds: twoJobs.seconds / 2, bytesPerSecond: (0.8 * statSync(output).size) / twoJobs.seconds };
  const slowReader = await measure(["enrich", input, "--jobs", "2", "--quiet"], { reader });
  const script = fileURLToPath(new URL("stage-times.js", import.meta.url));
  const stageSeconds = JSON.parse(execFileSync(process.execPath, [script, input], { encoding: "utf8" }));
  return { count, stageSeconds, clean, oneJob, twoJobs, slowReader };
}

function tasksFor(records: string[], sizes: number[], dumps: string, folder: string): Task[] {
  const inputOf = (count: number): string => join(folder, `${count}.txt`);
  for (const count of sizes) writeRepeated(records, count, inputOf(count));
  writeRepeated(readRecords(resourcePath("data/sample.txt")), 1, inputOf(1));
  const enriching = (title: string, input: string, name: string): Task => {
    const output = (side: string): string => join(folder, `${side}-${name}`);
    return { title, output, args: (side) => ["enrich", input, "-o", output(side)] };
  };
  const [small] = sizes;
  const onXigt = (command: string, ...flags: string[]): Task => ({
    title: `\`${[command, ...flags].join(" ")}\` of ${withCommas(small)} enriched IGT`,
    args: (side) => [command, join(folder, `${side}-${small}.xml`), ...flags],
  });
  return [
    { title: "one IGT, start to exit", args: () => ["enrich", inputOf(1)], runs: START_UP_RUNS },
    ...sizes.map((count) => enriching(`\`enrich\`, ${withCommas(count)} IGT`, inputOf(count), `${count}.xml`)),
    ...(existsSync(dumps) ? [enriching("`enrich`, the folder of small dumps", dumps, "dumps")] : []),
    {
      ...enriching(`\`enrich --adapt\`, ${withCommas(small)} IGT, against no flag`, inputOf(small), "adapted.xml"),
      newFlags: ["--adapt"],
    },
    onXigt("export", "--to", "conllu"),
    onXigt("stats"),
    onXigt("search", "--relation", "obj", "--before-head"),
  ];
}

function hasSameBytes({ oneJob, twoJobs, slowReader }: Column): boolean {
  return oneJob.digest === twoJobs.digest && oneJob.digest === slowReader.digest;
}

function printTable(columns: Column[]): void {
  const print = (label: string, cells: string[]): void =>
    console.log(`| ${label.padEnd(40)} | ${cells.map((cell) => cell.padStart(11)).join(" | ")} |`);
  const row = (label: string, cell: (column: Column) => string): void => print(label, columns.map(cell));
  const rate = (label: string, seconds: (column: Column) => number): void =>
    row(`${label}, IGT/s`, (column) => withCommas(Math.round(column.count / seconds(column))));
  const memory = (label: string, run: (column: Column) => Measurement): void =>
    row(`peak memory, ${label}`, (column) => `${Math.round(run(column).peakMegabytes)} MB`);

  row("", ({ count }) => `${withCommas(count)} IGT`);
  print(
    "-".repeat(40),
    columns.map(() => `${"-".repeat(10)}:`),
  );
  rate("`enrich --jobs 2`", ({ twoJobs }) => twoJobs.seconds);
  rate("`enrich --jobs 1`", ({ oneJob }) => oneJob.seconds);
  row("two jobs against one", ({ oneJob, twoJobs }) => `${(oneJob.seconds / twoJobs.seconds).toFixed(2)}×`);
  row("the same bytes", (column) => (hasSameBytes(column) ? "yes" : "NO"));
  row(
    "CPU time for each IGT, two jobs",
    ({ twoJobs, count }) => `${((1000 * twoJobs.cpuSeconds) / count).toFixed(2)} ms`,
  );
  rate("`clean --jobs 2`", ({ clean }) => clean.seconds);
  memory("one job", ({ oneJob }) => oneJob);
  memory("two jobs", ({ twoJobs }) => twoJobs);
  memory("two jobs, slow reader", ({ slowReader }) => slowReader);
  for (const step in columns[0].stageSeconds) rate(`${step} alone, one thread`, (column) => column.stageSeconds[step]);
}

interface Flags {
  size: number;
  small?: boolean;
  baseline: string;
  only?: "baseline" | "threads";
}

async function benchmark(given: string, { size, small, baseline, only }: Flags): Promise<void> {
  const corpus = existsSync(join(given, "odin")) ? join(given, "odin") : given;
  const records = existsSync(corpus) ? readRecords(corpus) : [];
  if (records.length === 0)
    program.error(`${corpus} holds no ODIN text: name a file or folder, such as data/sample.txt`);
  const folder = mkdtempSync(join(tmpdir(), "intent-bench-"));
  try {
    const sizes = SCALES.slice(0, small ? 1 : undefined).map((scale) => size * scale);
    console.log(`${withCommas(records.length)} IGT of ${corpus}, repeated.`);
    console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}.\n`);
    if (only !== "threads") {
      const root = buildRevision(baseline, folder);
      console.log(`| | ${baseline} | now | speed | peak memory |\n|---|---:|---:|---:|---:|`);
      for (const task of tasksFor(records, sizes, join(corpus, "by-language"), folder))
        console.log(await compare(task, root));
      console.log();
    }
    if (only === "baseline") return;
    const columns: Column[] = [];
    for (const count of sizes) columns.push(await measureSize(records, count, folder));
    printTable(columns);
    if (!columns.every(hasSameBytes)) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

await program
  .name("npm run bench --")
  .argument("[corpus]", "ODIN text: a file or a folder", "../shared")
  .option("--size <n>", "IGT in the smaller run; the larger has ten times as many", wholeNumber(1), 16_000)
  .option("--small", "leave out the larger run")
  .option("--baseline <revision>", "the commit to build and compare with", "b1d2756")
  .addOption(new Option("--only <table>", "measure for one table").choices(["baseline", "threads"]))
  .action(benchmark)
  .parseAsync();
