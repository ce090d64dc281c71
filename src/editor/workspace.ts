/** The corpus that is open in the editor, and all that can be done to it. */

import type { Writer } from "../formats/format.js";
import { encode } from "../formats/xigt/encode.js";
import { chooseWriter } from "../io/recognise.js";
import { keepsHeader } from "../io/write.js";
import { Catalogue } from "./corpus/catalogue.js";
import { areSame, bytesOf, type Contents, changedIn, collect, entriesOf, History, joining } from "./corpus/contents.js";
import { Entry } from "./corpus/entry.js";
import type { CorpusFile } from "./corpus/file.js";
import type { Journal } from "./corpus/journal.js";
import { applyEdits, type Edited } from "./edits/apply-edits.js";
import { existing, Refusal } from "./edits/edit.js";
import type { Edit, EditRequest } from "./edits/kinds.js";
import type { Enrichment } from "./enrichment.js";
import { Job } from "./job.js";
import { Learner } from "./learning/learner.js";
import type { Added, BulkOutcome, Detail, EditResult, Row, Status } from "./protocol.js";
import { readUpload, type Upload, written } from "./upload.js";

export class Workspace {
  readonly history: History;
  readonly catalogue: Catalogue;
  readonly learner: Learner;
  /** What the user could get back without this server, and how many drafts had been replaced by then. */
  private saved: Contents & { replaced: number };
  private job: Job | undefined;
  /** Of the last job that came to its end. */
  private warnings: string[] = [];

  /** `enrichment` has learned nothing. */
  constructor(
    readonly enrichment: Enrichment,
    contents: Contents,
    private readonly file?: CorpusFile,
    readonly journal?: Journal,
  ) {
    this.history = new History(contents);
    this.catalogue = new Catalogue(this.history, enrichment);
    this.learner = new Learner(enrichment, this.history, this.catalogue);
    this.saved = { ...contents, replaced: 0 };
    this.catalogue.complete();
  }

  /** Looks for edits that an earlier run left, and starts to learn. */
  async open(): Promise<void> {
    await this.journal?.findOthers();
    this.learner.start();
  }

  async close(): Promise<void> {
    this.catalogue.close();
    await this.learner.close();
  }

  get unsaved(): boolean {
    const { current } = this.history;
    // With no file, an empty corpus is nothing to lose.
    return (current.entries.length > 0 || this.file?.isXigt === true) && !areSame(current, this.saved);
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
      recovery: this.journal?.recovery,
      journalFault: this.journal?.fault,
      canUndo: history.can("undo"),
      canRedo: history.can("redo"),
      progress: this.job?.progress,
      warnings: this.warnings,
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
    const edited = await applyEdits(await entry.read(), [edit], this.learner.enrichment);
    const { moved, remade, discarded } = edited;
    if (discarded.some((name) => !discard.includes(name))) return { done: false, wouldDiscard: discarded };
    this.entryAt(index, version);
    await this.replace(new Map([[entry, this.successor(entry, edit, edited)]]));
    return { done: true, remade, moved: Object.keys(moved).length };
  }

  /** One step of the history. A draft stays one to the learner, since nobody has read it. */
  editMany(edits: Map<Entry, Edit[]>, signal?: AbortSignal): Promise<BulkOutcome> {
    return this.run(signal, async (job) => {
      const replacements = new Map<Entry, Entry>();
      for await (const [entry, own] of job.through([...edits])) {
        const edited = await applyEdits(await entry.read(), own, this.learner.enrichment, true);
        if (edited.discarded.length === 0) replacements.set(entry, this.successor(entry, own[0], edited));
      }
      const examples = await this.replace(replacements, true);
      return { examples, left: edits.size - examples };
    });
  }

  /** Returns the index of the IGT to show: `shown` if it is among those that change, or else the first of them. */
  async travel(direction: "undo" | "redo", shown: number): Promise<number> {
    const changed = this.history.travel(direction);
    const index = changed.includes(shown) ? shown : (changed[0] ?? this.history.current.entries.length);
    // Undo shows an IGT exactly as it was, so the learner is not to bring it up to date.
    this.learner.shown = index;
    await this.afterChange(changed.length > 1);
    return index;
  }

  /** Brings back what earlier runs left, as one step, and returns the index of the first such IGT. */
  async recover(): Promise<number> {
    const { journal, catalogue, history } = this;
    if (!journal?.recovery) throw new Refusal("There is nothing to recover.");
    await catalogue.complete();
    const before = history.current;
    const newer = new Set(changedIn(before, this.saved).map((i) => before.entries[i]));
    const contents = await journal.recovered(before, newer, catalogue);
    if (history.current !== before)
      throw new Refusal("The corpus has just changed, perhaps in another tab. Try again.");
    history.record(contents);
    await this.afterChange(true);
    await journal.forgetOthers(!journal.fault);
    return changedIn(contents, before)[0];
  }

  /** Enriches an upload and puts it after the last IGT, or in place of them all. */
  add(upload: Upload, replace: boolean, signal?: AbortSignal): Promise<Added> {
    return this.run(signal, async (job) => {
      const isFresh = !this.file && (replace || this.history.current.entries.length === 0);
      if (!isFresh) await this.catalogue.complete();
      const known = isFresh ? [] : this.history.current.entries.flatMap(({ summary }) => summary?.grams ?? []);
      const grams = known.length > 0 ? [...new Map(known.map((each) => [each.gram, each])).values()] : undefined;
      const input = readUpload({ ...upload, grams }, job);
      const stream = this.enrichment.each(isFresh ? input : joining(input, this.history.current));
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
    return this.run(signal, async (job) => {
      const replacements = new Map<Entry, Entry>();
      const chosen = index === undefined ? this.history.current.entries : [this.entryAt(index)];
      for await (const entry of job.through(chosen)) {
        if (!(await this.catalogue.summaryOf(entry)).unenriched) continue;
        const example = await entry.example();
        await this.enrichment.enrich(example);
        replacements.set(entry, this.catalogue.entryOf(encode(example), entry.lead, example));
      }
      await this.replace(replacements, true);
    });
  }

  async save(): Promise<void> {
    if (!this.file?.isXigt) throw new Refusal(this.status().cannotSave);
    const { current } = this.history;
    await this.file.write(await this.exported(current, chooseWriter(this.file.format), new Job()));
    this.markSaved(current);
    await this.journal?.restart(this.file.fingerprint, current);
    await this.afterChange();
  }

  download(writer: Writer, signal?: AbortSignal): Promise<{ name: string; bytes: Buffer<ArrayBuffer> }> {
    return this.run(signal, async (job) => {
      const { current } = this.history;
      const bytes = await this.exported(current, writer, job);
      if (keepsHeader(writer) && !this.file?.isXigt) this.markSaved(current);
      await this.afterChange();
      const stem = this.file?.name.replace(/(\.\w+)?(\.gz)?$/, "") || "examples";
      return { name: stem + writer.extensions[0], bytes };
    });
  }

  private successor(entry: Entry, { kind }: Edit, { igt, example, moved }: Edited): Entry {
    // A new lemma moves nothing, and the user may not yet have looked at what the edit before it moved.
    const marked = ["lemma", "features", "unsegmented"].includes(kind) ? entry.moved : moved;
    return Object.assign(this.catalogue.entryOf(igt, entry.lead, example), { moved: marked });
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

  private markSaved(contents: Contents): void {
    this.saved = { ...contents, replaced: this.learner.replaced };
    this.history.revision++;
  }

  private async exported(contents: Contents, writer: Writer, job: Job): Promise<Buffer<ArrayBuffer>> {
    if (writer.name !== "xigt")
      return written(this.enrichment.each(entriesOf(contents, job), writer.needs), writer, job);
    for await (const entry of job.through(contents.entries)) if (entry.deferred) await entry.read();
    return bytesOf(contents);
  }

  private async run<Result>(signal: AbortSignal | undefined, work: (job: Job) => Promise<Result>): Promise<Result> {
    if (this.job) throw new Refusal("Another enrichment or download is under way: wait for it to finish.");
    const job = new Job(signal);
    this.job = job;
    const result = await work(job).finally(() => (this.job = undefined));
    this.warnings = job.warnings;
    return result;
  }

  private entryAt(index: number, version?: number): Entry {
    const entry = existing(this.history.current.entries[index], "an example");
    if (version === undefined || version === entry.version) return entry;
    throw new Refusal("The example has just changed, perhaps in another tab. Look at it and make the edit again.");
  }
}
