/** Gives every line one kind, and the right one. */

import { isWordless } from "../../src/gloss/punctuation.js";
import { countWords } from "../../src/lines/columns.js";
import { isOnlyLabels, startsWithLabel, withoutLabels } from "./labels.js";
import { blank, copyOf, endsSentence, hasTag, type Line } from "./line.js";
import { isQuoted } from "./quotes.js";

type Retagging = (lines: Line[]) => void;

const QUOTE_AFTER_WORD = /(?<=\S) +(?=[‘“„«]|[`'"]{1,2}[^'"’”]{1,400}['"’”](?!\p{L}))/u;
const QUOTE_AFTER_GAP = /(?<=\S) {2,}(?=[‘“„«`'"])/;
const SLASH = /(?<=[.?!]) \/ /;
const GAP = /(?<=[^\s.)]) {2,}(?=\S)/;
const GAPS = /(?<=\S) {2,}(?=\S)/g;
/** `cf. older gel-dü-m`, `(< gel-dü-m)` */
const COMPARISON = /^ *\(?(?:cf|cp|vs|i\.e|compare|versus)[.:,]* |^ *\([<←] /i;

/** `pöytä  'table'` (L-T) becomes two lines, as does a line whose translation stands beside it untagged. */
function splitSharedLines(lines: Line[]): Line[] {
  if (lines.every(({ kind }) => kind.length === 1) && lines.some(({ kind }) => kind === "T")) return lines;
  const lacksTranslation = !lines.some(({ kind }) => kind.endsWith("T"));
  const split: Line[] = [];
  let waiting: Line | undefined;
  lines.forEach((line, i) => {
    const [first, second] = lacksTranslation && isGlossed(line) ? [line.kind, "T"] : line.kind.split("-");
    const at = second && first !== "M" ? partingPlace(line, partnerOf(lines, i)) : undefined;
    const above = split.at(-1);
    const isWrapped = at === undefined && line.kind.endsWith("-T") && above?.kind === "T" && !isQuoted(above.text);
    split.push(second ? copyOf(line, line.text.slice(0, at).trimEnd(), isWrapped ? "T" : first) : line);
    if (waiting) split.push(waiting);
    waiting = undefined;
    if (at === undefined) return;
    const right = copyOf(line, blank(line.text, 0, at), second);
    if (second === "T" && first === "L" && lines[i + 1]?.kind === "G") waiting = right;
    else split.push(right);
  });
  return split;
}

const isGlossed = ({ kind }: Line): boolean => kind === "L" || kind === "G";

/** The gloss below a language line, or the language line above a gloss, if it is that alone. */
function partnerOf(lines: Line[], at: number): Line | undefined {
  const { kind } = lines[at];
  const [partner, wanted] = kind === "G-T" ? [lines[at - 1], "L"] : kind === "L-T" ? [lines[at + 1], "G"] : [];
  return partner?.kind === wanted ? partner : undefined;
}

/** Aligned words have gaps between them too, so the line parts only after it has as many words as its partner. */
function gapAfterWords(text: string, partner: Line): number | undefined {
  const wanted = countWords(withoutLabels(partner.text));
  if (countWords(withoutLabels(text)) <= wanted + 1 && !endsSentence(text)) return undefined;
  for (const { 0: gap, index } of text.matchAll(GAPS)) {
    if (countWords(withoutLabels(text.slice(0, index))) >= wanted) return index + gap.length;
  }
  return undefined;
}

function partingPlace({ kind, text }: Line, partner: Line | undefined): number | undefined {
  const isTagged = kind.length > 1;
  for (const pattern of isTagged ? [QUOTE_AFTER_GAP, QUOTE_AFTER_WORD, SLASH, GAP] : [QUOTE_AFTER_GAP]) {
    if (pattern === GAP && partner) return gapAfterWords(text, partner);
    const match = pattern.exec(text);
    if (!match || isOnlyLabels(text.slice(0, match.index))) continue;
    const at = match.index + match[0].length;
    if (isTagged || (isQuoted(text.slice(at)) && "‘“„«".includes(text[at]))) return at;
  }
  return undefined;
}

/** A line with no word in it: stray accents, a rule, or the number of an example whose text was lost. */
const demoteWordlessLines: Retagging = (lines) => {
  for (const line of lines) {
    const isEmpty = isWordless(line.text) ? "LGT".includes(line.kind) : line.kind === "L" && isOnlyLabels(line.text);
    if (isEmpty) line.kind = "M";
  }
};

/** A numbered line tagged M, right above a gloss and below no language line of that gloss, is the language line. */
const promoteGlossedLine: Retagging = (lines) => {
  for (let i = 0; i + 1 < lines.length; i++) {
    if (lines[i].kind !== "M") continue;
    const [above, line, gloss] = [lines[i - 1], lines[i], lines[i + 1]];
    if (gloss.kind !== "G" || hasTag(line, "LN", "CN") || isQuoted(gloss.text)) continue;
    if (!startsWithLabel(line.text) || isOnlyLabels(line.text)) continue;
    if (above?.kind === "L" && startsWithLabel(above.text)) continue;
    line.kind = "L";
    if (above?.kind === "L") above.kind = "M";
  }
};

/** A sentence in quotes is a translation: this example's if it is tagged G, the last one's if it opens the record. */
const retagQuotedLines: Retagging = (lines) => {
  if (lines.length > 1 && lines[0].kind === "L" && lines[1].kind === "L" && isQuotedSentence(lines[0]))
    lines[0].kind = "M";
  for (let i = 1; i < lines.length; i++) {
    if (lines[i].kind !== "G" || !isQuotedSentence(lines[i])) continue;
    // Quoted speech is glossed in quotes too.
    const [above, line, below] = [lines[i - 1], lines[i], lines[i + 1]];
    const fitsWords = above.kind === "L" && countWords(line.text) === countWords(above.text);
    if (!below || !(isQuoted(below.text) || (fitsWords && below.kind === "T"))) line.kind = "T";
  }
};

const isQuotedSentence = ({ text }: Line): boolean => isQuoted(text) && endsSentence(text);

/** What stands above an example's number with no number or gloss of its own is the text that introduces it. */
const demoteIntroduction: Retagging = (lines) => {
  if (lines.length < 3 || (lines[0].kind === "L" && lines[1].kind === "G")) return;
  const numbered = lines.findIndex(({ kind, text }) => kind !== "M" && (kind !== "L" || startsWithLabel(text)));
  if (numbered < 1 || lines[numbered].kind !== "L" || lines[numbered + 1]?.kind !== "G") return;
  for (const line of lines.slice(0, numbered)) line.kind = "M";
};

/** A form that is cited for comparison, with no gloss of its own, does not continue the sentence above it. */
const demoteComparisons: Retagging = (lines) => {
  for (let i = 1; i < lines.length; i++) {
    const line = lines[i];
    if (line.kind !== "L" || lines[i + 1]?.kind === "G") continue;
    const isVersion =
      hasTag(line, "AL") && lines[i - 1].kind === "G" && lines[i + 1]?.kind !== "L" && !startsWithLabel(line.text);
    if (!isVersion && !COMPARISON.test(line.text)) continue;
    line.kind = "M";
    line.tags = ["AL"];
  }
};

const RETAGGINGS: Retagging[] = [
  demoteWordlessLines,
  promoteGlossedLine,
  demoteIntroduction,
  demoteComparisons,
  retagQuotedLines,
];

export function retag(cleaned: Line[]): Line[] {
  const lines = splitSharedLines(cleaned);
  for (const rule of RETAGGINGS) rule(lines);
  return lines;
}
