/** Finds where a document names languages. */
import type { EnglishCount } from "../lines/features.js";
import { type LineProfile, withoutScripts } from "../lines/profile.js";
import { languageNames, NAME_WORD, type NamedLanguage, nameKey, respelt } from "./names.js";

export interface Mention extends NamedLanguage {
  /** As the document spells it. */
  name: string;
  /** The line's place among the text lines. */
  place: number;
  /** The text on each side, up to `CONTEXT` characters. */
  before: string;
  after: string;
}

interface Found {
  language: NamedLanguage;
  /** Where the name ends in the text. */
  end: number;
}

const CONTEXT = 30;
/** The language of the translations, which nearly every paper names. */
const ENGLISH = "eng";
const STARTS_CAPITAL = /^\p{Lu}/u;
const BETWEEN_NAME_WORDS = /^[\s\-‐–/]+$/;
/** As in "Pennsylvania German (PG)". */
const ABBREVIATION = /^\s*\((?:(?:henceforth|hereafter)[,:]?\s+)?(\p{Lu}\p{L}{0,2}\p{Lu})\)/u;

export function findMentions(lines: LineProfile[], englishCount: EnglishCount): Mention[] {
  const abbreviations = new Map<string, Mention>();
  const mentions: Mention[] = [];
  let taken = 0;
  lines.forEach((line, place) => {
    // A name may run on to the next line.
    const own = withoutScripts(line.body);
    const text = `${own} ${lines[place + 1]?.body.slice(0, CONTEXT) ?? ""}`;
    const words = [...text.matchAll(NAME_WORD)];
    for (const [i, { 0: word, index }] of words.entries()) {
      if (index >= own.length) break;
      if (index < taken || !STARTS_CAPITAL.test(word)) continue;
      const short = abbreviations.get(word);
      const alone = (language?: NamedLanguage): Found | undefined => language && { language, end: index + word.length };
      const found =
        alone(short) ??
        longestName(text, words, i) ??
        (englishCount(word.toLowerCase()) > 1 ? undefined : alone(respelt(word)));
      if (!found || (!short && isOrdinaryWord(text, index, found.end, englishCount))) continue;
      taken = found.end;
      const mention = {
        ...found.language,
        name: short?.name ?? text.slice(index, found.end).replace(/\s+/g, " "),
        place,
        before: text.slice(Math.max(index - CONTEXT, 0), index),
        after: text.slice(found.end, found.end + CONTEXT),
      };
      const abbreviation = ABBREVIATION.exec(mention.after)?.[1];
      if (abbreviation?.startsWith(word[0])) abbreviations.set(abbreviation, mention);
      if (mention.code !== ENGLISH) mentions.push(mention);
    }
    taken -= own.length + 1;
  });
  return resolveGroups(mentions);
}

/** A word that this many documents have in lower case is an English word. */
const COMMON_WORD_FROM = 5;

/** "Even" and "More" name languages only inside a sentence, where the capital shows it. Two letters never do. */
function isOrdinaryWord(text: string, start: number, end: number, englishCount: EnglishCount): boolean {
  if (end - start <= 2) return true;
  if (englishCount(text.slice(start, end).toLowerCase()) < COMMON_WORD_FROM) return false;
  return !/\b(?:[Ii]n|from|of) +$/.test(text.slice(Math.max(start - CONTEXT, 0), start));
}

function longestName(text: string, words: RegExpExecArray[], first: number): Found | undefined {
  const { byKey, beginnings } = languageNames();
  let longest: Found | undefined;
  let key = nameKey(words[first][0]);
  for (let i = first; beginnings.has(key); i++) {
    const language = byKey.get(key);
    const end = words[i].index + words[i][0].length;
    if (language) longest = { language, end };
    const next = words[i + 1];
    if (!next || !BETWEEN_NAME_WORDS.test(text.slice(end, next.index))) break;
    key += ` ${nameKey(next[0])}`;
  }
  return longest;
}

const lastWordOf = (name: string): string => nameKey(name.match(NAME_WORD)?.at(-1) ?? "");

/** In a paper on Plains Cree, "Cree" means Plains Cree: a group's name goes to the member that is named most. */
function resolveGroups(mentions: Mention[]): Mention[] {
  const counts = new Map<string, number>();
  const members = new Map<string, { mention: Mention; count: number }>();
  for (const mention of mentions) {
    if (mention.scope !== "language" || !mention.name.includes(" ")) continue;
    const count = (counts.get(mention.code) ?? 0) + 1;
    counts.set(mention.code, count);
    const group = lastWordOf(mention.name);
    if (count > (members.get(group)?.count ?? 0)) members.set(group, { mention, count });
  }
  return mentions.flatMap((mention) => {
    const member = mention.scope === "language" ? undefined : members.get(lastWordOf(mention.name))?.mention;
    if (member) return [{ ...mention, code: member.code, name: member.name }];
    return mention.scope === "part" ? [] : [mention];
  });
}
