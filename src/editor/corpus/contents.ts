/** A corpus as the bytes of its Xigt XML, cut at the edges of its IGT, and its versions. */

import { isUtf8 } from "node:buffer";
import type { InputEntry } from "../../formats/format.js";
import { igtOf, inputEntryOf, opened } from "../../formats/xigt/format.js";
import { CorpusMerger } from "../../io/merge.js";
import type { CorpusHeader, Igt } from "../../xigt/model.js";
import { CORPUS_END, corpusStart, DEFAULT_HEADER, foreignToXml, OLAC_NAMESPACES } from "../../xigt/xml-writer.js";
import { Refusal } from "../edits/edit.js";
import { Job } from "../job.js";
import { Entry, parseCorpus, parseFragment } from "./entry.js";

export interface Contents {
  header: CorpusHeader;
  head: Buffer;
  entries: readonly Entry[];
  tail: Buffer;
}

export function bytesOf({ head, entries, tail }: Contents): Buffer<ArrayBuffer> {
  return Buffer.concat([head, ...entries.flatMap(({ lead, xml }) => [lead, xml]), tail]);
}

/** The indexes at which `now` has another entry than `before` has. */
export const changedIn = (now: Contents, before: Contents): number[] =>
  [...now.entries.keys()].filter((i) => now.entries[i] !== before.entries[i]);

export const areSame = (first: Contents, second: Contents): boolean =>
  first.entries.length === second.entries.length && first.entries.every((entry, i) => entry === second.entries[i]);

export async function* entriesOf({ header, entries, tail }: Contents, job = new Job()): AsyncGenerator<InputEntry> {
  const between = async (xml: Buffer): Promise<InputEntry[]> =>
    xml.toString().trim() ? (await parseFragment(xml)).map(inputEntryOf) : [];
  yield { kind: "header", header };
  for await (const entry of job.through(entries)) {
    yield* await between(entry.lead);
    yield inputEntryOf(await entry.read());
  }
  yield* await between(tail.subarray(0, tail.lastIndexOf("</xigt-corpus")));
}

/** Gathers a stream from any reader. */
export async function collect(
  stream: Iterable<InputEntry> | AsyncIterable<InputEntry>,
  toEntry: (igt: Igt, lead: Buffer) => Entry = Entry.of,
): Promise<Contents> {
  let header = DEFAULT_HEADER;
  const entries: Entry[] = [];
  let between = "\n";
  for await (const entry of stream) {
    if (entry.kind === "header") header = entry.header;
    else if (entry.kind === "foreign") between += foreignToXml(entry.node);
    else {
      entries.push(toEntry(igtOf(entry.example), Buffer.from(`${between}  `)));
      between = "\n";
    }
  }
  return { header, head: Buffer.from(corpusStart(header).trimEnd()), entries, tail: Buffer.from(between + CORPUS_END) };
}

const COMMENT_OR_SUCH = /<!--.*?(?:-->|$)|<!\[CDATA\[.*?(?:\]\]>|$)|<\?.*?(?:\?>|$)/;
const IGT_TAG = /<igt(?=[\s/>])(?:[^"'<>]|"[^"<]*"|'[^'<]*')*>|<\/igt\s*>/;
/** In text and attributes `<` is escaped, so these are all that can hide or be an IGT's tag. */
const LANDMARK = new RegExp(`${COMMENT_OR_SUCH.source}|(${IGT_TAG.source})`, "gs");
const OTHER_ENCODING = /^<\?xml\s[^>]*?encoding\s*=\s*["'](?!utf-?8["'])/i;

/** Where each outermost `<igt>` starts and ends. */
function findIgt(xml: string): [start: number, end: number][] {
  const found: [number, number][] = [];
  let [depth, start] = [0, 0];
  for (const { 1: tag, index } of xml.matchAll(LANDMARK)) {
    if (!tag) continue;
    if (depth === 0) start = index;
    depth += tag.startsWith("</") ? -1 : tag.endsWith("/>") ? 0 : 1;
    if (depth === 0) found.push([start, index + tag.length]);
  }
  return found;
}

/**
 * Cuts Xigt XML up without parsing its IGT, so that a large file opens at once. Gives nothing, or rejects, unless the
 * file is in UTF-8 and well formed around its IGT: then it is for the real reader to read or refuse.
 */
export async function cutUp(bytes: Buffer): Promise<Contents | undefined> {
  if (!isUtf8(bytes) || OTHER_ENCODING.test(bytes.toString("latin1", 0, 200))) return undefined;
  const places = findIgt(bytes.toString("latin1"));
  if (places.length === 0) return undefined;
  const edges = [bytes.lastIndexOf(">", places[0][0]) + 1, ...places.map(([, end]) => end)];
  const entries = places.map(
    ([start, end], i) => new Entry(bytes.subarray(edges[i], start), bytes.subarray(start, end)),
  );
  const [head, tail] = [bytes.subarray(0, edges[0]), bytes.subarray(edges[places.length])];

  const skeleton = `${head}${entries.map(({ lead }) => `${lead}<igt/>`).join("")}${tail}`;
  const [first, ...rest] = await parseCorpus(skeleton);
  const isWhole = first?.kind === "header" && rest.filter(({ kind }) => kind === "igt").length === entries.length;
  return isWhole ? { header: first.header, head, entries, tail } : undefined;
}

/** Versions share their entries, so a step costs one pointer for each IGT. */
const MOST_STEPS = 500;

/** The versions of a corpus, for undo and redo. */
export class History {
  /** Changes whenever `current` does. */
  revision = 0;
  private readonly steps: Record<"undo" | "redo", Contents[]> = { undo: [], redo: [] };

  constructor(public current: Contents) {}

  can(direction: "undo" | "redo"): boolean {
    return this.steps[direction].length > 0;
  }

  record(contents: Contents): void {
    if (this.steps.undo.push(this.current) > MOST_STEPS) this.steps.undo.shift();
    this.steps.redo = [];
    this.current = contents;
    this.revision++;
  }

  /** Returns the indexes of the IGT that this changes. */
  travel(direction: "undo" | "redo"): number[] {
    const left = this.current;
    const reached = this.steps[direction].pop();
    if (!reached) throw new Refusal(`There is nothing to ${direction}.`);
    this.steps[direction === "undo" ? "redo" : "undo"].push(left);
    this.current = reached;
    this.revision++;
    return changedIn(reached, left);
  }
}

/** Fits new IGT into a corpus whose ids are in its summaries, and whose root is to stay as it is. */
export async function* joining(
  added: AsyncIterable<InputEntry>,
  { header, entries }: Contents,
): AsyncGenerator<InputEntry> {
  const taken = new Set(entries.map(({ summary }) => summary?.id));
  const undeclared = Object.entries(OLAC_NAMESPACES).filter(([name, uri]) => header.attributes[name] !== uri);
  for await (const entry of new CorpusMerger().add(added)) {
    if (entry.kind === "example") {
      const example = opened(entry.example);
      const { id, attributes } = example;
      for (let copy = 2; taken.has(example.id); copy++) example.id = `${id}_${copy}`;
      if (id !== "") taken.add(example.id);
      for (const [name, uri] of undeclared) attributes[name] ??= uri;
      entry.example = example;
    }
    yield entry;
  }
}
