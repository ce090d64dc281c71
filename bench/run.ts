/** `npm run bench`: speed, memory and start-up of the command line. docs/performance.md gives the method. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { program } from "commander";
import { wholeNumber } from "../src/cli/flags.js";
import { withCommas } from "../src/cli/messages.js";
import { resourcePath } from "../src/resources.js";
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
  const slowReader = await measure(["enrich", input, "--jobs", "2", "--quiet"], reader);
  const script = fileURLToPath(new URL("stage-times.js", import.meta.url));
  const stageSeconds = JSON.parse(execFileSync(process.execPath, [script, input], { encoding: "utf8" }));
  return { count, stageSeconds, clean, oneJob, twoJobs, slowReader };
}

async function medianSeconds(args: string[]): Promise<string> {
  const times: number[] = [];
  for (let i = 0; i < START_UP_RUNS; i++) times.push((await measure(args)).seconds);
  return `${times.sort((a, b) => a - b)[START_UP_RUNS >> 1].toFixed(2)} s`;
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

async function benchmark(given: string, { size }: { size: number }): Promise<void> {
  const corpus = existsSync(join(given, "odin")) ? join(given, "odin") : given;
  const records = existsSync(corpus) ? readRecords(corpus) : [];
  if (records.length === 0)
    program.error(`${corpus} holds no ODIN text: name a file or folder, such as data/sample.txt`);
  const folder = mkdtempSync(join(tmpdir(), "intent-bench-"));
  try {
    const columns: Column[] = [];
    for (const scale of SCALES) columns.push(await measureSize(records, size * scale, folder));
    console.log(`${withCommas(records.length)} IGT of ${corpus}, repeated.`);
    console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}.\n`);
    printTable(columns);

    const one = join(folder, "one.txt");
    writeRepeated(readRecords(resourcePath("data/sample.txt")), 1, one);
    console.log(`\nOne IGT, from start to exit: ${await medianSeconds(["enrich", one, "--quiet"])}`);
    console.log(`\`--help\`: ${await medianSeconds(["--help"])}`);
    if (!columns.every(hasSameBytes)) process.exitCode = 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

await program
  .name("npm run bench --")
  .argument("[corpus]", "ODIN text: a file or a folder", "../shared")
  .option("--size <n>", "IGT in the smaller run; the larger has ten times as many", wholeNumber(1), 16_000)
  .action(benchmark)
  .parseAsync();
