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
import { paced } from "../pace.js";
import type { Moved } from "../protocol.js";
import type { Catalogue } from "./catalogue.js";
import type { Contents } from "./contents.js";
import { Entry } from "./entry.js";

const EXTENSION = ".intent-journal";
const RUN_NAME = /^[0-9a-f]{8}$/;

/** The corpus as it is on disk. */
export interface Origin {
  fingerprint: string;
  count: number;
}

interface Step {
  count: number;
  /** Without `xml`, the IGT is again as the file has it. */
  changed: { index: number; lead?: string; xml?: string; moved?: Moved }[];
  top?: { header: CorpusHeader; head: string };
}

/** What an earlier run left unsaved. */
export interface LeftJournal extends Origin {
  path: string;
  date: Date;
  /** By their indexes then. */
  entries: Map<number, Entry>;
  top?: Step["top"];
}

export class Journal {
  /** Why the last step could not be written. */
  fault: string | undefined;
  private readonly path: string;
  private readonly inTurn = pLimit(1);
  private written: Contents;

  constructor(
    private readonly corpusPath: string,
    private fingerprint: string,
    private onDisk: Contents,
  ) {
    this.path = join(dirname(corpusPath), `${prefixOf(corpusPath)}${randomBytes(4).toString("hex")}${EXTENSION}`);
    this.written = onDisk;
  }

  get origin(): Origin {
    return { fingerprint: this.fingerprint, count: this.onDisk.entries.length };
  }

  /** Resolves when `contents` could be recovered, or `fault` says why not. */
  record(contents: Contents): Promise<void> {
    return this.inTurn(async () => {
      try {
        await this.append(contents);
        this.fault = undefined;
      } catch (error) {
        this.fault = describeError(writeFault(error, this.path));
      }
    });
  }

  /** The corpus is on disk as `saved`, so the journal starts anew. */
  restart(fingerprint: string, saved: Contents): Promise<void> {
    return this.inTurn(async () => {
      Object.assign(this, { fingerprint, onDisk: saved, written: saved });
      await rm(this.path, { force: true }).catch(() => {});
    });
  }

  /** The journals of other runs, oldest first. One that holds nothing or cannot be read is left where it is. */
  async others(): Promise<LeftJournal[]> {
    const [folder, prefix] = [dirname(this.corpusPath), prefixOf(this.corpusPath)];
    const isJournal = (name: string): boolean =>
      name.startsWith(prefix) &&
      name.endsWith(EXTENSION) &&
      RUN_NAME.test(name.slice(prefix.length, -EXTENSION.length));
    const paths = (await readdir(folder).catch(() => [])).filter(isJournal).map((name) => join(folder, name));
    const read = await Promise.all(
      paths.filter((path) => path !== this.path).map((path) => readJournal(path).catch(() => [])),
    );
    return read.flat().sort((a, b) => a.date.getTime() - b.date.getTime());
  }

  private async append(contents: Contents): Promise<void> {
    const { entries, head, header } = contents;
    const { onDisk } = this;
    const isSaved =
      entries.length === onDisk.entries.length && entries.every((entry, i) => entry === onDisk.entries[i]);
    if (isSaved) return rm(this.path, { force: true });
    // Another server may have recovered this journal, or someone deleted it.
    const isNew = !existsSync(this.path);
    const written = isNew ? onDisk : this.written;
    const step: Step = { count: entries.length, changed: [] };
    if (head !== written.head) step.top = { header: { ...header, original: undefined }, head: head.toString() };
    for await (const index of paced([...entries.keys()].filter((i) => entries[i] !== written.entries[i]))) {
      const { lead, xml, moved } = entries[index];
      if (entries[index] === onDisk.entries[index]) step.changed.push({ index });
      else step.changed.push({ index, lead: lead.toString(), xml: deflateSync(xml).toString("base64"), moved });
    }
    const file = await open(this.path, "a", 0o600);
    try {
      // The line end comes first, to close whatever a failed write left.
      await file.appendFile(`\n${JSON.stringify({ ...this.origin, step })}`);
      await file.datasync();
    } finally {
      await file.close();
    }
    this.written = contents;
  }
}

/** Short enough for a file name, however long the corpus's is. */
const prefixOf = (corpusPath: string): string => `.${Array.from(basename(corpusPath)).slice(-55).join("")}.`;

function parseLine(line: string): (Origin & { step: Step })[] {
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

export function fits(journal: LeftJournal, { fingerprint, count }: Origin): boolean {
  return journal.fingerprint === fingerprint && journal.count === count;
}

/**
 * In a file that has changed since, each IGT is found by its raw lines and its id. One that is not found goes to the
 * end. `isNewer` tells an entry that was edited in this run: it stays, and the journal's version goes to the end too.
 */
export async function recovered(
  contents: Contents,
  journal: LeftJournal,
  origin: Origin,
  catalogue: Catalogue,
  isNewer: (entry: Entry) => boolean,
): Promise<{ contents: Contents; appended: Entry[] }> {
  const entries = [...contents.entries];
  const isSameFile = fits(journal, origin);
  if (!isSameFile) await catalogue.complete();
  const appended: Entry[] = [];
  const taken = new Set<number>();
  for (const [index, entry] of journal.entries) {
    const { id, source } = await catalogue.summaryOf(entry);
    const find = (needsId: boolean): number =>
      entries.findIndex(
        ({ summary }, i) => summary?.source === source && (!needsId || summary.id === id) && !taken.has(i),
      );
    let place = index < origin.count ? index : -1;
    if (!isSameFile) place = find(true) < 0 && source !== "" ? find(false) : find(true);
    taken.add(place);
    if (entries[place] && !isNewer(entries[place])) entries[place] = entry.after(entries[place].lead);
    else appended.push(entry);
  }
  const { top } = journal;
  const fresh = top && entries.length === 0 ? { header: top.header, head: Buffer.from(top.head) } : {};
  return { contents: { ...contents, ...fresh, entries }, appended };
}
