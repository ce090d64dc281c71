/** The languages that a document names, with what the whole document says for each. */

import { type Language, UNDETERMINED } from "../../languages/language.js";
import type { Features } from "../../learn/ranker.js";
import { byFrequency, groupBy, shareOf } from "../../learn/tally.js";
import { lazy, readTable } from "../../resources.js";
import type { Paper } from "../lines/reading.js";
import { findMentions, type Mention } from "./mentions.js";
import { codeOfName } from "./names.js";

export interface Candidate {
  language: Language;
  /** The code of the last word of its name: Swiss German looks much like German. */
  relative: string | undefined;
  /** In the order of the document. */
  mentions: Mention[];
  /** Its share of all mentions. */
  share: number;
  features: Features;
}

const TITLE_LINES = 4;
const OPENING_LINES = 30;
const cues = lazy(() => {
  const words = new Map(readTable("language-cues.tsv").map(([side, ...own]) => [side, own.join("|")]));
  return {
    before: new RegExp(`\\b(?:${words.get("before")})\\s+$`, "i"),
    after: new RegExp(`^\\s*(?::|(?:${words.get("after")})s?\\b)`, "i"),
  };
});
/** As in "Bell (1990)", "Bell & Hale", "Bell, A." and "Alan Bell". */
const FOLLOWS_AUTHOR = /^(?:['’]s)?,?\s*(?:\(?(?:19|20)\d\d|&|et al|\p{Lu}\.)/u;
const LEADS_TO_SURNAME = /(?:\p{Lu}\.|&)\s*$/u;

const isUsedAsLanguage = ({ before, after }: Mention): boolean =>
  cues().before.test(before) || cues().after.test(after) || (before.endsWith("(") && /^[),;]/.test(after));
const isUsedAsAuthor = ({ before, after }: Mention): boolean =>
  FOLLOWS_AUTHOR.test(after) || LEADS_TO_SURNAME.test(before);

/** `dataPlaces` are the language, gloss and translation lines, where a name is mostly a word of the example. */
export function findCandidates(paper: Paper, dataPlaces: Set<number>): Candidate[] {
  const mentions = findMentions(paper).filter((mention) => !dataPlaces.has(mention.place) || isSetApart(mention));
  const byLanguage = groupBy(mentions, ({ code, name }) => (code === UNDETERMINED.code ? name.toLowerCase() : code));
  const named = [...byLanguage.values()].filter(meansLanguage);
  const most = Math.max(1, ...named.map((own) => own.length));
  const total = named.reduce((sum, own) => sum + own.length, 0);
  return named.map((own) => ({
    language: { name: commonestName(own), code: own[0].code },
    relative: codeOfName(own[0].name.split(" ").at(-1) ?? ""),
    mentions: own,
    share: own.length / total,
    features: [
      ["mentions", Math.log(own.length / most) / 2],
      ["title", Number(own[0].place < TITLE_LINES || own[0].name === paper.subject?.name)],
      ["opening", Number(own[0].place < OPENING_LINES)],
      ["listed", Number(own.some(({ isListed }) => isListed))],
      ["asLanguage", Math.log1p(Math.min(own.filter(isUsedAsLanguage).length, 10))],
    ],
  }));
}

/** At the end of its line, in brackets or after a gap. */
function isSetApart({ name, line, before, after }: Mention): boolean {
  const endsLine = line.aside.includes(name) || line.body.endsWith(name);
  return endsLine && /(?:[([]|\s\s)$/.test(before) && !/^\s\p{Ll}/u.test(after);
}

/** Thousands of languages have the name of a person, a place or a word: Sara, Bench, Even. Usage tells which is meant. */
function meansLanguage(mentions: Mention[]): boolean {
  const name = commonestName(mentions);
  if (mentions.some(({ isListed }) => isListed) || name.includes(" ")) return true;
  const isAcronym = name.length <= 4 && name === name.toUpperCase();
  if (isAcronym || shareOf(mentions, isUsedAsAuthor) >= 0.3) return false;
  const isHeading = ({ before, after, line }: Mention): boolean =>
    before === "" && /^\s*(?:\(|$)/.test(after.slice(0, line.body.length - name.length));
  const asLanguage = shareOf(mentions, (mention) => isUsedAsLanguage(mention) || isHeading(mention));
  return asLanguage >= (name.length <= 3 ? 0.4 : name.length <= 6 ? 0.15 : 0.05);
}

/** A spelling in capitals, as in a heading, is taken only if there is no other. */
function commonestName(mentions: Mention[]): string {
  const names = mentions.map(({ name }) => name);
  return byFrequency(names.filter((name) => name !== name.toUpperCase()))[0] ?? names[0];
}
