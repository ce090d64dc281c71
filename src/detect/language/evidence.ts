/** What speaks for each candidate language as that of one example (after Xia, Lewis and Poon 2009). */

import { mayBeWord } from "../../formats/language-names.js";
import type { Language } from "../../languages/language.js";
import type { Features } from "../../learn/ranker.js";
import { coreOf, type FoundExample } from "../lines/labels.js";
import type { LineProfile } from "../lines/profile.js";
import type { Paper } from "../lines/reading.js";
import { type Candidate, findCandidates } from "./candidates.js";
import { type KnownLanguages, languageWords, likeness, piecesOf, wordPiece } from "./likeness.js";

export interface ExampleEvidence {
  candidates: Candidate[];
  /** For each candidate. */
  features: Features[];
  pieces: Set<number>;
  /** Whether it is a later part, such as (b), of the example before it. */
  continues: boolean;
  /** Whether any language is named since the example before it. */
  followsName: boolean;
  /** The language that a label in its own heading or margin gives it. */
  labelled?: Language;
}

/** Places among the text lines. */
interface Extent {
  first: number;
  last: number;
  /** The line with the number of the whole example, such as (12), or else the first. */
  head: number;
}

/** An example weighs the languages named most and those named nearest, so a long survey costs no more per example. */
const SHORTLIST = 12;
/** A line with at most this many words that names a language is a heading. */
const HEADING_WORDS = 7;

/** To the likest of the languages. One that has no profile is neither like nor unlike. */
function likenessTo(codes: string[], pieces: Set<number>, { profiles, background }: KnownLanguages): number {
  const own = codes.map((code) => profiles.get(code));
  return Math.max(...own.map((profile) => (profile ? likeness(pieces, profile, background) : 0)));
}

export function gatherEvidence(paper: Paper, examples: FoundExample[], known: KnownLanguages): ExampleEvidence[] {
  const { lines } = paper;
  const placeOf = new Map(lines.map(({ index }, place) => [index, place]));
  const places = examples.map((example) => coreOf(example).flatMap(({ index }) => placeOf.get(index) ?? []));
  const all = findCandidates(paper, new Set(places.flat()));
  const commonest = all.toSorted((a, b) => b.mentions.length - a.mentions.length).slice(0, SHORTLIST);
  const extents = extentsOf(places, lines);

  return examples.map((example, i) => {
    const extent = extents[i];
    const previousEnd = extents[i - 1]?.last ?? -1;
    const nearest = all.map((candidate) => surroundings(candidate, extent)).sort((a, b) => a.above - b.above);
    const near = nearest.filter(
      ({ candidate, inside, below }, order) =>
        order < SHORTLIST || inside || below < 10 || commonest.includes(candidate),
    );
    const words = languageWords(example);
    const pieces = piecesOf(words);
    const wholeWords = new Set(words.map(wordPiece));
    // Where no language is named nearby, the document's own subject is the likelier.
    const unnamed = near.some(({ inside }) => inside)
      ? 0
      : 1 - closeness((near[0]?.above ?? 0) - (extent.first - extent.head), 10);
    const namedAround = near.reduce((sum, { countAround }) => sum + countAround, 1);
    const features = near.map((seen): Features => {
      const { language, relative = language.code } = seen.candidate;
      const alike = likenessTo([language.code, relative], pieces, known);
      const order = near.filter(({ above }) => above < seen.above).length;
      // Likenesses are small, so they are scaled to the other features' range of about 0 to 1.
      return [
        ...seen.candidate.features,
        ...nearnessFeatures(seen, order, extent, lines),
        ["sameWords", likenessTo([language.code, relative], wholeWords, known) * 5],
        ["topic", (seen.countAround / namedAround) * unnamed],
        ["subject", seen.candidate.share * unnamed],
        ["soleSubject", seen.candidate.share ** 3],
        ["like", Math.max(alike, 0) * 3],
        ["unlike", Math.min(alike, 0) * 3],
      ];
    });
    const followsName = near.some(({ inside, above }) => inside || extent.first - above > previousEnd);
    return {
      candidates: near.map(({ candidate }) => candidate),
      features,
      pieces,
      continues: extent.head <= previousEnd,
      followsName,
      labelled: near.find((seen) => isLabel(seen, extent, previousEnd, lines))?.candidate.language,
    };
  });
}

/** Whether the name stands alone, or with a source in brackets, between the example's number and its words or beside them. */
function isLabel(seen: Surroundings, extent: Extent, previousEnd: number, lines: LineProfile[]): boolean {
  const { name } = seen.candidate.language;
  const place = extent.first - seen.above;
  const inHeading = place >= extent.head && place > previousEnd && lines[place].body.startsWith(name);
  const isAlone = inHeading && /^\s*(?:$|[(,:;[])/.test(lines[place].body.slice(name.length));
  const inMargin =
    seen.inside && lines.slice(extent.first, extent.last + 1).some(({ aside }) => aside.trim().slice(1, -1) === name);
  return (isAlone || inMargin) && name.length > SHORT_NAME && !mayBeWord(seen.candidate.language);
}

/** In letters. A shorter name is as likely a speaker's or a one-word sentence. */
const SHORT_NAME = 4;

/** A lettered part follows the part before it within this many lines. */
const PART_GAP = 4;

function extentsOf(places: number[][], lines: LineProfile[]): Extent[] {
  const extents: Extent[] = [];
  for (const own of places) {
    const [first = 0, last = first] = [own[0], own.at(-1)];
    const previous = extents.at(-1);
    const top = Math.max(first - PART_GAP, (previous?.last ?? -1) + 1);
    const numbered = lines.slice(top, first + 1).findLastIndex(({ numbering }) => /number|both/.test(numbering));
    const isPart = previous && first - previous.last <= PART_GAP;
    extents.push({ first, last, head: numbered >= 0 ? top + numbered : isPart ? previous.head : first });
  }
  return extents;
}

interface Surroundings {
  candidate: Candidate;
  /** Lines to the nearest mention on each side; huge if there is none. */
  above: number;
  below: number;
  inside: boolean;
  /** Mentions in the last `RECENT_LINES`. */
  countAbove: number;
  /** Mentions within `CHAPTER_LINES` on each side. */
  countAround: number;
}

const RECENT_LINES = 60;
const CHAPTER_LINES = 200;

function surroundings(candidate: Candidate, { first, last }: Extent): Surroundings {
  const { mentions } = candidate;
  const countBefore = (place: number): number => {
    let [low, high] = [0, mentions.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (mentions[middle].place < place) low = middle + 1;
      else high = middle;
    }
    return low;
  };
  const [before, through] = [countBefore(first), countBefore(last + 1)];
  const far = Number.MAX_SAFE_INTEGER;
  return {
    candidate,
    above: before > 0 ? first - mentions[before - 1].place : far,
    below: through < mentions.length ? mentions[through].place - last : far,
    inside: through > before,
    countAbove: before - countBefore(first - RECENT_LINES),
    countAround: countBefore(last + CHAPTER_LINES) - countBefore(first - CHAPTER_LINES),
  };
}

/** 1 at no distance, and a half at `half` lines. */
const closeness = (distance: number, half: number): number => half / (half + Math.max(distance, 0));

/** `order` is how many other languages were named since this one was. */
function nearnessFeatures(seen: Surroundings, order: number, extent: Extent, lines: LineProfile[]): Features {
  const { above, below, inside, countAbove } = seen;
  const { first, last, head } = extent;
  const isHeading = (place: number): boolean => lines[place].words.length <= HEADING_WORDS;
  const number = lines[head].number;
  // As in "the Even sentence in (12)".
  const refers = (place: number): boolean =>
    number !== "" && [place, place + 1].some((at) => lines[at]?.body.includes(`(${number}`));
  const features: Features = [
    ["inside", Number(inside)],
    ["below", closeness(below, 5)],
    ["labelBelow", Number(below === 1 && isHeading(last + 1) && lines[last + 1].numbering === "none")],
    ["refersBack", Number(below < 6 && refers(last + below))],
  ];
  if (above > first) return [...features, ["neverAbove", -1]];
  const place = first - above;
  const nearest = Number(order === 0);
  return [
    ...features,
    ["justAbove", closeness(head - place, 3)],
    ["above", closeness(head - place, 30)],
    ["oftenAbove", Math.log1p(countAbove)],
    ["nearest", nearest * closeness(head - place, 100)],
    ["nearestJustAbove", nearest * closeness(head - place, 3)],
    ["heading", nearest * Number(isHeading(place)) * closeness(head - place, 3)],
    ["inNumberedExample", nearest * Number(place >= head)],
    ["refers", Number(head - place < 12 && refers(place))],
  ];
}
