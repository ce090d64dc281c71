/**
 * Each edit is on disk before it is answered. A journal is a hidden file beside the corpus, one for each run of the
 * server, with a line of JSON for each step: the state of the corpus on disk, and the IGT that changed, whole. So
 * recovering needs no model, and a line that a crash cut short costs that step alone.
 */

import { randomBytes } from "node:crypto";
import { existsSync } from "node:fs";
import { open, readdir, readFile, rm, stat } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { deflateSync, inflateSync } from "node:zlib";
import pLimit from "p-limit";
import { describeError, writeFault } from "../../io/faults.js";
import type { CorpusHeader } from "../../xigt/model.js";
import { paced } from "../job.js";
import type { Moved, Recovery } from "../protocol.js";
import type { Catalogue } from "./catalogue.js";
import { areSame, type Contents, changedIn, collect, entriesOf, joining } from "./contents.js";
import { Entry } from "./entry.js";

const RUN_NAME = /[0-9a-f]{8}\.intent-journal$/;

/** A line of the journal. */
interface Line {
  /** Of the corpus as it is on disk. */
  fingerprint: string;
  count: number;
  step: {
    count: number;
    /** Without `xml`, the IGT is again as the file has it. */
    changed: { index: number; lead?: string; xml?: string; moved?: Moved }[];
    top?: { header: CorpusHeader; head: string };
  };
}

/** What an earlier run left unsaved. Its `entries` are by their indexes then. */
type LeftJournal = Omit<Line, "step"> & {
  path: string;
  date: Date;
  entries: Map<number, Entry>;
  top: Line["step"]["top"];
};

export class Journal {
  /** Why the last step could not be written. */
  fault: string | undefined;
  private readonly path: string;
  private readonly inTurn = pLimit(1);
  private written: Contents;
  /** The journals of other runs, oldest first. */
  private left: LeftJournal[] = [];

  constructor(
    private readonly corpusPath: string,
    private fingerprint: string,
    private onDisk: Contents,
  ) {
    this.path = join(dirname(corpusPath), `${prefixOf(corpusPath)}${randomBytes(4).toString("hex")}.intent-journal`);
    this.written = onDisk;
  }

  /** Resolves when `contents` could be recovered, or `fault` says why not. */
  record(contents: Contents): Promise<void> {
    return this.inTurn(async () => {
      const failure = (error: unknown): string => describeError(writeFault(error, this.path));
      this.fault = await this.append(contents).then(() => undefined, failure);
    });
  }

  /** The corpus is on disk as `saved`, so the journal starts anew. */
  restart(fingerprint: string, saved: Contents): Promise<void> {
    return this.inTurn(async () => {
      Object.assign(this, { fingerprint, onDisk: saved, written: saved });
      await rm(this.path, { force: true }).catch(() => {});
    });
  }

  /** A journal that holds nothing or cannot be read is left where it is. */
  async findOthers(): Promise<void> {
    const [folder, prefix] = [dirname(this.corpusPath), prefixOf(this.corpusPath)];
    const isJournal = (name: string): boolean => name.startsWith(prefix) && name.search(RUN_NAME) === prefix.length;
    const paths = (await readdir(folder).catch(() => [])).filter(isJournal).map((name) => join(folder, name));
    const read = await Promise.all(paths.map((path) => readJournal(path).catch(() => [])));
    this.left = read.flat().sort((a, b) => a.date.getTime() - b.date.getTime());
  }

  get recovery(): Recovery | undefined {
    const { left } = this;
    if (left.length === 0) return undefined;
    return {
      examples: new Set(left.flatMap(({ entries }) => [...entries.keys()])).size,
      date: left[left.length - 1].date.toISOString(),
      fileHasChanged: !left.every((other) => this.fits(other)),
    };
  }

  /** Offers them no more. They are kept on disk while what they hold is nowhere else. */
  async forgetOthers(deletes: boolean): Promise<void> {
    for (const { path } of this.left.splice(0)) if (deletes) await rm(path, { force: true });
  }

  /**
   * The contents with what other runs left. In a file that has changed since, each IGT is found by its raw lines and its
   * id. One that is not found goes to the end, and so does one whose place holds an entry that is `newer`.
   */
  async recovered(before: Contents, newer: Set<Entry>, catalogue: Catalogue): Promise<Contents> {
    const entries = [...before.entries];
    const contents = { ...before, entries };
    for (const other of this.left) {
      if (other.top && entries.length === 0) Object.assign(contents, other.top, { head: Buffer.from(other.top.head) });
      const [appended, taken]: [Entry[], Set<number>] = [[], new Set()];
      for (const [index, entry] of other.entries) {
        const { id, source } = await catalogue.summaryOf(entry);
        const find = (needsId: boolean): number =>
          entries.findIndex(
            ({ summary }, i) => summary?.source === source && (!needsId || summary.id === id) && !taken.has(i),
          );
        let place = index < other.count ? index : -1;
        if (!this.fits(other)) place = find(true) < 0 && source !== "" ? find(false) : find(true);
        taken.add(place);
        if (!entries[place] || newer.has(entries[place])) appended.push(entry);
        else entries[place] = Object.assign(new Entry(entries[place].lead, entry.xml), { moved: entry.moved });
      }
      for await (const entry of paced(entries)) await catalogue.summaryOf(entry);
      const added = joining(entriesOf({ ...contents, entries: appended, tail: Buffer.alloc(0) }), contents);
      for (const entry of (await collect(added)).entries) entries.push(entry);
    }
    return contents;
  }

  private fits({ fingerprint, count }: LeftJournal): boolean {
    return fingerprint === this.fingerprint && count === this.onDisk.entries.length;
  }

  private async append(contents: Contents): Promise<void> {
    const { entries, head, header } = contents;
    const { fingerprint, onDisk } = this;
    if (areSame(contents, onDisk)) return rm(this.path, { force: true });
    // Another server may have recovered this journal, or someone deleted it.
    const written = existsSync(this.path) ? this.written : onDisk;
    const step: Line["step"] = { count: entries.length, changed: [] };
    if (head !== written.head) step.top = { header: { ...header, original: undefined }, head: head.toString() };
    for await (const index of paced(changedIn(contents, written))) {
      const { lead, xml, moved } = entries[index];
      if (entries[index] === onDisk.entries[index]) step.changed.push({ index });
      else step.changed.push({ index, lead: lead.toString(), xml: deflateSync(xml).toString("base64"), moved });
    }
    const line: Line = { fingerprint, count: onDisk.entries.length, step };
    const file = await open(this.path, "a", 0o600);
    // The line end comes first, to close whatever a failed write left.
    const writing = file.appendFile(`\n${JSON.stringify(line)}`);
    await writing.then(() => file.datasync()).finally(() => file.close());
    this.written = contents;
  }
}

/** Short enough for a file name, however long the corpus's is. */
const prefixOf = (corpusPath: string): string => `.${Array.from(basename(corpusPath)).slice(-55).join("")}.`;

function parseLine(line: string): Line[] {
  try {
    const parsed = JSON.parse(line);
    return Array.isArray(parsed.step.changed) ? [parsed] : [];
  } catch {
    return [];
  }
}

async function readJournal(path: string): Promise<LeftJournal[]> {
  const lines = (await readFile(path, "utf8")).split("\n").flatMap(parseLine);
  const last = lines.at(-1);
  if (!last) return [];
  const latest = new Map(lines.flatMap(({ step }) => step.changed.map((change) => [change.index, change])));
  const entries = new Map<number, Entry>();
  for (const { index, lead = "", xml, moved } of [...latest.values()].sort((a, b) => a.index - b.index)) {
    if (xml === undefined || index >= last.step.count) continue;
    entries.set(index, Object.assign(new Entry(Buffer.from(lead), inflateSync(Buffer.from(xml, "base64"))), { moved }));
  }
  const { fingerprint, count } = last;
  const top = lines.findLast((line) => line.step.top)?.step.top;
  const date = (await stat(path)).mtime;
  return entries.size > 0 ? [{ path, date, fingerprint, count, entries, top }] : [];
}
