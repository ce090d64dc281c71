/** The columns of CoNLL-U, as the reader and the writer both know them. */
import { ENGLISH, isWellKnown, metalanguageCode, UNKNOWN } from "../../languages/metalanguages.js";

export const COLUMNS: readonly string[] = "id form lemma upos xpos feats head deprel deps misc".split(" ");

/** A row, by the names in `COLUMNS`. A column that is `_` is absent. */
export type Row = Record<string, string | undefined>;

/** The comment of a sentence whose heads only fill the columns, because UD requires a tree. */
export const NO_TREE = "tree = none";

/** MISC has no escape of its own for the bar that parts its entries. */
const BAR = "&#124;";

export function miscEntry(name: string, value: string): string {
  return `${name}=${value.includes("|") ? value.replaceAll("|", BAR) : value}`;
}

/** Removes an entry from a list of them, and returns its value. */
export function takeEntry(entries: string[], name: string): string | undefined {
  const at = entries.findIndex((entry) => entry.toLowerCase().startsWith(`${name.toLowerCase()}=`));
  return at < 0
    ? undefined
    : entries
        .splice(at, 1)[0]
        .slice(name.length + 1)
        .replaceAll(BAR, "|");
}

// The comments that hold a sentence's translations: `# text_fr`, `# text[eng]`, `# translation`.

const IN_A_LANGUAGE = /^(?:text|translation|trans)[_[-]([\p{L}-]+)\]?$/u;
const ENGLISH_KEY = /^english(?:_text)?$/;
/** For a translation whose language is not known. */
const PLAIN_KEY = "translation";
/** Codes of languages, but after `text_` they mean Latin letters, romanized and tokenized. */
const NOT_LANGUAGES: string[] = ["lat", "rom", "tok"];
/** Tells Indonesian from an identifier, in `# text_id`. */
const PROSE = /\p{L}(?: |[.?!]$)/u;

/** The code of the translation's language, or `und`; absent if the comment is no translation. */
export function translationLanguageOf(key: string, value: string): string | undefined {
  const name = key.toLowerCase();
  if (name === PLAIN_KEY) return UNKNOWN;
  if (ENGLISH_KEY.test(name)) return ENGLISH;
  const given = IN_A_LANGUAGE.exec(name)?.[1];
  const code = given && !NOT_LANGUAGES.includes(given) ? metalanguageCode(given) : undefined;
  return code && isWellKnown(code) && (code !== "id" || PROSE.test(value)) ? code : undefined;
}

export function translationKey(language: string): string {
  return language === UNKNOWN ? PLAIN_KEY : `text_${language}`;
}
