import { baseClasses, lemmaOf } from "../languages/english/lemmas.js";
import { findLanguoid } from "../languages/glottolog.js";
import { internTable } from "../languages/interned.js";
import { parseNameAndCode, resolveLanguage } from "../languages/iso639.js";
import { type Language, UNDETERMINED } from "../languages/language.js";
import { lazy, readTable } from "../resources.js";

/** Languages that papers often cite, whose names are English words for that very reason. */
const muchStudied = lazy(
  () =>
    new Set(["language-words.tsv", "language-names.tsv"].flatMap((table) => readTable(table).map(([code]) => code))),
);

/** It remembers, since every example of an input may name its language. */
export const languageNamed: (given: string) => Promise<Language> = internTable(resolveLanguage);

/** The language that a heading such as `Turkish (Turkic; Lewis 1967)` or `Pite Saami (sje)` begins with. */
export async function languageInHeading(heading: string): Promise<Language | undefined> {
  const name = heading.split(/[(,:;[]/, 1)[0].trim();
  if (!/^[\p{Lu}\p{Lo}ǀ-ǃ'’]/u.test(name)) return undefined;
  const coded = parseNameAndCode(heading);
  if (coded) return /^[a-z]{3}$/.test(coded.code) && coded.code !== UNDETERMINED.code ? coded : undefined;
  const language = await languageNamed(name);
  if (!heading.startsWith(language.name)) return undefined;
  const languoid = language.code === UNDETERMINED.code || mayBeWord(language) ? findLanguoid(name) : undefined;
  // Dialects are named after any town, river or word: Central, Island, Snake.
  const isDialect = languoid?.code === language.code && (languoid.sharesCode || language.code === UNDETERMINED.code);
  if (isDialect) return mayBeWord(language) ? undefined : language;
  return language.code === UNDETERMINED.code ? undefined : language;
}

/** Whether it is a language of its own in the tables, and no dialect. */
export function isLanguage({ name, code }: Language): boolean {
  return code !== UNDETERMINED.code && (muchStudied().has(code) || !findLanguoid(name)?.sharesCode);
}

/** By a language tag such as `apy` or `tr-Latn`. A private one (`qaa-x-abc`) is kept as the name. */
export async function languageByTag(tag: string): Promise<Language> {
  const language = await languageNamed(tag.split(/[-_]/, 1)[0].toLowerCase());
  return language.code === "und" ? { name: tag, code: "und" } : language;
}

/** Whether the name may as well be an English word, as Even, Male and Bench may. */
export function mayBeWord({ name, code }: Language): boolean {
  const isWord = (word: string): boolean => baseClasses(lemmaOf(word.toLowerCase())) !== 0;
  const isCited = code !== UNDETERMINED.code && muchStudied().has(code);
  return !isCited && !/(ian|ese|ish|ic)$/.test(name) && name.split(" ").every(isWord);
}

const NAME_AS_LABEL =
  /^(\p{Lu}[\p{L}\p{M}'’ʼ-]{3,}(?: \p{Lu}[\p{L}\p{M}'’ʼ-]+){0,2}) \(\p{Lu}\p{Ll}[^()]*(?:\([^()]*\))?\):?$/u;

/** The name in a label such as `Ikpana (Kwa; Dorvlo 2008)`, whether a table has it or not. "Smith (1990)" is none, nor is a
 * name alone, which could be a speaker's. */
export function nameInLabel(label: string): string | undefined {
  const name = NAME_AS_LABEL.exec(label)?.[1];
  const last = name?.split(" ").at(-1) ?? "";
  const mayBeTerm = /(?:tion|sive|tive|ing|ed|al|ity|ness|ment)s?$/.test(last);
  return /\p{Ll}$/u.test(last) && !mayBeTerm && !mayBeWord({ ...UNDETERMINED, name: last }) ? name : undefined;
}

export function isEnglishTag(tag: string | undefined): boolean {
  return /^(en|eng|english)($|[-_])/i.test(tag ?? "");
}
