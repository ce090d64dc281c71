/** The names of languages: those of ISO 639-3 and Glottolog, and the others in data/language-names.tsv. */
import { iso6393 } from "iso-639-3";
import { languoids, QUALIFIER } from "../../languages/glottolog.js";
import { resolveLanguage } from "../../languages/iso639.js";
import { type Language, UNDETERMINED } from "../../languages/language.js";
import { lazy, readTable } from "../../resources.js";

export interface NamedLanguage {
  code: string;
  /** Whether the language is a well-known one: it has a two-letter code, or the table has the name and it is too long to be a surname by chance. */
  isListed: boolean;
  /** A group's name covers several languages, as "Quechua" does. A part, such as "Cham", only ends longer names. */
  scope: "language" | "group" | "part";
}

interface LanguageNames {
  /** In lower case. It tells apart the few names that have one key, such as Bari and Barí. */
  bySpelling: Map<string, NamedLanguage>;
  byKey: Map<string, NamedLanguage>;
  /** The keys of names' first words, first two words and so on. */
  beginnings: Set<string>;
  bySound: Map<string, NamedLanguage>;
}

/** Spellings differ in accents, apostrophes, hyphens and doubled letters: Saami and Sámi are Sami. */
export function nameKey(word: string): string {
  const plain = word
    .normalize("NFD")
    .toLowerCase()
    .replace(/[\p{M}'’ʼ]/gu, "");
  // Short names are too many for that: Tee is not Te.
  return plain.length > 3 ? plain.replace(/(.)\1(?=.)/g, "$1") : plain;
}

/** Further, spellings of one name differ in voicing and in how they write glides and velars: Yingkarta, Yinggarda. */
const ALIKE_LETTERS: string[] = ["pb", "td", "kgcq", "ijy", "uwo", "sz"];
const SOUNDS = new Map(ALIKE_LETTERS.flatMap((letters) => Array.from(letters, (letter) => [letter, letters[0]])));

const soundKey = (key: string): string =>
  key.replace(/./g, (letter) => SOUNDS.get(letter) ?? letter).replace(/(.)\1+/g, "$1");

/** Shorter words sound like some language by chance. */
const SOUNDS_ALIKE_FROM = 7;
/** Bantu languages are named with or without their noun class: Kikerewe is Kerewe. */
const CLASS_PREFIX = /^(?:[iae]?(?:ki|chi|ci|si|shi)|o?(?:lu|ru|tji|shi)|se|xi|gi)(?=.{4})/;

/** The language of a word that is no name in the tables, but seems another spelling of one. */
export function respelt(word: string): NamedLanguage | undefined {
  const { byKey, bySound } = languageNames();
  const key = nameKey(word);
  if (key.length < SOUNDS_ALIKE_FROM) return undefined;
  const found = bySound.get(soundKey(key)) ?? byKey.get(key.replace(CLASS_PREFIX, ""));
  return found && { ...found, isListed: false };
}

export const NAME_WORD = /\p{L}[\p{L}\p{M}]*(?:['’][\p{L}\p{M}]{2,})*/gu;

/** In letters. Glottolog's 13,000 dialects are named after as many towns and rivers, and short names after much else. */
const SHORTEST_DIALECT = 9;
/** Nicaragua Creole English is also Nicaraguan Creole English. */
const PLACE_BEFORE_NAME = /^(\p{L}{4,}a)(?= )/u;

const keyOfName = (name: string): string => (name.match(NAME_WORD) ?? []).map(nameKey).join(" ");

export const languageNames: () => LanguageNames = lazy(() => {
  const names: LanguageNames = { bySpelling: new Map(), byKey: new Map(), beginnings: new Set(), bySound: new Map() };
  const add = (name: string, language: NamedLanguage): void => {
    const keys = (name.match(NAME_WORD) ?? []).map(nameKey);
    for (let length = 1; length <= keys.length; length++) names.beginnings.add(keys.slice(0, length).join(" "));
    names.bySpelling.set(name.toLowerCase().replace("*", ""), language);
    names.byKey.set(keys.join(" "), language);
    names.bySound.set(soundKey(keys.join("")), { ...language, isListed: false });
  };
  // Where names fall together, the later one stands: a language with a two-letter code is the better known.
  const languages = iso6393.filter(({ type }) => type !== "special");
  const isWellKnown = ({ iso6391 }: (typeof iso6393)[number]): number => (iso6391 ? 1 : 0);
  // Huallaga Huánuco Quechua is also Huallaga Quechua, and Eastern Cham is a kind of Cham.
  for (const { name, iso6393: code } of languages.toReversed()) {
    const words = name.replace(QUALIFIER, "").split(" ");
    if (words.length < 2 || words.at(-1) === "Language") continue;
    add(words.join(" ").replace(PLACE_BEFORE_NAME, "$1n"), { code, isListed: false, scope: "language" });
    add(`${words[0]} ${words.at(-1)}`, { code, isListed: false, scope: "language" });
    add(words[words.length - 1], { code, isListed: false, scope: "part" });
  }
  for (const languoid of languoids().toSorted((a, b) => Number(b.sharesCode) - Number(a.sharesCode))) {
    const { code, sharesCode } = languoid;
    const name = languoid.name.replace(QUALIFIER, "");
    if (code === UNDETERMINED.code || (sharesCode && name.length < SHORTEST_DIALECT)) continue;
    if (names.byKey.get(keyOfName(name))?.scope !== "part") add(name, { code, isListed: false, scope: "language" });
  }
  for (const language of languages.sort((a, b) => isWellKnown(a) - isWellKnown(b))) {
    const { name, iso6393: code, scope } = language;
    const isListed = isWellKnown(language) > 0;
    add(name.replace(QUALIFIER, ""), { code, isListed, scope: scope === "macrolanguage" ? "group" : "language" });
  }
  for (const [code, ...others] of readTable("language-names.tsv")) {
    for (const name of others)
      add(name, { code, isListed: name.length > 4, scope: name.endsWith("*") ? "group" : "language" });
  }
  return names;
});

/** The code that a whole name stands for. */
export function codeOfName(name: string): string | undefined {
  return languageNames().byKey.get(keyOfName(name))?.code;
}

/** A user's name or code for a language, which may be one of the names that ISO 639-3 lacks. */
export async function languageNamed(given: string): Promise<Language> {
  const language = await resolveLanguage(given);
  if (language.code !== UNDETERMINED.code) return language;
  return { ...language, code: codeOfName(language.name) ?? language.code };
}
