import { IgtView } from "../../igt/view.js";
import type { Enrichment } from "../enrichment.js";
import { paced } from "../pace.js";
import type { Entry } from "./entry.js";
import type { History } from "./history.js";
import { fold, type Summary, summarise } from "./summary.js";

const UNREADABLE: Summary = {
  ...{ id: "", language: "", text: "This example cannot be read", translation: "", searchable: "" },
  review: ["malformed"],
  unenriched: false,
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
    entry.summary ??= await entry.read().then(
      (igt) => this.summarise(new IgtView(igt)),
      () => UNREADABLE,
    );
    return entry.summary;
  }

  summarise(view: IgtView): Summary {
    return summarise(view, this.history.current.header, this.enrichment.hasWorkFor(view));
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

  count(holds: (summary: Summary) => boolean): number {
    return this.history.current.entries.filter(({ summary }) => summary && holds(summary)).length;
  }

  /** The indexes of the IGT that hold every word of the query, among those read so far. */
  search(query: string, onlyReview: boolean): number[] {
    const terms = fold(query).split(/\s+/).filter(Boolean);
    const { entries } = this.history.current;
    if (terms.length === 0 && !onlyReview) return [...entries.keys()];
    const matches = ({ searchable, review }: Summary): boolean =>
      (!onlyReview || review.length > 0) && terms.every((term) => searchable.includes(term));
    return entries.flatMap(({ summary }, index) => (summary && matches(summary) ? [index] : []));
  }
}
