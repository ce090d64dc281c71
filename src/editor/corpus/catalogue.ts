import { checkRelationExists } from "../../analysis/search/match.js";
import type { Example } from "../../example/example.js";
import { decode } from "../../formats/xigt/decode.js";
import { languageOf } from "../../languages/language.js";
import type { Igt } from "../../xigt/model.js";
import type { Enrichment } from "../enrichment.js";
import { paced } from "../pace.js";
import type { Counts, Found, ListFilter } from "../protocol.js";
import type { History } from "./contents.js";
import { Entry } from "./entry.js";
import { compileSearch, type Hit } from "./search-box.js";
import { type Summary, sentencesIn, summarise, UNREADABLE } from "./summary.js";

const FILTERS: Record<ListFilter, (summary: Summary) => boolean> = {
  all: () => true,
  review: ({ review }) => review.length > 0,
  draft: ({ status }) => status === "draft",
  edited: ({ status }) => status === "edited",
  checked: ({ status }) => status === "checked",
};

/** Summaries of the IGT for listing and searching. They are made in the background, and at once for those in sight. */
export class Catalogue {
  private readonly history: History;
  private readonly enrichment: Enrichment;
  private readonly closing = new AbortController();
  private reading: Promise<void> = Promise.resolve();

  constructor(history: History, enrichment: Enrichment) {
    this.history = history;
    this.enrichment = enrichment;
  }

  async summaryOf(entry: Entry): Promise<Summary> {
    entry.summary ??= await entry.decode(this.history.current.header).then(
      ({ example, language }) => summarise(example, language, this.enrichment),
      () => UNREADABLE,
    );
    return entry.summary;
  }

  /** A new entry with its summary. `example` is what `igt` decodes to. */
  entryOf(igt: Igt, lead: Buffer, example: Example = decode(igt)): Entry {
    const summary = summarise(example, languageOf(igt, this.history.current.header), this.enrichment);
    return Object.assign(Entry.of(igt, lead), { summary });
  }

  /** Resolves when every IGT has its summary, or the catalogue is closed. */
  complete(): Promise<void> {
    const readAll = async (): Promise<void> => {
      const unread = this.history.current.entries.filter(({ summary }) => !summary);
      for await (const entry of paced(unread)) if (!this.closing.signal.aborted) await this.summaryOf(entry);
    };
    this.reading = this.reading.then(readAll);
    return this.reading;
  }

  close(): void {
    this.closing.abort();
  }

  counts(): Counts {
    const counts: Counts = { all: 0, review: 0, draft: 0, edited: 0, checked: 0, unenriched: 0 };
    for (const { summary } of this.history.current.entries) {
      if (!summary) continue;
      counts.all++;
      counts[summary.status]++;
      if (summary.review.length > 0) counts.review++;
      if (summary.unenriched) counts.unenriched++;
    }
    return counts;
  }

  /** The matching IGT among those read so far, by their indexes, each with its matching words. */
  async hits(query: string, filter: ListFilter = "all", signal?: AbortSignal): Promise<Map<number, Hit[]>> {
    const search = compileSearch(query);
    const { entries } = this.history.current;
    const hits = new Map<number, Hit[]>();
    if (!search && filter === "all") return new Map(entries.map((_, index) => [index, []]));
    for await (const [index, { summary }] of paced(entries.entries(), signal)) {
      const found = summary && FILTERS[filter](summary) && (search ? search.hitsIn(summary) : []);
      if (found) hits.set(index, found);
    }
    if (hits.size === 0) checkRelationExists(search?.relation, this.relationsLike(search?.relation));
    return hits;
  }

  async search(query: string, filter: ListFilter, byDoubt: boolean, signal?: AbortSignal): Promise<Found> {
    const hits = await this.hits(query, filter, signal);
    const indexes = [...hits.keys()];
    const doubts = this.history.current.entries.map(({ summary }) => summary?.doubt ?? 0);
    if (byDoubt) indexes.sort((a, b) => doubts[b] - doubts[a]);
    return { indexes, words: [...hits.values()].reduce((sum, { length }) => sum + length, 0) };
  }

  private relationsLike(asked = ""): Set<string> {
    const start = `"relation":"${asked.toLowerCase()}`;
    const having = asked
      ? this.history.current.entries.find(({ summary }) => summary?.sentences.includes(start))
      : undefined;
    return new Set(
      sentencesIn(having?.summary ?? UNREADABLE).flatMap(({ words }) => words.map(({ relation }) => relation)),
    );
  }
}
