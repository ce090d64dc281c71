import { checkRelationExists } from "../../analysis/search/match.js";
import { displayOf } from "../../draw/display-of.js";
import { messageOf, UsageError } from "../../errors.js";
import { type Example, LAYERS, newExample } from "../../example/example.js";
import { hasLayer, isHandMade } from "../../example/layers.js";
import { addNote, notesOf } from "../../example/notes.js";
import { decode } from "../../formats/xigt/decode.js";
import { languageInCorpus } from "../../io/merge.js";
import { UNDETERMINED } from "../../languages/language.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { Igt } from "../../xigt/model.js";
import type { Enrichment } from "../enrichment.js";
import { paced } from "../job.js";
import type { Counts, Detail, Found, ListFilter } from "../protocol.js";
import type { History } from "./contents.js";
import { Entry } from "./entry.js";
import { compileSearch, type Hit } from "./search-box.js";
import { marksOf, type Summary, sentencesIn, summarise, UNREADABLE } from "./summary.js";

const FILTERS: Record<keyof Counts, (summary: Summary) => boolean> = {
  all: () => true,
  review: ({ review }) => review.length > 0,
  draft: ({ status }) => status === "draft",
  edited: ({ status }) => status === "edited",
  checked: ({ status }) => status === "checked",
  unenriched: ({ unenriched }) => unenriched,
};

/** Summaries of the IGT for listing and searching. They are made in the background, and at once for those in sight. */
export class Catalogue {
  private isClosed = false;
  private reading: Promise<void> = Promise.resolve();

  constructor(
    private readonly history: History,
    private readonly enrichment: Enrichment,
  ) {}

  async summaryOf(entry: Entry): Promise<Summary> {
    entry.summary ??= await entry.example().then(
      (example) => summarise(example, this.history.current.header, this.enrichment),
      () => UNREADABLE,
    );
    return entry.summary;
  }

  /** All that the page shows of one IGT, with the hits of `query` marked. */
  async detailOf(entry: Entry, query: string): Promise<Omit<Detail, "index">> {
    const summary = await this.summaryOf(entry);
    const { version, moved } = entry;
    const { review, unenriched, status } = summary;
    const example = await entry.example().catch(unreadable);
    const marks = example.phrases.map((phrase) => marksOf(example, phrase, moved));
    for (const [phrase, word] of hitsIn(summary, query)) marks[phrase][word].isHit = true;
    return {
      ...{ version, review, unenriched, status, marks },
      igt: displayOf(example, languageInCorpus(example, this.history.current.header)),
      unsegmented: notesOf(example, UNSEGMENTED)[0]?.text,
      hasNormalizedLines: hasLayer(example, "n"),
      rawLines: example.raw,
      manual: LAYERS.filter((name) => isHandMade(example, name)),
    };
  }

  /** A new entry with its summary. `example` is what `igt` decodes to. */
  entryOf(igt: Igt, lead: Buffer, example: Example = decode(igt)): Entry {
    const summary = summarise(example, this.history.current.header, this.enrichment);
    return Object.assign(Entry.of(igt, lead), { summary });
  }

  /** Resolves when every IGT has its summary, or the catalogue is closed. */
  complete(): Promise<void> {
    const readAll = async (): Promise<void> => {
      const unread = this.history.current.entries.filter(({ summary }) => !summary);
      for await (const entry of paced(unread)) if (!this.isClosed) await this.summaryOf(entry);
    };
    this.reading = this.reading.then(readAll);
    return this.reading;
  }

  close(): void {
    this.isClosed = true;
  }

  counts(): Counts {
    const summaries = this.history.current.entries.map(({ summary }) => summary).filter((each) => each !== undefined);
    const counts = Object.entries(FILTERS).map(([name, holds]) => [name, summaries.filter(holds).length]);
    return Object.fromEntries(counts);
  }

  /** The IGT that `match` accepts among those read so far, by their indexes, each with the words that it gives. */
  async matching(match: (summary: Summary) => Hit[] | undefined, signal?: AbortSignal): Promise<Map<number, Hit[]>> {
    const hits = new Map<number, Hit[]>();
    for await (const [index, { summary }] of paced(this.history.current.entries.entries(), signal)) {
      const found = summary && match(summary);
      if (found) hits.set(index, found);
    }
    return hits;
  }

  async hits(query: string, filter: ListFilter, signal?: AbortSignal): Promise<Map<number, Hit[]>> {
    const search = compileSearch(query);
    if (!search && filter === "all") return new Map(this.history.current.entries.map((_, index) => [index, []]));
    const hitsOf = (summary: Summary): Hit[] | undefined => (search ? search.hitsIn(summary) : []);
    const hits = await this.matching((summary) => (FILTERS[filter](summary) ? hitsOf(summary) : undefined), signal);
    if (hits.size === 0 && search?.relation) checkRelationExists(search.relation, this.relationsLike(search.relation));
    return hits;
  }

  async search(query: string, filter: ListFilter, byDoubt: boolean, signal?: AbortSignal): Promise<Found> {
    const hits = await this.hits(query, filter, signal);
    const indexes = [...hits.keys()];
    const doubts = this.history.current.entries.map(({ summary }) => summary?.doubt ?? 0);
    if (byDoubt) indexes.sort((a, b) => doubts[b] - doubts[a]);
    return { indexes, words: [...hits.values()].reduce((sum, { length }) => sum + length, 0) };
  }

  /** The relations of one IGT that seems to have this one. */
  private relationsLike(asked: string): Set<string> {
    const start = `"relation":"${asked.toLowerCase()}`;
    const having = this.history.current.entries.find(({ summary }) => summary?.sentences.includes(start));
    const words = sentencesIn(having?.summary ?? UNREADABLE).flatMap((sentence) => sentence.words);
    return new Set(words.map(({ relation }) => relation));
  }
}

/** The list says what is wrong with a query. */
function hitsIn(summary: Summary, query: string): Hit[] {
  try {
    return compileSearch(query)?.hitsIn(summary) ?? [];
  } catch (error) {
    if (error instanceof UsageError) return [];
    throw error;
  }
}

/** Stands in for an IGT whose XML is malformed. */
function unreadable(error: unknown): Example {
  const example = newExample("", {}, UNDETERMINED);
  addNote(example, "warning", `${messageOf(error)}. Save leaves it as it is: mend it in a text editor.`);
  return example;
}
