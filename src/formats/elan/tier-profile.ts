/** What the name and the content of one ELAN tier suggest that it holds. */

import { asUpos } from "../../example/tags.js";
import { shareOf, tally } from "../../learn/tally.js";
import { lazy, readTable } from "../../resources.js";
import { isPlaceholder } from "../given.js";
import { englishShare, gramShare } from "../line-kinds.js";
import { tokensOf } from "../lines.js";
import type { ElanTier } from "./document.js";

export interface TierProfile {
  /** The name without its speaker: `ge` for `ge@Ana`. */
  name: string;
  speaker: string;
  /** By `LANG_REF`, or by a name from FLEx. */
  language?: string;
  /** The roles that its name or type hints at. */
  hints: Set<string>;
  /** How many of its annotations hold something. */
  count: number;
  /** In the mean annotation. */
  words: number;
  /** Shares of its tokens. */
  grams: number;
  english: number;
  tags: number;
  boundaries: number;
  /** The share of its annotations that are numbers or identifiers. */
  numbers: number;
  trigrams: Map<string, number>;
}

/** Enough to tell a tier's kind, in a fixed time. */
const SAMPLE = 400;
/** `A_morph-gls-en`, as ELAN names what it imports from FLEx. */
const FLEX_NAME = /^(?:(.+)_)?((?:interlinear-text|paragraph|phrase|word|morph)-[a-zA-Z]+(?:-([a-z]{2,3})(?:-.*)?)?)$/;
/** `tx@Ana`, `tx-A`, `words S1`; then `A_tx`, `S1 words`. */
const SPEAKER_LAST = /^(.+?)(?:@(.+)|[-_ .]([A-Z]|(?:[Ss][Pp]?)?\d{1,2}))$/;
const SPEAKER_FIRST = /^([A-Z]|[Ss][Pp]?\d{1,2})[-_ .](.+)$/;
const IDENTIFIER = /^\S*\d[a-z]?$|^\S+ \d+$/;
/** On a tier of tags, affixes have labels that are no word class. */
const AFFIX = /^[-=]|[-=]$|^(?:su?f+i?x?|pr?e?fi?x|aff(?:ix)?)$/i;
const IN_CAPITALS = /\p{Lu}{2}|\d\p{L}|[ᴀ-ᴢ]/u;
/** Space beside a morpheme boundary: `kedi -ler`. */
const LOOSE_BOUNDARY = /(?<=\S) +(?=[-=~]\S)|(?<=\S[-=~])(?<!--) +(?=\S)/g;

const usualNames = lazy(() =>
  readTable("elan-tier-names.tsv").map(([role, names]) => [role, names.split(" ")] as const),
);

/** The words of a line, also where its morphemes stand apart. */
export const wordsIn = (line: string): string[] => tokensOf(line.replace(LOOSE_BOUNDARY, ""));

export function profileOfTier(tier: ElanTier): TierProfile {
  const filled = tier.annotations.flatMap(({ value }) => (isPlaceholder(value) ? [] : value));
  const step = Math.ceil(filled.length / SAMPLE);
  const values = filled.filter((_, i) => i % step === 0);
  const tokens = values.flatMap(wordsIn).slice(0, 4 * SAMPLE);
  const { name, speaker, language } = readName(tier);
  const capitals = shareOf(tokens, (token) => IN_CAPITALS.test(token));
  const labels = values.filter((value) => !AFFIX.test(value));
  return {
    name,
    speaker,
    language: tier.language ?? language,
    hints: hintsIn(name, tier.type),
    count: filled.length,
    words: values.flatMap(wordsIn).length / (values.length || 1),
    // Many affixes of any language spell a gram in lower case.
    grams: Math.max(capitals, gramShare(tokens) / 2),
    english: englishShare(tokens.filter((token) => token !== token.toUpperCase())),
    tags: shareOf(labels, (value) => asUpos(value) !== undefined),
    boundaries: shareOf(tokens, (token) => /[-=~]/.test(token)),
    numbers: shareOf(values, (value) => IDENTIFIER.test(value)),
    trigrams: trigramsOf(tokens),
  };
}

function readName({ id, participant }: ElanTier): Pick<TierProfile, "name" | "speaker" | "language"> {
  const [, flexSpeaker = "", flexName, language] = FLEX_NAME.exec(id) ?? [];
  if (flexName) return { name: flexName, speaker: participant || flexSpeaker, language };
  const [, before, at, letter] = SPEAKER_LAST.exec(id) ?? [];
  if (before) return { name: before, speaker: participant || (at ?? letter) };
  const [, first, after] = SPEAKER_FIRST.exec(id) ?? [];
  if (after) return { name: after, speaker: participant || first };
  const parts = participant.length > 1 ? id.split(participant) : [id];
  return { name: parts.length > 1 ? parts.join("").replace(/^[-_ .]+|[-_ .]+$/g, "") : id, speaker: participant };
}

/** FLEx calls a phrase's translation its gloss. */
function hintsIn(name: string, type: string): Set<string> {
  if (name.startsWith("phrase-gls")) return new Set(["translation"]);
  const described = FLEX_NAME.test(name) ? name.split("-", 2).join(" ") : `${name} ${type}`;
  const words = described
    .replace(/(?<=\p{Ll})(?=\p{Lu})/gu, " ")
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .split(/\P{L}+/u);
  const matches = (usual: string): boolean =>
    usual.endsWith("*") ? words.some((word) => word.startsWith(usual.slice(0, -1))) : words.includes(usual);
  return new Set(usualNames().flatMap(([role, names]) => (names.some(matches) ? role : [])));
}

function trigramsOf(tokens: string[]): Map<string, number> {
  const letters = tokens.join("").normalize("NFD").toLowerCase().replace(/\P{L}/gu, "");
  return tally(Array.from({ length: letters.length - 2 }, (_, i) => letters.slice(i, i + 3)));
}

/** From 0 to 1: the cosine of their letter trigrams. Above a half, two tiers spell the same speech. */
export function resemblance(first: ElanTier, second: ElanTier): number {
  const [ours, theirs] = [first.profile.trigrams, second.profile.trigrams];
  const dot = (one: Map<string, number>, other: Map<string, number>): number =>
    [...one].reduce((sum, [trigram, count]) => sum + count * (other.get(trigram) ?? 0), 0);
  return dot(ours, theirs) / (Math.sqrt(dot(ours, ours) * dot(theirs, theirs)) || 1);
}

/** Tiers that resemble each other more than this spell the same speech. */
export const SAME_SPEECH = 0.4;
