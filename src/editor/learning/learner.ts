/** Adapts to the open corpus in another thread, again as sentences are checked, and brings the drafts up to date. */

import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { SAMPLE_LIMITS } from "../../adapt/sample.js";
import { ENDED_BY_PLUGIN, messageOf } from "../../errors.js";
import type { Example } from "../../example/example.js";
import { encode } from "../../formats/xigt/encode.js";
import { groupBy } from "../../learn/tally.js";
import { resourcePath } from "../../resources.js";
import type { CorpusHeader } from "../../xigt/model.js";
import type { Catalogue } from "../corpus/catalogue.js";
import type { History } from "../corpus/contents.js";
import { Entry } from "../corpus/entry.js";
import { type Summary, summarise, UNREADABLE } from "../corpus/summary.js";
import { imposeCorrections } from "../edits/dependencies.js";
import type { Enrichment } from "../enrichment.js";
import type { Learning } from "../protocol.js";
import type { Tasks } from "./worker.js";

/** Sending a batch and taking in its result holds up a request for about 2 ms. */
const BATCH = 25;
/** A round is due when the checked sentences have changed by this share, since each one adds less than the last. */
const DUE_SHARE = 0.1;
const MOST_WAITING = 25;

export class Learner {
  /** The stages with the latest model. */
  enrichment: Enrichment;
  readonly status: Learning = { isRunning: false, round: 0, checked: 0, changed: 0 };
  /** How many drafts have been replaced since the start. */
  replaced = 0;
  /** The index of the IGT on screen, which does not change under the user's eyes. */
  shown = -1;
  /** Resolves when the model and the drafts are up to date. */
  settled: Promise<void> = Promise.resolve();
  private worker: Worker | undefined;
  private learnedFrom = new Set<Entry>();
  private isForced = false;
  private isTraining = false;
  private isOn = false;

  constructor(
    private readonly unadapted: Enrichment,
    private readonly history: History,
    private readonly catalogue: Catalogue,
  ) {
    this.enrichment = unadapted;
  }

  /** A model from `intent train` was asked for, and is not replaced. */
  start(): void {
    this.isOn = !this.unadapted.options.model;
    this.consider(true);
  }

  /** Starts a round if one is due. `force` is for a change that the checked sentences do not show. */
  consider(force = false): void {
    this.isForced ||= force;
    if (this.status.isRunning || !this.isDue()) return;
    this.status.isRunning = true;
    this.settled = this.run();
  }

  /** Resolves when the model is up to date, though the drafts may not be yet. */
  async trained(): Promise<void> {
    while (this.status.isRunning && (this.isTraining || this.isDue())) await setTimeout(5);
  }

  /** The user goes to this IGT. It and the one that they leave get the latest model at once. */
  async show(index: number): Promise<void> {
    const left = this.shown;
    if (index === left) return;
    this.shown = index;
    const { entries, header } = this.history.current;
    for (const entry of [entries[index], entries[left]]) {
      const { round } = this.status;
      if (entry && this.isStale(entry)) this.take(entry, round, await redraft(entry, this.enrichment, header));
    }
  }

  async close(): Promise<void> {
    this.isOn = false;
    await this.worker?.terminate();
  }

  private checkedEntries(): Entry[] {
    return this.history.current.entries.filter(({ summary }) => summary?.status === "checked");
  }

  private isDue(): boolean {
    if (!this.isOn) return false;
    const checked = this.checkedEntries();
    const kept = checked.filter((entry) => this.learnedFrom.has(entry)).length;
    const news = Math.max(checked.length, this.learnedFrom.size) - kept;
    return this.isForced || news >= Math.min(Math.max(DUE_SHARE * kept, 1), MOST_WAITING);
  }

  private isStale({ summary, round }: Entry): boolean {
    return summary?.redraftable === true && round < this.status.round;
  }

  private async run(): Promise<void> {
    try {
      while (this.isDue()) {
        this.isTraining = true;
        await this.train();
        this.isTraining = false;
        await this.updateDrafts();
      }
    } catch (error) {
      if (this.isOn) this.status.fault = messageOf(error);
    }
    this.status.isRunning = this.isTraining = false;
  }

  private async train(): Promise<void> {
    await this.catalogue.complete();
    const { entries } = this.history.current;
    this.isForced = false;
    this.learnedFrom = new Set(this.checkedEntries());
    if (!entries.some(({ summary }) => summary?.redraftable)) return;
    const sample = sampleOf(entries);
    for (let i = 0; i < sample.length; i += BATCH) await this.ask("add", sample.slice(i, i + BATCH));
    const enrichment = this.unadapted.adaptedTo(await this.ask("learn", []));
    await enrichment.load();
    this.enrichment = enrichment;
    const checked = this.learnedFrom.size;
    Object.assign(this.status, { round: this.status.round + 1, checked, changed: 0, fault: undefined });
  }

  /** From the IGT on screen onwards, until all are done or there is more to learn. */
  private async updateDrafts(): Promise<void> {
    const { entries } = this.history.current;
    const waiting = [...entries.slice(this.shown + 1), ...entries.slice(0, this.shown + 1)];
    const isWanted = (entry: Entry): boolean =>
      this.isStale(entry) && entry !== this.history.current.entries[this.shown];
    const { round } = this.status;
    for (let i = 0; i < waiting.length; i += BATCH) {
      const batch = waiting.slice(i, i + BATCH).filter(isWanted);
      if (batch.length === 0) continue;
      const results = await this.ask("remake", batch);
      for (const [j, entry] of batch.entries()) if (isWanted(entry)) this.take(entry, round, results[j]);
      if (this.isDue()) return;
    }
  }

  private take(entry: Entry, round: number, result: Redrafted | undefined): void {
    entry.round = round;
    if (!result) return;
    entry.replaceDraft(Buffer.from(result.xml), result.summary);
    this.replaced++;
    if (result.isChanged) this.status.changed++;
  }

  private async ask<Name extends keyof Tasks>(name: Name, batch: Entry[]): Promise<Awaited<ReturnType<Tasks[Name]>>> {
    if (!this.isOn) throw new Error("the server is closed");
    this.worker ??= this.startWorker();
    // As text: a `Buffer` would take the whole file that it is a part of to the other thread.
    const texts = batch.map(({ lead, xml }) => [lead.toString(), xml.toString()]);
    this.worker.postMessage([name, texts, { ...this.history.current.header, original: undefined }]);
    return (await once(this.worker, "message"))[0];
  }

  /** A task that fails ends the worker. Either way `ask` rejects, and the next round starts another. */
  private startWorker(): Worker {
    const workerData = this.unadapted.options;
    const worker = new Worker(resourcePath("dist/src/editor/learning/worker.js"), { workerData });
    worker.on("exit", () => worker.emit("error", new Error(ENDED_BY_PLUGIN)));
    return worker.on("error", () => {
      if (this.worker === worker) this.worker = undefined;
    });
  }
}

/** All that is corrected, and of each language's drafts as many as an adaptation keeps, evenly spread. */
function sampleOf(entries: readonly Entry[]): Entry[] {
  const readable = entries.filter(({ summary }) => summary && summary !== UNREADABLE);
  const isDraft = ({ summary }: Entry): boolean => summary?.status === "draft";
  const drafts = groupBy(readable.filter(isDraft), ({ summary }) => summary?.languageKey);
  const spread = (all: Entry[]): Entry[] => {
    const count = Math.min(all.length, SAMPLE_LIMITS.igt);
    return Array.from({ length: count }, (_, i) => all[Math.floor((i * all.length) / count)]);
  };
  return [...readable.filter((entry) => !isDraft(entry)), ...[...drafts.values()].flatMap(spread)];
}

export interface Redrafted {
  xml: string;
  summary: Summary;
  /** Whether a tag, head or relation is new, and not only a confidence. */
  isChanged: boolean;
}

function annotationOf({ phrases }: Example): [analysis: string, confidence: string] {
  const words = phrases.flatMap((phrase) => phrase.words);
  return [
    JSON.stringify(words.map(({ tag, head, relation }) => [tag, head, relation])),
    JSON.stringify(words.map(({ tagConfidence, headConfidence }) => [tagConfidence, headConfidence])),
  ];
}

/** The draft as an adapted enrichment makes it. Nothing if that is as it was, so that it keeps its bytes. */
export async function redraft(
  entry: Entry,
  enrichment: Enrichment,
  header: CorpusHeader,
): Promise<Redrafted | undefined> {
  const example = await entry.example();
  const [analysis, confidence] = annotationOf(example);
  const layerCount = example.layers.length;
  await enrichment.redraft(example);
  if (example.layers.length < layerCount) return undefined;
  imposeCorrections(example);
  const [newAnalysis, newConfidence] = annotationOf(example);
  if (newAnalysis === analysis && newConfidence === confidence) return undefined;
  const xml = Entry.of(encode(example), entry.lead).xml.toString();
  return { xml, summary: summarise(example, header, enrichment), isChanged: newAnalysis !== analysis };
}
