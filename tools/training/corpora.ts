/** Reads the folder of corpora (docs/corpora.md), which is every script's first argument. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Example } from "../../src/example/example.js";
import type { Source } from "../../src/io/bytes.js";
import { readExamples } from "../../src/io/read.js";
import { type EnrichOptions, Pipeline } from "../../src/pipeline/pipeline.js";
import { STAGES } from "../../stages/index.js";

const FOLDER = process.argv.slice(2).find((argument) => !argument.startsWith("-")) ?? "../shared";

export const corpusPath = (name: string): string => join(FOLDER, name);
export const corpusText = (name: string): string => readFileSync(corpusPath(name), "utf8");

/** Such as `books/pichi.pdf`, in order. */
export function corpusFiles(folder: string, extension: string): string[] {
  const names = readdirSync(corpusPath(folder)).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => `${folder}/${name}`);
}

export function requireCorpus(folder: string): void {
  if (existsSync(corpusPath(folder))) return;
  console.error(`${FOLDER} has no ${folder}/: give the folder of corpora first`);
  process.exit(2);
}

export const odinDumps = (): string[] => corpusFiles("odin/by-language", ".txt").map(corpusPath);

/** With no `options`, the examples are only read. */
export async function examplesIn(sources: Source[], options?: EnrichOptions): Promise<Example[]> {
  const pipeline = options && new Pipeline(STAGES, options);
  const examples: Example[] = [];
  for (const source of sources) {
    for await (const example of readExamples(source)) {
      await pipeline?.run([example]);
      examples.push(example);
    }
  }
  return examples;
}
