/** Loads users' stages, and guards the IGT against what they may do wrong. */

import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf, UsageError } from "../errors.js";
import { LAYERS } from "../example/example.js";
import { LIMITS } from "../limits.js";
import { importFile } from "./import-file.js";
import type { ExampleStage } from "./stage.js";
import type { Stage } from "./tier-stages.js";
import { asExampleStage, guardedFunction } from "./tier-stages.js";
import type { WordStage } from "./word-stages.js";
import { onWords, WORD_COLUMNS } from "./word-stages.js";

const NAME = /^[A-Za-z][\w.-]*$/;
const isName = (value: unknown): boolean => typeof value === "string" && NAME.test(value);
const isNameList = (value: unknown): value is string[] => Array.isArray(value) && value.every(isName);

const REQUIREMENTS: [holds: (stage: Partial<Stage & WordStage>) => boolean, demand: string][] = [
  [({ name }) => isName(name), 'a `name` such as "my-stage"'],
  [({ needs }) => isNameList(needs), "`needs`, a list of tier ids"],
  [({ uses }) => uses === undefined || isNameList(uses), "`uses` to be a list of tier ids"],
  [({ load, prepare }) => typeof (load ?? prepare) === "function", "a `load` function, or a `prepare` function"],
  [
    ({ makes, changes, load }) =>
      Boolean(!load && changes && !makes) || (isNameList(makes) && makes.length + (changes?.length ?? 0) > 0),
    "`makes`, a list of one or more tier ids",
  ],
  [
    ({ makes = [], changes = [], load }) =>
      load !== undefined ||
      (isNameList(changes) &&
        [...makes, ...changes].every((name) => WORD_COLUMNS.includes(name)) &&
        makes.every((name) => LAYERS.includes(name))),
    `\`makes\` and \`changes\` to list only what words hold: ${WORD_COLUMNS.join(", ")}; the last two only in \`changes\``,
  ],
];

export interface LoadedStages {
  /** intent's own and the plugins'. A plugin's stage takes the place of one with the same name. */
  all: ExampleStage[];
  plugged: ExampleStage[];
}

export async function loadStages(
  builtIn: readonly ExampleStage[],
  plugins: readonly string[] = [],
): Promise<LoadedStages> {
  const byName = new Map(builtIn.map((stage) => [stage.name, stage]));
  const plugged: ExampleStage[] = [];
  for (const path of plugins) {
    for (const stage of await loadPlugin(path)) {
      if (plugged.some(({ name }) => name === stage.name)) {
        throw new UsageError(`${path}: another plugin has a stage "${stage.name}": rename one of them`);
      }
      byName.set(stage.name, stage);
      plugged.push(stage);
    }
  }
  // A plugin goes before a stage of ours that makes the same tier, so that ours only fills the gaps.
  const overrides = (stage: ExampleStage): boolean =>
    plugged.includes(stage) && builtIn.some((own) => own.name !== stage.name && sharesTier(own, stage));
  const all = [...byName.values()];
  for (const stage of all.filter(overrides)) {
    all.splice(all.indexOf(stage), 1);
    const rival = all.findIndex((other) => sharesTier(other, stage));
    all.splice(rival < 0 ? all.length : rival, 0, stage);
  }
  return { all, plugged };
}

function sharesTier(first: ExampleStage, second: ExampleStage): boolean {
  return first.makes.some((tier) => second.makes.includes(tier));
}

async function loadPlugin(path: string): Promise<ExampleStage[]> {
  if (!existsSync(path)) throw new UsageError(`${path}: there is no such plugin: give the path of a JavaScript file`);
  const module = await inTime(importFile(pathToFileURL(resolve(path)).href)).catch((error) => {
    throw new UsageError(`${path}: the plugin cannot be loaded: ${messageOf(error)}`);
  });
  return [module.default].flat().map((stage) => {
    if (typeof stage !== "object" || stage === null) {
      throw new UsageError(`${path}: a plugin must \`export default\` a stage: { name, needs, makes, load }`);
    }
    const unmet = REQUIREMENTS.find(([holds]) => !holds(stage));
    if (unmet) throw new UsageError(`${path}: the plugin's stage needs ${unmet[1]}`);
    return guarded(stage, path);
  });
}

function guarded(stage: Stage | WordStage, path: string): ExampleStage {
  async function loaded<T>(load: () => T | Promise<T>, demand: string): Promise<T> {
    try {
      const run = await inTime(load());
      if (typeof run !== "function") throw new Error(demand);
      return run;
    } catch (error) {
      throw new InputError(`the ${stage.name} stage cannot load: ${messageOf(error)}`, { file: path });
    }
  }
  if (!("load" in stage)) {
    const demand = "`prepare` must return a function that takes an example";
    return onWords({ ...stage, prepare: (options) => loaded(() => stage.prepare(options), demand) });
  }
  const demand = "`load` must return a function from an IGT to its new tiers";
  return asExampleStage({
    ...stage,
    load: async (options) => guardedFunction(stage, await loaded(() => stage.load(options), demand)),
  });
}

/** A plugin's loading, which fails if it waits for something that never comes. */
function inTime<T>(loading: T | Promise<T>): Promise<T> {
  const seconds = Number(process.env.INTENT_PLUGIN_SECONDS) || LIMITS.pluginSeconds;
  return new Promise((resolve, reject) => {
    const neverEnds = (): void =>
      reject(new Error("it never finishes loading: it awaits a promise that nothing settles"));
    const isLate = (): void =>
      reject(new Error(`it is still loading after the limit of ${seconds} s: set INTENT_PLUGIN_SECONDS to allow more`));
    const timer = setTimeout(isLate, seconds * 1000).unref();
    process.once("beforeExit", neverEnds);
    Promise.resolve(loading)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        process.off("beforeExit", neverEnds);
      });
  });
}
