/** Finds where a document names languages. */

import { nameInLabel } from "../../formats/language-names.js";
import { findLanguoid } from "../../languages/glottolog.js";
import { UNDETERMINED } from "../../languages/language.js";
import { groupBy, seenOften, tally } from "../../learn/tally.js";
import { type LineProfile, withoutScripts } from "../lines/profile.js";
import type { EnglishCount, Paper } from "../lines/reading.js";
import { codeOfName, languageNames, NAME_WORD, type NamedLanguage, nameKey, respelt } from "./names.js";

export interface Mention extends NamedLanguage {
  /** As the document spells it. */
  name: string;
  line: LineProfile;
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
/** "Dutch-based" and "French-speaking" say that something else is meant. */
const COMPOUND = /^[-‐]\s?(?:based|speaking|lexified|lexifier|derived|influenced)\b/;
const STARTS_CAPITAL = /^\p{Lu}/u;
const BETWEEN_NAME_WORDS = /^[\s\-‐–/]+$/;
/** As in "Pennsylvania German (PG)". */
const ABBREVIATION = /^\s*\((?:(?:henceforth|hereafter)[,:]?\s+)?(\p{Lu}\p{L}{0,2}\p{Lu})\)/u;

/** As in "Hinuq (Nakh-Daghestanian; ISO 639-3: gin)". */
const DECLARED_CODE =
  /(\p{Lu}[\p{L}\p{M}'’]{2,30}) ?[([][^()[\]]{0,40}\bISO(?:[ -]?639(?:-3)?)?(?: code)?:? \[?([a-z]{3})\b/u;
/** A group that is named this often is a topic, and then "Cuzco" alone may stand for Cuzco Quechua. */
const TOPIC_FROM = 5;

export function findMentions(paper: Paper): Mention[] {
  const declared = declaredNames(paper);
  const mentions = scan(paper, declared, []);
  const groups = mentions.filter(({ scope }) => scope !== "language").map(({ name }) => lastWordOf(name));
  const topics = seenOften(tally(groups), TOPIC_FROM);
  return resolveGroups(topics.length > 0 ? scan(paper, declared, topics) : mentions);
}

/** The names that a document gives a code for itself, and those of its title and its examples' labels that the tables lack. */
function declaredNames({ lines, subject }: Paper): Map<string, NamedLanguage> {
  const declared = new Map<string, NamedLanguage>();
  const isKnown = (name: string): boolean => Boolean(codeOfName(name) || respelt(name));
  if (subject && codeOfName(subject.name) === undefined) {
    declared.set(subject.name, { code: subject.code, isListed: subject.code !== UNDETERMINED.code, scope: "language" });
  }
  for (const { body, numbering } of lines) {
    const label = numbering === "none" ? undefined : nameInLabel(body);
    if (label && !declared.has(label) && !isKnown(label) && !body.match(NAME_WORD)?.some(codeOfName)) {
      declared.set(label, { code: findLanguoid(label)?.code ?? UNDETERMINED.code, isListed: false, scope: "language" });
    }
    const [, name, code] = (body.includes("ISO") && DECLARED_CODE.exec(body)) || [];
    if (name) declared.set(name, { code, isListed: true, scope: "language" });
  }
  return declared;
}

function scan({ lines, englishCount }: Paper, declared: Map<string, NamedLanguage>, topics: string[]): Mention[] {
  const phrases = [...declared].filter(([name]) => name.includes(" "));
  const guess = (word: string): NamedLanguage | undefined =>
    englishCount(word.toLowerCase()) > 1
      ? undefined
      : (topics.map((group) => languageNames().byKey.get(`${nameKey(word)} ${group}`)).find(Boolean) ?? respelt(word));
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
      const phrase = phrases.find(([name]) => text.startsWith(name, index));
      const found =
        (phrase && { language: phrase[1], end: index + phrase[0].length }) ??
        alone(short ?? declared.get(word)) ??
        longestName(text, words, i) ??
        alone(guess(word));
      if (!found || (!short && isOrdinaryWord(text, index, found.end, englishCount))) continue;
      taken = found.end;
      const mention = {
        ...found.language,
        name: short?.name ?? text.slice(index, found.end).replace(/\s+/g, " "),
        line,
        place,
        before: text.slice(Math.max(index - CONTEXT, 0), index),
        after: text.slice(found.end, found.end + CONTEXT),
      };
      const abbreviation = ABBREVIATION.exec(mention.after)?.[1];
      if (abbreviation?.startsWith(word[0])) abbreviations.set(abbreviation, mention);
      if (mention.code !== ENGLISH && !COMPOUND.test(mention.after)) mentions.push(mention);
    }
    taken -= own.length + 1;
  });
  return mentions;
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
  const { bySpelling, byKey, beginnings } = languageNames();
  let longest: Found | undefined;
  let key = nameKey(words[first][0]);
  for (let i = first; beginnings.has(key); i++) {
    const end = words[i].index + words[i][0].length;
    const language = bySpelling.get(text.slice(words[first].index, end).toLowerCase()) ?? byKey.get(key);
    if (language) longest = { language, end };
    const next = words[i + 1];
    if (!next || !BETWEEN_NAME_WORDS.test(text.slice(end, next.index))) break;
    key += ` ${nameKey(next[0])}`;
  }
  return longest;
}

const lastWordOf = (name: string): string => nameKey(name.match(NAME_WORD)?.at(-1) ?? "");

/**
 * In a paper on Plains Cree, "Cree" means Plains Cree: a group's name goes to the member that has most of the members'
 * mentions by far. Where several are named alike, it tells nothing.
 */
function resolveGroups(mentions: Mention[]): Mention[] {
  const full = mentions.filter(({ scope, name }) => scope === "language" && name.includes(" "));
  const counts = tally(full.map(({ code }) => code));
  const countOf = (member: Mention | undefined): number => counts.get(member?.code ?? "") ?? 0;
  const distinct = [...new Map(full.map((mention) => [mention.code, mention])).values()];
  distinct.sort((a, b) => countOf(b) - countOf(a));
  const members = groupBy(distinct, ({ name }) => lastWordOf(name));
  return mentions.flatMap((mention) => {
    if (mention.scope === "language") return [mention];
    const [first, second] = members.get(lastWordOf(mention.name)) ?? [];
    if (!first) return mention.scope === "part" ? [] : [mention];
    return countOf(first) > 2 * countOf(second) ? [{ ...mention, code: first.code, name: first.name }] : [];
  });
}
