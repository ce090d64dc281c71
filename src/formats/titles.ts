/** The language that the title of a book, a chapter or a section names. */
import { findLanguoid } from "../igt/glottolog.js";
import { type Language, UNDETERMINED } from "../igt/language.js";
import { lazy, readTable } from "../resources.js";
import { type LanguageNames, mayBeWord } from "./language-names.js";
import { oneLine } from "./spacing.js";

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
    generic: new RegExp(` ${any("generic")}(?: .*)?$`, "u"),
    connective: new RegExp(` (?:${words.get("topic")}|With|And|As|For)(?: .*)?$`, "u"),
  };
});

export async function languageInTitle(text: string, names: LanguageNames): Promise<TitleLanguage | undefined> {
  const title = inMixedCase(oneLine(text).normalize("NFC").slice(0, LONGEST_TITLE));
  const { described, lowerCase, before, topic, generic, connective } = cues();
  const trimmed = (name: string): string => name.replace(generic, "").replace(connective, "");
  const match = described.exec(title);
  const [, name, qualifier = ""] = match ?? [];
  if (match && !coordinatesLanguages(title, match)) {
    const language = await resolveName(trimmed(name), qualifier, names);
    // "The syntax of Questions" is about no language, and "A grammar of Even" is.
    const isGrammar = /gram|sketch|dictionary/i.test(match[0]);
    const isKnown = language.code !== UNDETERMINED.code;
    const isSure = isKnown ? isGrammar || !mayBeWord(language) : isGrammar && !mayBeWord(language);
    // In "The phonology of Spanish loans", the name only qualifies a noun.
    const goesOn = /^ (?!with|and|as|of|in|from)\p{Ll}/u.test(
      title.slice(match.index + match[0].length).replace(generic, ""),
    );
    if (isSure && (isKnown || !goesOn)) return { language, describes: !goesOn };
  }
  for (const pattern of [lowerCase, before]) {
    const found = pattern.exec(title)?.[1];
    const language = found && (await resolveName(found[0].toUpperCase() + found.slice(1), "", names));
    if (language && language.code !== UNDETERMINED.code && !mayBeWord(language)) return { language, describes: true };
  }
  const mentioned = [...title.matchAll(topic)].filter((found) => !coordinatesLanguages(title, found));
  const leading = new RegExp(`^(?:(?:An?|The) )?(${NAME})`, "u").exec(title);
  // What follows "in" is the likeliest: "Spanish loans in Pichi".
  for (const found of [
    ...mentioned.reverse(),
    ...(leading && !coordinatesLanguages(title, leading) ? [leading] : []),
  ]) {
    const language = await resolveName(trimmed(found[1]), "", names);
    const isSure = language.code !== UNDETERMINED.code && language.code !== "eng" && !mayBeWord(language);
    if (isSure && (found !== leading || !findLanguoid(language.name)?.sharesCode))
      return { language, describes: false };
  }
  return undefined;
}

/** As in "Case in Finnish and Estonian". */
function coordinatesLanguages(title: string, match: RegExpExecArray): boolean {
  const [, other] =
    new RegExp(`^(?:,| and| or| &) (${NAME})`, "u").exec(title.slice(match.index + match[0].length)) ?? [];
  return other !== undefined && other.length > 2 && findLanguoid(other) !== undefined;
}

function inMixedCase(title: string): string {
  if (/\p{Ll}/u.test(title)) return title;
  return title.replace(/(?<=\p{L})[\p{L}]+/gu, (rest) => rest.toLowerCase());
}

/** A name that no table has keeps the code `und`. */
async function resolveName(name: string, qualifier: string, names: LanguageNames): Promise<Language> {
  const qualified = qualifier === "" ? undefined : findLanguoid(name + qualifier);
  if (qualified) return { name, code: qualified.code };
  const { code } = await names.resolve(/^ \([a-z]{3}\)$/.test(qualifier) ? name + qualifier : name);
  const words = name.split(" ");
  if (code !== UNDETERMINED.code || words.length !== 2) return { name, code };
  // "Sanzhi Dargwa" is a dialect and then its language.
  const dialect = findLanguoid(words[0]);
  if (dialect?.name !== words[0] || mayBeWord(dialect)) return { name, code };
  const wider = await names.resolve(words[1]);
  return { name, code: dialect.code === wider.code || dialect.code === UNDETERMINED.code ? wider.code : code };
}

/** The titles that are in force at a place in a document, from the book's (level 0) down. */
export class Outline {
  private readonly levels: (TitleLanguage | undefined)[] = [];

  enter(level: number, named: TitleLanguage | undefined): void {
    this.levels.length = level;
    this.levels[level] = named;
  }

  /** A language that is described is not replaced by one that a lower title merely names. */
  get current(): TitleLanguage | undefined {
    return this.levels.findLast((named) => named?.describes) ?? this.levels.findLast(Boolean);
  }
}
