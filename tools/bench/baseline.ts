/** Times this checkout against an earlier revision, in turns, so that both meet the same state of the machine. */
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { resourcePath } from "../../src/resources.js";
import { type Measurement, measure } from "./measure.js";

export interface Task {
  title: string;
  /** `side` keeps the files of the two revisions apart. */
  args(side: string): string[];
  /** Flags that only this checkout is given. */
  newFlags?: string[];
  runs?: number;
  /** Removed before each run, since replacing files is not the task. */
  output?(side: string): string;
}

export function buildRevision(revision: string, folder: string): string {
  const root = join(folder, "baseline");
  mkdirSync(root);
  console.error(`building ${revision}`);
  const archive = join(folder, "baseline.tar");
  execFileSync("git", ["archive", "-o", archive, revision], { cwd: resourcePath(".") });
  execFileSync("tar", ["-xf", archive], { cwd: root });
  execFileSync("npm", ["ci", "--silent", "--no-audit", "--no-fund", "--prefer-offline"], { cwd: root });
  return root;
}

const median = (all: Measurement[]): Measurement => all.toSorted((a, b) => a.seconds - b.seconds)[all.length >> 1];

/** A row of a Markdown table. */
export async function compare({ title, args, newFlags = [], runs = 1, output }: Task, root: string): Promise<string> {
  console.error(title);
  const [olds, news]: Measurement[][] = [[], []];
  for (let run = 0; run < runs; run++) {
    for (const side of output ? ["old", "new"] : []) rmSync(output?.(side) ?? "", { recursive: true, force: true });
    olds.push(await measure([...args("old"), "--quiet"], { root }));
    news.push(await measure([...args("new"), ...newFlags, "--quiet"]));
  }
  const [before, now] = [median(olds), median(news)];
  const seconds = [before, now].map((each) => `${each.seconds.toFixed(2)} s`);
  const cells = [
    title,
    ...seconds,
    `${(before.seconds / now.seconds).toFixed(2)}×`,
    `${Math.round(now.peakMegabytes)} MB`,
  ];
  return `| ${cells.join(" | ")} |`;
}
