/** The corpus that is open in the editor, and all that can be done to it. */
import { displayOf, linesOf } from "../draw/from-igt.js";
import { messageOf } from "../errors.js";
import type { Writer } from "../formats/format.js";
import { addNote } from "../igt/notes.js";
import { isProgramMade, runDate } from "../igt/provenance.js";
import { findRoles } from "../igt/roles.js";
import { IgtView } from "../igt/view.js";
import { chooseWriter } from "../io/recognise.js";
import { keepsHeader, serialize } from "../io/write.js";
import type { Igt } from "../xigt/model.js";
import { Catalogue } from "./corpus/catalogue.js";
import { bytesOf, type Contents, collect, entriesOf } from "./corpus/contents.js";
import { Entry } from "./corpus/entry.js";
import type { CorpusFile } from "./corpus/file.js";
import { History } from "./corpus/history.js";
import { joining } from "./corpus/joining.js";
import { applyEdits } from "./edits/apply-edit.js";
import { existing, Refusal } from "./edits/edit.js";
import type { Enrichment } from "./enrichment.js";
import { paced } from "./pace.js";
import type { Added, Detail, EditRequest, EditResult, Progress, Row, Status } from "./protocol.js";
import { enriched, gathered, readUpload, type Upload, Warnings } from "./upload.js";

export class Workspace {
  readonly enrichment: Enrichment;
  readonly history: History;
  readonly catalogue: Catalogue;
  private readonly file: CorpusFile | undefined;
  /** The entries that the user could get back without this server. */
  private saved: readonly Entry[];
  private progress: Progress | undefined;
  private warnings = new Warnings();

  constructor(enrichment: Enrichment, contents: Contents, file?: CorpusFile) {
    this.enrichment = enrichment;
    this.history = new History(contents);
    this.catalogue = new Catalogue(this.history, enrichment);
    this.file = file;
    this.saved = contents.entries;
    this.catalogue.complete();
  }

  get unsaved(): boolean {
    const { entries } = this.history.current;
    // With no file, an empty corpus is nothing to lose.
    if (entries.length === 0 && !this.file?.isXigt) return false;
    return entries.length !== this.saved.length || entries.some((entry, i) => entry !== this.saved[i]);
  }

  status(): Status {
    const { file, history, catalogue } = this;
    const why = file ? `${file.name} is not a Xigt file, so it is never overwritten.` : "No file was given to save to.";
    return {
      file: file?.name,
      cannotSave: file?.isXigt ? undefined : `${why} Download as xigt to keep every correction.`,
      revision: history.revision,
      count: history.current.entries.length,
      indexed: catalogue.count(() => true),
      needReview: catalogue.count(({ review }) => review.length > 0),
      unenriched: catalogue.count(({ unenriched }) => unenriched),
      unsaved: this.unsaved,
      canUndo: history.can("undo"),
      canRedo: history.can("redo"),
      progress: this.progress,
      warnings: this.warnings.lines,
    };
  }

  async row(index: number): Promise<Row> {
    const entry = this.entryAt(index);
    const { id, language, text, translation, review } = await this.catalogue.summaryOf(entry);
    return { index, id, language, text, translation, review, unsaved: entry !== this.saved[index] };
  }

  async detail(index: number): Promise<Detail> {
    const entry = this.entryAt(index);
    const view = new IgtView(await entry.read().catch(unreadable));
    const { review, unenriched } = await this.catalogue.summaryOf(entry);
    return {
      ...{ index, version: entry.version, review, unenriched },
      igt: displayOf(view, this.history.current.header),
      hasNormalizedLines: view.tier("n") !== undefined,
      rawLines: linesOf(view, "r"),
      manual: Array.from(findRoles(view.igt)).flatMap(([role, tier]) => (isProgramMade(tier) ? [] : [role])),
    };
  }

  async edit(index: number, { edit, version, discard }: EditRequest): Promise<EditResult> {
    const entry = this.entryAt(index, version);
    const before = await entry.read();
    const { igt, remade, discarded } = await applyEdits(before, [edit], this.enrichment, runDate());
    if (discarded.some((tier) => !discard.includes(tier))) return { done: false, wouldDiscard: discarded };
    this.entryAt(index, version);
    const { current } = this.history;
    this.history.record({ ...current, entries: current.entries.with(index, this.entryOf(igt, entry.lead)) });
    return { done: true, remade };
  }

  /** Enriches an upload and puts it after the last IGT, or in place of them all. */
  add(upload: Upload, replace: boolean): Promise<Added> {
    return this.job(async (progress, warnings) => {
      const isFresh = !this.file && (replace || this.history.current.entries.length === 0);
      let stream = readUpload(upload, warnings, (share) => (progress.fraction = share));
      if (!isFresh) {
        await this.catalogue.complete();
        const { header, entries } = this.history.current;
        stream = joining(
          stream,
          header,
          entries.flatMap(({ summary }) => summary?.id || []),
        );
      }
      const added = await collect(
        enriched(stream, this.enrichment, () => progress.done++),
        (igt, lead) =>
          // A fresh corpus may name its language in a header that is not in place yet.
          isFresh ? Entry.of(igt, lead) : this.entryOf(igt, lead),
      );
      const { current } = this.history;
      const losesNothing = !this.file?.isXigt && (isFresh || !this.unsaved);
      this.history.record(isFresh ? added : { ...current, entries: [...current.entries, ...added.entries] });
      if (losesNothing) this.saved = this.history.current.entries;
      this.catalogue.complete();
      return { first: isFresh ? 0 : current.entries.length, count: added.entries.length };
    });
  }

  /** Makes the tiers that one IGT lacks, or that any does. An IGT that is edited meanwhile is left as edited. */
  enrich(index: number | undefined, signal?: AbortSignal): Promise<void> {
    return this.job(async (progress) => {
      const chosen = index === undefined ? this.history.current.entries : [this.entryAt(index)];
      const replacements = new Map<Entry, Entry>();
      for await (const entry of paced(chosen, signal)) {
        progress.fraction = ++progress.done / chosen.length;
        if (!(await this.catalogue.summaryOf(entry)).unenriched) continue;
        const igt = await entry.read();
        await this.enrichment.enrich(igt);
        replacements.set(entry, this.entryOf(igt, entry.lead));
      }
      const { current } = this.history;
      this.history.record({ ...current, entries: current.entries.map((entry) => replacements.get(entry) ?? entry) });
    });
  }

  async save(): Promise<void> {
    if (!this.file?.isXigt) throw new Refusal(this.status().cannotSave);
    const { current } = this.history;
    await this.file.write(await this.written(current, chooseWriter(this.file.format)));
    this.saved = current.entries;
    this.history.revision++;
  }

  download(writer: Writer, signal?: AbortSignal): Promise<{ name: string; bytes: Buffer<ArrayBuffer> }> {
    return this.job(async (progress, warnings) => {
      const { current } = this.history;
      const bytes = await this.written(current, writer, { progress, warnings, signal });
      if (keepsHeader(writer) && !this.file?.isXigt) this.saved = current.entries;
      this.history.revision++;
      const stem = this.file?.name.replace(/(\.\w+)?(\.gz)?$/, "") || "examples";
      return { name: stem + writer.extensions[0], bytes };
    });
  }

  private async written(contents: Contents, writer: Writer, job: Partial<Running> = {}): Promise<Buffer<ArrayBuffer>> {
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

  private entryOf(igt: Igt, lead: Buffer): Entry {
    return Object.assign(Entry.of(igt, lead), { summary: this.catalogue.summarise(new IgtView(igt)) });
  }

  private entryAt(index: number, version?: number): Entry {
    const entry = existing(this.history.current.entries[index], "an example");
    if (version === undefined || version === entry.version) return entry;
    throw new Refusal("The example has just changed, perhaps in another tab. Look at it and make the edit again.");
  }
}

interface Running {
  progress: Progress;
  warnings: Warnings;
  signal: AbortSignal;
}

/** Stands in for an IGT whose XML is malformed. */
function unreadable(error: unknown): Igt {
  const igt: Igt = { id: "", attributes: {}, metadata: [], tiers: [] };
  addNote(igt, "warning", `${messageOf(error)}. Save leaves it as it is: mend it in a text editor.`);
  return igt;
}
