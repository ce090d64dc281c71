/** `npm run bench`: speed, memory and start-up of the command line. docs/performance.md gives the method. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { Option, program } from "commander";
import { wholeNumber } from "../../src/cli/flags.js";
import { withCommas } from "../../src/cli/messages.js";
import { listInputs } from "../../src/io/inputs.js";
import { resourcePath } from "../../src/resources.js";
import { type Measurement, measure } from "./measure.js";

const ROWS = ["start", "enrich", "large", "dumps", "adapt", "export", "stats", "search", "threads"];
const LEAST_START_UP_RUNS = 7;

const { size, baseline, rows, runs } = program
  .name("npm run bench --")
  .argument("[corpus]", "ODIN text: a file or a folder", "../shared")
  .option("--size <n>", "IGT in a run; the large one has ten times as many", wholeNumber(1), 16_000)
  .option("--baseline <revision>", "the commit to build and compare with, or the folder of a built checkout", "f36b1a1")
  .option("--runs <n>", "how often each comparison is run; the median counts", wholeNumber(1), 1)
  .addOption(new Option("--rows <names...>", "what to measure").choices(ROWS).default(ROWS, "all"))
  .parse()
  .opts<{ size: number; baseline: string; rows: string[]; runs: number }>();
const [given] = program.processedArgs;
const corpus: string = existsSync(join(given, "odin")) ? join(given, "odin") : given;
const records = existsSync(corpus) ? readRecords(corpus) : [];
if (records.length === 0) program.error(`${corpus} holds no ODIN text: name a file or folder, such as data/sample.txt`);

const scratch = mkdtempSync(join(tmpdir(), "intent-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
/** Removed before each run, since replacing files is not the task. */
const OUTPUT = join(scratch, "output");

/** The ODIN records of every `.txt` file in a folder, or of one file. */
function readRecords(path: string): string[] {
  const files = listInputs([path]).filter((input) => input.path.endsWith(".txt"));
  const pieces = files.flatMap((input) => readFileSync(input.path, "utf8").split(/^(?=doc_id=)/m));
  return pieces.filter((piece) => piece.startsWith("doc_id=")).map((record) => `${record.trimEnd()}\n\n`);
}

/** The path of a file that has the records over and over, until there are `count`. */
function repeated(count: number, own = records): string {
  const path = join(scratch, `${count}.txt`);
  writeFileSync(path, Array.from({ length: count }, (_, i) => own[i % own.length]).join(""));
  return path;
}

/** `baseline` is a revision, or the folder of a checkout that is built already. */
function builtBaseline(): string {
  if (existsSync(join(baseline, "bin/intent.js"))) return resolve(baseline);
  console.error(`building ${baseline}`);
  const [root, archive] = [join(scratch, "baseline"), join(scratch, "baseline.tar")];
  mkdirSync(root);
  execFileSync("git", ["archive", "-o", archive, baseline], { cwd: resourcePath(".") });
  execFileSync("tar", ["-xf", archive], { cwd: root });
  execFileSync("npm", ["ci", "--silent", "--no-audit", "--no-fund", "--prefer-offline"], { cwd: root });
  return root;
}

const printRow = (...cells: string[]): void => console.log(`| ${cells.join(" | ")} |`);
const seconds = (count: number): string => `${count.toFixed(2)} s`;
const megabytes = ({ peakMegabytes }: Measurement): string => `${Math.round(peakMegabytes)} MB`;
const median = (all: Measurement[]): Measurement => all.toSorted((a, b) => a.seconds - b.seconds)[all.length >> 1];

/** The two run in turns, so that both meet the same state of the machine. */
async function compare(title: string, args: string[], leastRuns = 1): Promise<void> {
  const sides = [baselineRoot, resourcePath(".")].map((root) => ({ root, measured: [] as Measurement[] }));
  for (let run = 0; run < Math.max(runs, leastRuns); run++) {
    for (const { root, measured } of sides) {
      rmSync(OUTPUT, { recursive: true, force: true });
      measured.push(await measure(args, root));
    }
  }
  const [before, now] = sides.map(({ measured }) => median(measured));
  printRow(
    title,
    seconds(before.seconds),
    seconds(now.seconds),
    `${(before.seconds / now.seconds).toFixed(2)}×`,
    `${seconds(before.cpuSeconds)} → ${seconds(now.cpuSeconds)}`,
    `${megabytes(before)} → ${megabytes(now)}`,
  );
}

async function onText(count: number, command: string, ...flags: string[]): Promise<void> {
  const title = `\`${[command, ...flags].join(" ")}\`, ${withCommas(count)} IGT`;
  await compare(title, [command, repeated(count), "-o", join(OUTPUT, "out.xml"), ...flags]);
}

async function onXigt(command: string, ...flags: string[]): Promise<void> {
  const xml = join(scratch, "enriched.xml");
  if (!existsSync(xml)) await measure(["enrich", repeated(size), "-o", xml]);
  await compare(`\`${[command, ...flags].join(" ")}\` of ${withCommas(size)} enriched IGT`, [command, xml, ...flags]);
}

/** Fails unless one job, two jobs and a slow reader all get the same bytes. */
async function compareThreads(input: string): Promise<void> {
  const oneJob = await measure(["enrich", input, "--jobs", "1"]);
  const twoJobs = await measure(["enrich", input, "--jobs", "2"]);
  // Without back-pressure, half the output would pile up during the stall alone.
  const reader = { stallSeconds: twoJobs.seconds / 2, bytesPerSecond: (0.8 * twoJobs.bytes) / twoJobs.seconds };
  const slow = await measure(["enrich", input, "--jobs", "2"], undefined, reader);
  console.log(`\n| \`enrich\` to a pipe, ${withCommas(size)} IGT | IGT/s | CPU time | peak memory | same bytes |`);
  console.log("|---|---:|---:|---:|---:|");
  for (const [title, run] of Object.entries({ "one job": oneJob, "two jobs": twoJobs, "two, slow reader": slow })) {
    const isSame = run.digest === oneJob.digest;
    const rate = withCommas(Math.round(size / run.seconds));
    printRow(title, rate, seconds(run.cpuSeconds), megabytes(run), isSame ? "yes" : "NO");
    if (!isSame) process.exitCode = 1;
  }
}

console.log(`${withCommas(records.length)} IGT of ${corpus}, repeated.`);
console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0].model}.`);
const baselineRoot = rows.some((row) => row !== "threads") ? builtBaseline() : "";
if (baselineRoot)
  console.log(`\n| | ${baseline} | now | speed | CPU time | peak memory |\n|---|---:|---:|---:|---:|---:|`);

if (rows.includes("start")) {
  const input = repeated(1, readRecords(resourcePath("data/sample.txt")));
  await compare("one IGT, start to exit", ["enrich", input], LEAST_START_UP_RUNS);
}
if (rows.includes("enrich")) await onText(size, "enrich");
if (rows.includes("large")) await onText(10 * size, "enrich");
const dumps = join(corpus, "by-language");
if (rows.includes("dumps") && existsSync(dumps))
  await compare("`enrich`, the folder of small dumps", ["enrich", dumps, "-o", `${OUTPUT}/`]);
if (rows.includes("adapt")) await onText(size, "enrich", "--adapt");
if (rows.includes("export")) await onXigt("export", "--to", "conllu");
if (rows.includes("stats")) await onXigt("stats");
if (rows.includes("search")) await onXigt("search", "--relation", "obj", "--before-head");
if (rows.includes("threads")) await compareThreads(repeated(size));
