/** Gathers language and gloss lines into examples: rejoins wrapped ones, and chooses among the versions of a line. */

import { maxBy, runsOf } from "../../src/learn/tally.js";
import { countWords } from "../../src/lines/columns.js";
import {
  countBoundaries,
  isLatin,
  isPhonetic,
  lettersOf,
  ORIGINAL_SCRIPT,
  sharesLetters,
  UNSEGMENTED,
} from "../../src/lines/versions.js";
import { endsSentence, hasTag, inColumns, indentOf, joinedLine, type Keeper, type Line, singleSpaced } from "./line.js";

export interface LinePair {
  language?: Line;
  gloss?: Line;
}

/** Language lines, and the gloss lines right below them. */
export interface Row {
  languages: Line[];
  glosses: Line[];
}

export function rowsOf(lines: Line[]): Row[] {
  const rows: Row[] = [];
  for (const line of lines) {
    if (line.kind === "T") continue;
    if (rows.length === 0 || (line.kind === "L" && rows[rows.length - 1].glosses.length > 0)) {
      rows.push({ languages: [], glosses: [] });
    }
    rows[rows.length - 1][line.kind === "L" ? "languages" : "glosses"].push(line);
  }
  return rows;
}

/** A row continues the one above, unless it has a label or, with no translation to hold them together, follows a full stop. */
export function joinRows(rows: Row[], isTranslated: boolean, keep: Keeper): LinePair[] {
  const pairs: LinePair[] = [];
  for (const row of rows) for (const pair of pairsOf(row, isTranslated || rows.length > 1, keep)) pairs.push(pair);
  if (pairs.length === 1) return pairs;
  const continues = ({ language }: LinePair, _: unknown, i: number): boolean => {
    if (language?.label !== undefined || language?.judgment !== undefined) return false;
    return isTranslated || (pairs[i - 1].gloss !== undefined && !endsSentence(pairs[i - 1].language?.text ?? ""));
  };
  return runsOf(pairs, continues).map(joinPairs);
}

/** One language line for each gloss line. Other versions of a line, such as its usual spelling, are set aside. */
function pairsOf({ languages, glosses }: Row, mayWrap: boolean, keep: Keeper): LinePair[] {
  if (languages.length <= 1 && glosses.length <= 1) return [{ language: languages[0], gloss: glosses[0] }];
  const setAside = (line: Line): void => keep.aside(line, singleSpaced(line.text), "AL");
  if (glosses.length === 0) {
    const isVersion = (line: Line, i: number): boolean => mayWrap && i > 0 && !line.label && hasTag(line, "AL");
    languages.filter(isVersion).forEach(setAside);
    return languages.filter((line, i) => !isVersion(line, i)).map((language) => ({ language }));
  }
  const lastLabelled = languages.findLastIndex(({ label }, i) => label !== undefined || i === 0);
  const unglossed = languages.slice(0, lastLabelled).map((language) => ({ language }));
  const versions = languages.slice(lastLabelled);
  const [words, glossWords] = alignedVersions(versions, glosses);
  const chosen = new Set([...words, ...glossWords]);
  const isOther = (line: Line): boolean => !chosen.has(line);
  [...versions, ...glosses].filter(isOther).forEach(setAside);
  const language = runOn(words);
  if (language) {
    Object.assign(language, { label: versions[0].label, judgment: language.judgment ?? versions[0].judgment });
    noteSpellings(versions.filter(isOther), language, keep);
  }
  return [...unglossed, { language, gloss: runOn(glossWords) }];
}

function runOn(lines: Line[]): Line | undefined {
  if (lines.length <= 1) return lines[0];
  return joinedLine(lines, lines.map(({ text }, i) => (i === 0 ? text.trimEnd() : text.trim())).join(" "));
}

/** Sets each pair of lines to the right of the last, so that words stay above their glosses. */
function joinPairs(pairs: LinePair[]): LinePair {
  if (pairs.length === 1) return pairs[0];
  const cells = pairs.map(({ language, gloss }) => {
    const [upper, lower] = [language?.text.trimEnd() ?? "", gloss?.text.trimEnd() ?? ""];
    const margin = Math.min(indentOf(upper || lower), indentOf(lower || upper));
    return [upper.slice(margin), lower.slice(margin)];
  });
  const [words, glosses] = inColumns(cells, 2);
  const joined = (side: keyof LinePair, text: string): Line | undefined => {
    const lines = pairs.flatMap((pair) => pair[side] ?? []);
    return lines.length > 0 ? joinedLine(lines, text) : undefined;
  };
  return { language: joined("language", words), gloss: joined("gloss", glosses) };
}

/** A script, a transliteration, the phonetics and the morphemes. */
const MOST_VERSIONS = 4;
const PUNCTUATION = /\p{P}/gu;

/**
 * Of each line alone and of all run together, those whose word counts are closest. Of these a segmented line wins over
 * one that is not, and then the line next to the other.
 */
function alignedVersions(languages: Line[], glosses: Line[]): Line[][] {
  if (languages.length === 0) return [[], glosses];
  const readings = (lines: Line[], nearest: Line[]): Line[][] => [...nearest.map((line) => [line]), lines];
  const last = languages[languages.length - 1];
  // However the counts fall, the glosses' hyphens belong to the segmented line and not to its usual spelling.
  const isLastSegmented = countBoundaries(last.text) > 0 && glosses.some(({ text }) => countBoundaries(text) > 0);
  const mayBeGlossed = ({ text }: Line): boolean => !isLastSegmented || countBoundaries(text) > 0;
  const alone = languages.filter(mayBeGlossed).slice(-MOST_VERSIONS).reverse();
  const together = languages.filter((line) => mayBeGlossed(line) || !mayRespell(line, last));
  const textOf = (lines: Line[]): string => lines.map(({ text }) => text).join(" ");
  const pairings = readings(together, alone).flatMap((words) =>
    readings(glosses, glosses.slice(0, MOST_VERSIONS)).map((glossWords) => [words, glossWords]),
  );
  return maxBy(pairings, (pairing) => {
    const [upper, lower] = pairing.map(textOf);
    const isSegmented = countBoundaries(upper) > 0 && countBoundaries(upper) === countBoundaries(lower);
    return Number(isSegmented) / 2 - Math.abs(countWords(upper) - countWords(lower));
  });
}

/** The first line has the second's letters, or begins with them and runs on past a wrap. */
const mayRespell = (written: Line, segmented: Line): boolean =>
  sharesLetters(written.text, segmented.text) || sharesLetters(segmented.text, written.text);

/** Notes which of the versions that were set aside is the sentence in its own script, and which its usual spelling. */
function noteSpellings(others: Line[], aligned: Line, keep: Keeper): void {
  const candidates = others.filter((line) => !isPhonetic(line.text) && !hasTag(line, "CR"));
  const original = isLatin(aligned.text) ? candidates.find(({ text }) => !isLatin(text)) : undefined;
  const spelled = candidates.find(({ text }) => spells(text, aligned.text));
  if (original) keep.note(ORIGINAL_SCRIPT, singleSpaced(original.text));
  if (spelled) keep.note(UNSEGMENTED, singleSpaced(spelled.text));
}

/** Word for word, since the same words in another order are another sentence. */
function spells(written: string, segmented: string): boolean {
  if (countBoundaries(written) > 0 && countBoundaries(written) >= countBoundaries(segmented)) return false;
  const wordsOf = (text: string): string[] => text.replace(PUNCTUATION, "").split(/\s+/).map(lettersOf).filter(Boolean);
  const [words, parts] = [wordsOf(written), wordsOf(segmented)];
  if (words.length !== parts.length) return sharesLetters(written, segmented);
  const alike = words.filter((word, i) => word[0] === parts[i][0] || sharesLetters(word, parts[i]));
  const isMoved = words.some((word, i) => word !== parts[i] && parts.includes(word) && words.includes(parts[i]));
  return !isMoved && alike.length * 2 > words.length && sharesLetters(written, segmented);
}
