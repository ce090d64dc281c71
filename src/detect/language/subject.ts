/** What a book and its chapters are about, by their titles. */
import { languageInTitle, type TitleLanguage } from "../../formats/titles.js";
import { languageKey, UNDETERMINED } from "../../languages/language.js";
import { type LineProfile, withoutScripts } from "../lines/profile.js";

/** A stretch of the text lines that is identified by itself. */
interface Chapter {
  lines: LineProfile[];
  subject?: TitleLanguage;
}

/** A series' name or an author may stand above the title. */
const TITLE_WITHIN_LINES = 8;
/** In words. Longer lines are prose, which may cite a title. */
const LONGEST_TITLE_LINE = 12;
const CHAPTER_LABEL = /^(?:Chapter|CHAPTER) +(?:\d{1,2}|[IVX]{1,5})\b[.:]?\s*/;
/** A table of contents lists its chapters closer together. */
const SHORTEST_CHAPTER = 25;
const OPEN_ENDED = /\b(?:of|in|the|de|du|del|from|on)$/i;
/** As in "Smith, J. 1990. A grammar of Wolof" and "A grammar of Wolof. Berlin: Mouton". */
const CITATION = /\b(?:19|20)\d\d\b|[\p{Ll}]{3}\. \p{Lu}/u;

const textOf = (line: LineProfile | undefined): string => withoutScripts(line?.body ?? "").trim();

/** `title` is the one that the format gives. Without it, the opening lines are searched. */
export function chaptersOf(lines: LineProfile[], title: string | undefined): Chapter[] {
  const given = title === undefined ? undefined : languageInTitle(title);
  const book = given?.describes ? given : (openingTitle(lines) ?? given);
  const labelAt = (place = -1): string | undefined => CHAPTER_LABEL.exec(textOf(lines[place]))?.[0].trim();
  // A running head repeats its chapter's label on every page.
  const labels = lines
    .flatMap((line, place) => (isChapterLabel(line) ? [place] : []))
    .filter((place, i, all) => labelAt(place) !== labelAt(all[i - 1]));
  const starts = labels.filter((place, i) => (labels[i + 1] ?? lines.length) - place >= SHORTEST_CHAPTER);
  // The chapters of a thesis share their languages, and those of an edited volume do not.
  const titles = starts.map((first) => titleAt(lines, first));
  const subjects = new Set(titles.flatMap((own) => (own ? [languageKey(own.language)] : [])));
  if (!titles.some((own) => own?.describes) && (book || subjects.size < 2)) return [{ lines, subject: book }];
  return [
    { lines: lines.slice(0, starts[0]), subject: book },
    ...titles.map((own, i) => ({
      lines: lines.slice(starts[i], starts[i + 1]),
      subject: book?.describes && !own?.describes ? book : (own ?? book),
    })),
  ];
}

function isChapterLabel(line: LineProfile): boolean {
  const rest = textOf(line).replace(CHAPTER_LABEL, "");
  return rest !== textOf(line) && line.words.length <= LONGEST_TITLE_LINE && /^(?:$|\p{Lu}[^.]*$)/u.test(rest);
}

/** The title after "Chapter 3", on its line or the next. */
function titleAt(lines: LineProfile[], place: number): TitleLanguage | undefined {
  const rest = textOf(lines[place]).replace(CHAPTER_LABEL, "");
  const texts = [rest, ...lines.slice(place + 1, place + 4).map(textOf)].filter((text) => text !== "");
  return longestTitle(texts);
}

function openingTitle(lines: LineProfile[]): TitleLanguage | undefined {
  const texts = lines.slice(0, TITLE_WITHIN_LINES + 1).map(textOf);
  for (const [i, text] of texts.slice(0, TITLE_WITHIN_LINES).entries()) {
    if (text.split(/\s+/).length > LONGEST_TITLE_LINE || !/^\p{Lu}/u.test(text)) continue;
    const named = CITATION.test(text) ? undefined : longestTitle(texts.slice(i, i + 2));
    if (named?.describes) return named;
  }
  return undefined;
}

/** A title may go on in the next line, but so may the author's name: "A grammar of Papuan / Malay / Angela Kluge". */
function longestTitle([first = "", ...others]: string[]): TitleLanguage | undefined {
  let title = first;
  let named = languageInTitle(title);
  for (const next of others) {
    const longer = languageInTitle(`${title} ${next}`);
    const goesOn = OPEN_ENDED.test(title) || /^\p{Ll}/u.test(next);
    const { code, name } = longer?.language ?? UNDETERMINED;
    const completesName = named && code !== UNDETERMINED.code && name.startsWith(`${named.language.name} `);
    if (!goesOn && !completesName) break;
    title += ` ${next}`;
    named = longer ?? named;
  }
  return named;
}
