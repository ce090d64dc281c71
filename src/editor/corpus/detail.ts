import { displayLines, displayOf } from "../../draw/display-of.js";
import { messageOf, UsageError } from "../../errors.js";
import { LAYERS, newExample } from "../../example/example.js";
import { hasLayer } from "../../example/layers.js";
import { addNote, notesOf } from "../../example/notes.js";
import { UNDETERMINED } from "../../languages/language.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { CorpusHeader } from "../../xigt/model.js";
import { isHandMade } from "../edits/edit.js";
import type { Detail } from "../protocol.js";
import type { Decoded, Entry } from "./entry.js";
import { compileSearch, type Hit } from "./search-box.js";
import type { Summary } from "./summary.js";
import { marksOf } from "./summary.js";

/** All that the page shows of one IGT. */
export async function detailOf(
  entry: Entry,
  summary: Summary,
  header: CorpusHeader,
  query: string,
): Promise<Omit<Detail, "index">> {
  const { version, moved } = entry;
  const { review, unenriched, status } = summary;
  const { example, language } = await entry.decode(header).catch(unreadable);
  const marks = example.phrases.map((phrase) => marksOf(example, phrase, moved));
  for (const [phrase, word] of hitsIn(summary, query)) marks[phrase][word].isHit = true;
  return {
    ...{ version, review, unenriched, status, marks },
    igt: displayOf(example, language),
    unsegmented: notesOf(example, UNSEGMENTED)[0]?.text,
    hasNormalizedLines: hasLayer(example, "n"),
    rawLines: displayLines(example.raw),
    manual: LAYERS.filter((name) => isHandMade(example, name)),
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
function unreadable(error: unknown): Decoded {
  const example = newExample("", {}, UNDETERMINED);
  addNote(example, "warning", `${messageOf(error)}. Save leaves it as it is: mend it in a text editor.`);
  return { example, language: UNDETERMINED };
}
