import { InputError, messageOf } from "../../errors.js";
import type { Example } from "../../example/example.js";
import { streamOf } from "../../formats/lines.js";
import { decode } from "../../formats/xigt/decode.js";
import { encode } from "../../formats/xigt/encode.js";
import type { CorpusEntry, Igt } from "../../xigt/model.js";
import { readXigtXml } from "../../xigt/xml-reader.js";
import { igtToXml } from "../../xigt/xml-writer.js";
import type { Enrichment } from "../enrichment.js";
import type { Moved } from "../protocol.js";
import type { Summary } from "./summary.js";

let versions = 0;

/**
 * One IGT, held as the bytes that a save writes. That keeps it exactly as it was, and off the JavaScript
 * heap. An edit makes a new entry, and undo brings the old one back. A draft that is remade in the background is no
 * edit, and changes its entry in place.
 */
export class Entry {
  version: number = ++versions;
  summary?: Summary;
  /** What the edit that made this entry changed unasked. */
  moved?: Moved;
  /** The round of learning that the draft has been through. */
  round = 0;
  /** Enrichment that is put off until the IGT is first read. */
  deferred?: Enrichment;

  /** `lead` is what stands between the IGT before and this one. */
  constructor(
    readonly lead: Buffer,
    public xml: Buffer,
  ) {}

  static of(igt: Igt, lead: Buffer): Entry {
    const xml = igtToXml(igt).trim();
    return new Entry(lead, Buffer.from(lead.includes("\r\n") ? xml.replaceAll("\n", "\r\n") : xml));
  }

  replaceDraft(xml: Buffer, summary: Summary): void {
    Object.assign(this, { xml, summary, version: ++versions, moved: undefined });
  }

  /** A fresh copy, which the caller may change. Throws an `InputError` if the XML is malformed. */
  async read(): Promise<Igt> {
    const { deferred } = this;
    const [igt] = (await parseFragment(this.xml)).flatMap((entry) => (entry.kind === "igt" ? [entry.igt] : []));
    if (!deferred) return igt;
    const example = decode(igt);
    await deferred.enrich(example);
    const enriched = encode(example);
    Object.assign(this, { xml: Entry.of(enriched, this.lead).xml, deferred: undefined });
    return enriched;
  }

  async example(): Promise<Example> {
    return decode(await this.read());
  }
}

export async function parseCorpus(xml: string): Promise<CorpusEntry[]> {
  const entries: CorpusEntry[] = [];
  for await (const entry of readXigtXml(streamOf(xml.replace(/\r\n?/g, "\n")))) entries.push(entry);
  return entries;
}

/** Reads a stretch of the inside of a corpus. */
export async function parseFragment(xml: Buffer): Promise<CorpusEntry[]> {
  try {
    // Behind a first IGT, comments and unknown elements come as entries and not as part of the header.
    return (await parseCorpus(`<xigt-corpus><igt/>${xml}</xigt-corpus>`)).slice(2);
  } catch (error) {
    const line = error instanceof InputError ? error.position.line : 1;
    const id = /\sid\s*=\s*["']([^"']*)/.exec(xml.toString("utf8", 0, 500))?.[1] ?? "(no id)";
    throw new InputError(`IGT ${id}, in its line ${line}: ${messageOf(error)}`);
  }
}
