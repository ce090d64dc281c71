/** The comments that hold a sentence's translations: `# text_fr`, `# text[eng]`, `# translation`. */
import { ENGLISH, isWellKnown, metalanguageCode, UNKNOWN } from "../../languages/metalanguages.js";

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
