/** The language that the title of a book, a chapter or a section names. */
import { iso6393 } from "iso-639-3";
import { findLanguoid } from "../languages/glottolog.js";
import { lookUpLanguage, parseNameAndCode } from "../languages/iso639.js";
import { type Language, UNDETERMINED } from "../languages/language.js";
import { lazy, readTable } from "../resources.js";
import { mayBeWord } from "./language-names.js";
import { oneLine } from "./lines.js";

export interface TitleLanguage {
  language: Language;
  /** The work describes this language, as "A grammar of Pichi" does. "Loans from Spanish" only names one. */
  describes: boolean;
}

const NAME_WORD = String.raw`(?:[!ǀ-ǃ'’ʼ]?\p{Lu}|\p{Ll}{1,3}\p{Lu}|[ǀ-ǃ])[\p{L}\p{M}'’ʼ!ǀ-ǃ/-]*`;
const MOST_NAME_WORDS = 4;
const NAME = `${NAME_WORD}(?: ${NAME_WORD}){0,${MOST_NAME_WORDS - 1}}`;
/** In characters. */
const LONGEST_TITLE = 300;
/** The language of the translations, which a title names for comparison. */
const ENGLISH = "eng";

const cues = lazy(() => {
  // The name must keep its capitals, so a flag for any letter case will not do.
  const anyCase = (word: string): string =>
    word.replace(/\p{L}/gu, (letter) => `[${letter.toLowerCase()}${letter.toUpperCase()}]`);
  const words = new Map(readTable("title-cues.tsv").map(([kind, ...own]) => [kind, own.map(anyCase).join("|")]));
  const any = (kind: string): string => `(?:${words.get(kind)})`;
  const described = `(?:^| )${any("work")} ${any("link")}(?: |(?<=['’]))(?:${any("modifier")} )?`;
  return {
    described: new RegExp(`${described}(${NAME})( \\([^()]+\\))?`, "u"),
    /** French and Spanish write the name in lower case. */
    lowerCase: new RegExp(`${described}(?<! of | the )(\\p{Ll}[\\p{L}\\p{M}'’-]+)`, "u"),
    before: new RegExp(`^(?:(?:An?|The) )?(${NAME}?) ${any("after")}(?!\\p{L})`, "u"),
    topic: new RegExp(` ${any("topic")} (?:[Tt]he )?(${NAME})`, "gu"),
    leading: new RegExp(`^(?:(?:An?|The) )?(${NAME})`, "gu"),
    coordinated: new RegExp(`^(?:,| and| or| &) (${NAME})`, "u"),
    modifiesNoun: /^ (?!(?:with|and|as|of|in|from|for|spoken|by)\b)\p{Ll}/u,
    generic: new RegExp(` ${any("generic")}(?: .*)?$`, "u"),
    connective: new RegExp(` (?:${words.get("topic")}|With|And|As|For)(?: .*)?$`, "u"),
  };
});

const isKnown = ({ code }: Language): boolean => code !== UNDETERMINED.code;
const withoutTail = (name: string): string => name.replace(cues().generic, "").replace(cues().connective, "");

export function languageInTitle(text: string): TitleLanguage | undefined {
  const title = inMixedCase(oneLine(text).normalize("NFC").slice(0, LONGEST_TITLE));
  const described = describedIn(title);
  const language = described ?? mentionedIn(title);
  return language && { language, describes: described !== undefined };
}

/** "A grammar of Pichi", "Grammaire du wolof", "Turkish grammar". */
function describedIn(title: string): Language | undefined {
  const { described, lowerCase, before, generic, modifiesNoun } = cues();
  const match = described.exec(title);
  // In "The phonology of Spanish loans", the name only qualifies a noun.
  if (match && !isOneOfSeveral(title, match) && !modifiesNoun.test(restOf(title, match).replace(generic, ""))) {
    const language = resolveName(withoutTail(match[1]), match[2]);
    // "A grammar of Even" is about a language, and "The syntax of Time" and "A grammar of Motives" are not.
    const signs = [/gram|sketch|dictionary/i.test(match[0]), isKnown(language), !mayBeWord(language)];
    if (signs.filter(Boolean).length >= 2) return language;
  }
  const names = [lowerCase, before].flatMap((pattern) => pattern.exec(title)?.[1] ?? []);
  const languages = names.map((name) => resolveName(name[0].toUpperCase() + name.slice(1)));
  return languages.find((language) => isKnown(language) && !mayBeWord(language));
}

/** "Spanish loans in Pichi", "Logooli tone". What follows the last "in" is the likeliest. */
function mentionedIn(title: string): Language | undefined {
  const { topic, leading } = cues();
  const matches = [...[...title.matchAll(topic)].reverse(), ...title.matchAll(leading)];
  if (matches.some((match) => isOneOfSeveral(title, match))) return undefined;
  for (const match of matches) {
    const isTopic = match.index > 0;
    // In Title Case, the name runs on into the words after it.
    const words = withoutTail(match[1]).split(" ");
    for (let length = words.length; length > 0; length--) {
      const language = resolveName(words.slice(0, length).join(" "));
      if (language.code === ENGLISH || mayBeWord(language)) continue;
      if (isKnown(language) && (isTopic || !findLanguoid(language.name)?.sharesCode)) return language;
    }
    const unlisted = { ...UNDETERMINED, name: words.join(" ") };
    const endsTitle = /^ in /i.test(match[0]) && /^(?:$|[:,]| \()/.test(restOf(title, match));
    const isName = (name: string): boolean => /\p{Ll}/u.test(name) && !mayBeWord({ ...UNDETERMINED, name });
    if (endsTitle && isName(words[words.length - 1]) && !isKnown(resolveName(unlisted.name))) return unlisted;
  }
  return undefined;
}

const restOf = (title: string, match: RegExpExecArray): string => title.slice(match.index + match[0].length);

/** As in "Case in Finnish and Estonian". */
function isOneOfSeveral(title: string, match: RegExpExecArray): boolean {
  const other = cues().coordinated.exec(restOf(title, match))?.[1];
  if (other === undefined) return false;
  const language = resolveName(other);
  return isKnown(language) && !mayBeWord(language);
}

function inMixedCase(title: string): string {
  if (/\p{Ll}/u.test(title)) return title;
  return title.replace(/(?<=\p{L})[\p{L}]+/gu, (rest) => rest.toLowerCase());
}

/** A name that no table has keeps the code `und`. `qualifier` follows it in brackets: a country or a code. */
function resolveName(name: string, qualifier = ""): Language {
  const qualified =
    qualifier === "" ? undefined : (parseNameAndCode(name + qualifier) ?? findLanguoid(name + qualifier));
  const found = qualified ?? lookUpLanguage(name, iso6393);
  // A short word is often some language's code, which a title does not use for a name.
  const isCode = !qualified && name.length <= 3 && found.name !== name;
  const code = isCode ? UNDETERMINED.code : found.code;
  const words = name.split(" ");
  if (code !== UNDETERMINED.code || words.length !== 2) return { name, code };
  // "Sanzhi Dargwa" is a dialect and then its language.
  const dialect = findLanguoid(words[0]);
  if (dialect?.name !== words[0] || mayBeWord(dialect)) return { name, code };
  const wider = lookUpLanguage(words[1], iso6393);
  return { name, code: dialect.code === wider.code || !isKnown(dialect) ? wider.code : code };
}

/**
 * The language under these titles, which run from the book's down. A language that is described is not replaced by one
 * that a lower title merely names.
 */
export function languageUnder(titles: string[]): TitleLanguage | undefined {
  const named = titles.map(languageInTitle);
  // A name that no table has counts only in the title of the book or the chapter.
  const counted = named.filter((title, i) => title && (title.describes || isKnown(title.language) || i <= 1));
  return counted.findLast((title) => title?.describes) ?? counted.at(-1);
}
