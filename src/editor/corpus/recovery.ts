/** Puts the IGT of an earlier run's journal back into the corpus. */
import type { Catalogue } from "./catalogue.js";
import type { Contents } from "./contents.js";
import type { Entry } from "./entry.js";
import type { LeftJournal, Origin } from "./journal.js";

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
