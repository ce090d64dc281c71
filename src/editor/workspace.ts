/** The corpus that is open in the editor, and all that can be done to it. */

import { rm } from "node:fs/promises";
import type { Writer } from "../formats/format.js";
import { encode } from "../formats/xigt/encode.js";
import { chooseWriter } from "../io/recognise.js";
import { keepsHeader, serialize } from "../io/write.js";
import { Catalogue } from "./corpus/catalogue.js";
import { bytesOf, type Contents, collect, entriesOf, History, joining } from "./corpus/contents.js";
import { Entry } from "./corpus/entry.js";
import type { CorpusFile } from "./corpus/file.js";
import { fits, type Journal, type LeftJournal, recovered } from "./corpus/journal.js";
import { applyEdits } from "./edits/apply-edits.js";
import { existing, Refusal } from "./edits/edit.js";
import type { Edit } from "./edits/kinds.js";
import type { Propagated } from "./edits/propagate.js";
import type { Enrichment } from "./enrichment.js";
import { Learner } from "./learning/learner.js";
import { paced } from "./pace.js";
import type {
  Added,
  BulkOutcome,
  Detail,
  EditRequest,
  EditResult,
  Progress,
  Recovery,
  Row,
  Status,
} from "./protocol.js";
import { enriched, gathered, readUpload, type Upload, Warnings } from "./upload.js";

export class Workspace {
  readonly history: History;
  readonly catalogue: Catalogue;
  readonly learner: Learner;
  /** The entries that the user could get back without this server, and how many drafts had been replaced by then. */
  private saved: { entries: readonly Entry[]; replaced: number };
  private leftJournals: LeftJournal[] = [];
  private progress: Progress | undefined;
  private warnings = new Warnings();

  /** `enrichment` has learned nothing. */
  constructor(
    readonly enrichment: Enrichment,
    contents: Contents,
    private readonly file?: CorpusFile,
    private readonly journal?: Journal,
  ) {
    this.history = new History(contents);
    this.catalogue = new Catalogue(this.history, enrichment);
    this.learner = new Learner(enrichment, this.history, this.catalogue);
    this.saved = { entries: contents.entries, replaced: 0 };
    this.catalogue.complete();
  }

  /** Looks for edits that an earlier run left, and starts to learn. */
  async open(): Promise<void> {
    this.leftJournals = (await this.journal?.others()) ?? [];
    this.learner.start();
  }

  async close(): Promise<void> {
    this.catalogue.close();
    await this.learner.close();
  }

  get unsaved(): boolean {
    const { entries } = this.history.current;
    // With no file, an empty corpus is nothing to lose.
    if (entries.length === 0 && !this.file?.isXigt) return false;
    return entries.length !== this.saved.entries.length || entries.some((entry, i) => entry !== this.saved.entries[i]);
  }

  get recovery(): Recovery | undefined {
    const { leftJournals: left, journal } = this;
    if (!journal || left.length === 0) return undefined;
    return {
      examples: new Set(left.flatMap(({ entries }) => [...entries.keys()])).size,
      date: left[left.length - 1].date.toISOString(),
      fileHasChanged: left.some((each) => !fits(each, journal.origin)),
    };
  }

  status(): Status {
    const { file, history, catalogue, learner, unsaved } = this;
    const why = file ? `${file.name} is not a Xigt file, so it is never overwritten.` : "No file was given to save to.";
    return {
      file: file?.name,
      cannotSave: file?.isXigt ? undefined : `${why} Download as xigt to keep every correction.`,
      revision: history.revision + learner.replaced,
      count: history.current.entries.length,
      counts: catalogue.counts(),
      unsaved,
      canSave: unsaved || learner.replaced > this.saved.replaced,
      learning: learner.status,
      recovery: this.recovery,
      journalFault: this.journal?.fault,
      canUndo: history.can("undo"),
      canRedo: history.can("redo"),
      progress: this.progress,
      warnings: this.warnings.lines,
    };
  }

  async row(index: number): Promise<Row> {
    const entry = this.entryAt(index);
    const { id, language, text, translation, recording, status, doubtful, review } =
      await this.catalogue.summaryOf(entry);
    const unsaved = entry !== this.saved.entries[index];
    return { index, id, language, text, translation, recording, status, doubtful, review, unsaved };
  }

  /** The IGT for the screen, with the hits of `query` marked. */
  async detail(index: number, query = ""): Promise<Detail> {
    await this.catalogue.summaryOf(this.entryAt(index));
    await this.learner.show(index);
    return { index, ...(await this.catalogue.detailOf(this.entryAt(index), query)) };
  }

  async edit(index: number, { edit, version, discard }: EditRequest): Promise<EditResult> {
    const entry = this.entryAt(index, version);
    const { edited, remade, discarded } = await this.edited(entry, [edit]);
    if (discarded.some((name) => !discard.includes(name))) return { done: false, wouldDiscard: discarded };
    this.entryAt(index, version);
    await this.replace(new Map([[entry, edited]]));
    return { done: true, remade, moved: edited.moved === entry.moved ? 0 : Object.keys(edited.moved ?? {}).length };
  }

  /** One step of the history. A draft stays one to the learner, since nobody has read it. */
  editMany(edits: Map<Entry, Edit[]>, signal?: AbortSignal): Promise<BulkOutcome> {
    return this.job(async (progress) => {
      const replacements = new Map<Entry, Entry>();
      for await (const [entry, own] of paced(edits, signal)) {
        progress.fraction = ++progress.done / edits.size;
        const { edited, discarded } = await this.edited(entry, own, true);
        if (discarded.length === 0) replacements.set(entry, edited);
      }
      const examples = await this.replace(replacements, true);
      return { examples, left: edits.size - examples };
    });
  }

  /** Returns the index of the IGT to show: `shown` if it is among those that change, or else the first of them. */
  async travel(direction: "undo" | "redo", shown: number): Promise<number> {
    const changed = this.history.travel(direction);
    const index = changed.includes(shown) ? shown : (changed[0] ?? this.history.current.entries.length);
    this.learner.hold(index);
    await this.afterChange(changed.length > 1);
    return index;
  }

  /** Brings back what earlier runs left, as one step, and returns the index of the first such IGT. */
  async recover(): Promise<number> {
    const { journal, catalogue, history } = this;
    const left = this.leftJournals.splice(0);
    if (!journal || left.length === 0) throw new Refusal("There is nothing to recover.");
    await catalogue.complete();
    const before = history.current;
    const newer = new Set(before.entries.filter((entry, i) => entry !== this.saved.entries[i]));
    let contents = before;
    for (const each of left) {
      const result = await recovered(contents, each, journal.origin, catalogue, (entry) => newer.has(entry));
      contents = result.contents;
      const appended = entriesOf({ ...contents, entries: result.appended, tail: Buffer.alloc(0) });
      const added = joining(appended, contents.header, await this.idsIn(contents));
      contents = { ...contents, entries: [...contents.entries, ...(await collect(added)).entries] };
    }
    if (history.current !== before) {
      this.leftJournals = left;
      throw new Refusal("The corpus has just changed, perhaps in another tab. Try again.");
    }
    history.record(contents);
    await this.afterChange(true);
    if (!journal.fault) await removeAll(left);
    return contents.entries.findIndex((entry, i) => entry !== before.entries[i]);
  }

  async discardRecovery(): Promise<void> {
    await removeAll(this.leftJournals.splice(0));
  }

  /** Enriches an upload and puts it after the last IGT, or in place of them all. */
  add(upload: Upload, replace: boolean): Promise<Added> {
    return this.job(async (progress, warnings) => {
      const isFresh = !this.file && (replace || this.history.current.entries.length === 0);
      if (!isFresh) await this.catalogue.complete();
      const known = isFresh ? [] : this.history.current.entries.flatMap(({ summary }) => summary?.grams ?? []);
      const grams = known.length > 0 ? [...new Map(known.map((each) => [each.gram, each])).values()] : undefined;
      const options = { ...upload.options, grams };
      let stream = readUpload({ ...upload, options }, warnings, (share) => (progress.fraction = share));
      if (!isFresh) stream = joining(stream, this.history.current.header, await this.idsIn(this.history.current));
      stream = enriched(stream, this.enrichment, () => progress.done++);
      // A fresh corpus may name its language in a header that is not in place yet.
      const added = await collect(stream, isFresh ? Entry.of : (igt, lead) => this.catalogue.entryOf(igt, lead));
      const { current } = this.history;
      const losesNothing = !this.file?.isXigt && (isFresh || !this.unsaved);
      this.history.record(isFresh ? added : { ...current, entries: [...current.entries, ...added.entries] });
      if (losesNothing) this.markSaved(this.history.current);
      await this.afterChange(true);
      return { first: isFresh ? 0 : current.entries.length, count: added.entries.length };
    });
  }

  /** Makes the layers that one IGT lacks, or that any does. An IGT that is edited meanwhile is left as edited. */
  enrich(index: number | undefined, signal?: AbortSignal): Promise<void> {
    return this.job(async (progress) => {
      const chosen = index === undefined ? this.history.current.entries : [this.entryAt(index)];
      const replacements = new Map<Entry, Entry>();
      for await (const entry of paced(chosen, signal)) {
        progress.fraction = ++progress.done / chosen.length;
        if (!(await this.catalogue.summaryOf(entry)).unenriched) continue;
        const { example } = await entry.decode();
        await this.enrichment.enrich(example);
        replacements.set(entry, this.catalogue.entryOf(encode(example), entry.lead, example));
      }
      await this.replace(replacements, true);
    });
  }

  async save(): Promise<void> {
    if (!this.file?.isXigt) throw new Refusal(this.status().cannotSave);
    const { current } = this.history;
    await this.file.write(await this.written(current, chooseWriter(this.file.format)));
    this.markSaved(current);
    await this.journal?.restart(this.file.fingerprint, current);
    await this.afterChange();
  }

  download(writer: Writer, signal?: AbortSignal): Promise<{ name: string; bytes: Buffer<ArrayBuffer> }> {
    return this.job(async (progress, warnings) => {
      const { current } = this.history;
      const bytes = await this.written(current, writer, { progress, warnings, signal });
      if (keepsHeader(writer) && !this.file?.isXigt) this.markSaved(current);
      await this.afterChange();
      const stem = this.file?.name.replace(/(\.\w+)?(\.gz)?$/, "") || "examples";
      return { name: stem + writer.extensions[0], bytes };
    });
  }

  private async edited(entry: Entry, edits: Edit[], inBulk = false): Promise<Propagated & { edited: Entry }> {
    const { igt, example, moved, remade, discarded } = await applyEdits(
      await entry.read(),
      edits,
      this.learner.enrichment,
      inBulk,
    );
    const edited = this.catalogue.entryOf(igt, entry.lead, example);
    // A new lemma moves nothing, and the user may not yet have looked at what the edit before it moved.
    edited.moved = ["lemma", "features", "unsegmented"].includes(edits[0].kind) ? entry.moved : moved;
    return { edited, remade, discarded };
  }

  /** Returns how many of the entries were still there to be replaced. */
  private async replace(replacements: Map<Entry, Entry>, isSweeping = false): Promise<number> {
    const { current } = this.history;
    const count = current.entries.filter((entry) => replacements.has(entry)).length;
    if (count === 0) return 0;
    this.history.record({ ...current, entries: current.entries.map((entry) => replacements.get(entry) ?? entry) });
    await this.afterChange(isSweeping);
    return count;
  }

  private async afterChange(isSweeping = false): Promise<void> {
    this.catalogue.complete();
    this.learner.consider(isSweeping);
    const { current } = this.history;
    // Pasted examples that were not edited, or were downloaded since, are nothing to offer back.
    await this.journal?.record(this.file || this.unsaved ? current : { ...current, entries: [] });
  }

  private markSaved({ entries }: Contents): void {
    this.saved = { entries, replaced: this.learner.replaced };
    this.history.revision++;
  }

  private async idsIn({ entries }: Contents): Promise<string[]> {
    const ids: string[] = [];
    for (const entry of entries) ids.push((await this.catalogue.summaryOf(entry)).id);
    return ids;
  }

  private async written(
    contents: Contents,
    writer: Writer,
    job: { progress?: Progress; warnings?: Warnings; signal?: AbortSignal } = {},
  ): Promise<Buffer<ArrayBuffer>> {
    const { progress = { done: 0, fraction: 0 }, warnings, signal } = job;
    const advance = (): void => {
      progress.fraction = ++progress.done / contents.entries.length;
    };
    if (writer.name !== "xigt") {
      const stream = enriched(paced(entriesOf(contents), signal), this.enrichment, advance, writer.needs);
      return gathered(serialize(stream, writer, warnings?.add));
    }
    for await (const entry of paced(contents.entries, signal)) {
      if (entry.deferred) await entry.read();
      advance();
    }
    return bytesOf(contents);
  }

  private async job<Result>(work: (progress: Progress, warnings: Warnings) => Promise<Result>): Promise<Result> {
    if (this.progress) throw new Refusal("Another enrichment or download is under way: wait for it to finish.");
    this.progress = { done: 0, fraction: 0 };
    const warnings = new Warnings();
    try {
      const result = await work(this.progress, warnings);
      this.warnings = warnings;
      return result;
    } finally {
      this.progress = undefined;
    }
  }

  private entryAt(index: number, version?: number): Entry {
    const entry = existing(this.history.current.entries[index], "an example");
    if (version === undefined || version === entry.version) return entry;
    throw new Refusal("The example has just changed, perhaps in another tab. Look at it and make the edit again.");
  }
}

async function removeAll(journals: LeftJournal[]): Promise<void> {
  for (const { path } of journals) await rm(path, { force: true });
}
