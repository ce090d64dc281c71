import { addNote, notesOf } from "../../adapter/notes.js";
import { isProgramMade } from "../../adapter/provenance.js";
import { findRoles } from "../../adapter/roles.js";
import { IgtView } from "../../adapter/view.js";
import { displayLines, displayOf } from "../../draw/display-of.js";
import { messageOf, UsageError } from "../../errors.js";
import { decode } from "../../formats/xigt/decode.js";
import { languageOf } from "../../languages/language.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { CorpusHeader, Igt } from "../../xigt/model.js";
import type { Detail } from "../protocol.js";
import type { Entry } from "./entry.js";
import { marksOf } from "./marks.js";
import { compileSearch, type Hit } from "./search-box.js";
import type { Summary } from "./summary.js";

/** All that the page shows of one IGT. */
export async function detailOf(
  entry: Entry,
  summary: Summary,
  header: CorpusHeader,
  query: string,
): Promise<Omit<Detail, "index">> {
  const { version, moved } = entry;
  const { review, unenriched, status } = summary;
  const view = new IgtView(await entry.read().catch(unreadable));
  const example = decode(view.igt);
  const marks = example.phrases.map((phrase) => marksOf(example, phrase, moved));
  for (const [phrase, word] of hitsIn(summary, query)) marks[phrase][word].isHit = true;
  return {
    ...{ version, review, unenriched, status, marks },
    igt: displayOf(example, languageOf(view.igt, header)),
    unsegmented: notesOf(view.igt, UNSEGMENTED)[0]?.text,
    hasNormalizedLines: view.tier("n") !== undefined,
    rawLines: displayLines(example.raw),
    manual: Array.from(findRoles(view.igt)).flatMap(([role, tier]) => (isProgramMade(tier) ? [] : [role])),
  };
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
function unreadable(error: unknown): Igt {
  const igt: Igt = { id: "", attributes: {}, metadata: [], tiers: [] };
  addNote(igt, "warning", `${messageOf(error)}. Save leaves it as it is: mend it in a text editor.`);
  return igt;
}
