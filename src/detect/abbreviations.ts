/** The list of abbreviations in a document's text. */
import { ABBREVIATIONS_TITLE, gramsInList } from "../formats/gram-list.js";
import type { GramDefinition } from "../gloss/grams/definition.js";
import { withoutScripts } from "./lines/profile.js";

const SECTION_NUMBER = /^(?:Appendix [A-Z\d]+[.:]?|[A-Z]\.?|[\dA-Z]+(?:\.\d+)+\.?|\d+\.?)\s+/;
/** A list is judged this many lines at a time, and ends where they are no list. */
const WINDOW = 8;
/** Symbols or a few sentences may stand between the title and the list, or between its parts. */
const MOST_IDLE_WINDOWS = 3;
const MOST_LINES = 1_000;
/** "Abbreviations: ABS absolutive, ERG ergative", as in a paper's first footnote. */
const RUN_IN_TITLE = /\babbreviations\b[^:]{0,80}:\s+(?=[\p{Lu}\d])/iu;
const RUN_IN_LINES = 12;
const GRAM = String.raw`\p{Ll}?[\p{Lu}\d]*\p{Lu}[\p{L}\d.]{0,9}`;
const CAPITALS = String.raw`[\p{Lu}\d][\p{Lu}\d.]+`;
/** Lists stand side by side, and a long meaning may come within one space of the next list. */
const COLUMN_ENTRY = new RegExp(
  String.raw`(?:(?<=^|\s)(?=${GRAM}(?:\s{2}|\t))|(?<=^|\s\s)(?=${CAPITALS} \p{Ll}))(${GRAM})\s+([^\s=:–—]\S*?\p{Ll}.*?)(?=\s{2}|\t| ${GRAM}\s{2}|$)`,
  "gu",
);
/** `abs = absolutive`, `abs   absolutive`, `1SG: first singular` */
const LONE_ENTRY = /^[\p{L}\p{N}][\p{L}\p{N}.]{0,7}(?:\s{2,}|\t|\s*[=:–—]\s+)\S+(?: \S+){0,5}(?:[,;].*)?$/u;

export function abbreviationsIn(document: string[]): GramDefinition[] {
  const lines = document.map((line) => withoutScripts(line).trim());
  const definitions: GramDefinition[] = [];
  for (let at = 0; at < lines.length; at++) {
    const runIn = RUN_IN_TITLE.exec(lines[at]);
    if (runIn) {
      const paragraph = lines
        .slice(at, at + RUN_IN_LINES)
        .join("\n")
        .slice(runIn.index + runIn[0].length);
      definitions.push(...gramsInList([paragraph.split(/\n\n|\.\s+\p{Lu}\p{Ll}|\.\n/u)[0].replaceAll("\n", " ")]));
    } else if (ABBREVIATIONS_TITLE.test(lines[at].replace(SECTION_NUMBER, "")) && /^\P{Ll}/u.test(lines[at])) {
      const { entries, length } = listAt(lines.slice(at + 1, at + MOST_LINES));
      definitions.push(...gramsInList(entries));
      at += length;
    }
  }
  // A number in a list of numbered notes or sections is no gram, and a person is known without the list.
  return definitions.filter(({ gram }) => /\p{L}/u.test(gram));
}

/** The entries, one to a line, and how far the list reaches. */
function listAt(lines: string[]): { entries: string[]; length: number } {
  const written = lines.flatMap((text, at) => (text === "" ? [] : [{ text, at }]));
  const entries: string[] = [];
  let length = 0;
  for (let start = 0, idle = 0; start < written.length && idle < MOST_IDLE_WINDOWS; start += WINDOW) {
    const rows = written.slice(start, start + WINDOW).map(({ text, at }) => ({ at, found: entriesIn(text) }));
    const own = rows.filter(({ found }) => found.length > 0);
    const found = own.flatMap((row) => row.found);
    const isList = own.length >= WINDOW / 2 && gramsInList(found).length > 0;
    if (isList || (idle === 0 && entries.length > 0)) {
      entries.push(...found);
      length = own.at(-1)?.at ?? length;
    }
    idle = isList ? 0 : idle + 1;
  }
  return { entries, length };
}

function entriesIn(line: string): string[] {
  // A line of glosses also has grams and gaps, but more columns than three lists side by side.
  if (line.split(/\s{2,}|\t/).length > 6) return [];
  const inColumns = [...line.matchAll(COLUMN_ENTRY)].map(([, gram, meaning]) => `${gram}\t${meaning}`);
  return inColumns.length > 0 ? inColumns : LONE_ENTRY.test(line) ? [line] : [];
}
