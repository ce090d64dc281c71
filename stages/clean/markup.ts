/** Takes out co-indices, other raised or lowered text, and the brackets and labels that show constituents. */

import { CATEGORY } from "../../src/gloss/punctuation.js";
import { countWords } from "../../src/lines/columns.js";
import { lazy, readTable } from "../../src/resources.js";
import { closeUp, HOLE, holes, type Line, type LineRule } from "./line.js";

/** Text from a PDF has raised and lowered letters as `^{h}` and `_{i}`. */
const SCRIPT = /([_^])\{([^{}]{0,30})\}(?:(?<=\[_\{\w\})['’′])?/g;
const INDEX = /^[ *∗?#/,+&()'’′-]*(?:(?:[h-nxyz]{1,2}|\d|arb)(?:[ *∗?#/,+&()'’′-]+|$))*$/;
const RAISED: Record<string, string> = { h: "ʰ", w: "ʷ", j: "ʲ", y: "ʸ", n: "ⁿ" };
const SECONDARY_ARTICULATION = /^[hwjyn]{1,2}$/;
const DIGITS = /^\d+$/;
const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const BEFORE_FOOTNOTE = /[.,;!?’”'")\]]/;

/** `Maria_{i}` loses its index and `came.^{3}` its footnote; `k^{h}a` is `kʰa`, and the gloss `us_{dat}` is `us.dat`. */
export const resolveScripts: LineRule = (line, _partner, keep) => {
  const { text } = line;
  if (!text.includes("{")) return;
  // A raised number is a tone, unless it is the only one and ends the line.
  const [firstRaised, end] = [text.indexOf("^{"), text.trimEnd().length];
  let lastEnd = -1;
  const resolved = text.replace(SCRIPT, (script: string, mark: string, content: string, start: number) => {
    const before = text[start - 1] ?? " ";
    const isChained = start === lastEnd;
    const isFootnote = start === firstRaised && start + script.length === end && DIGITS.test(content);
    const spelling = isFootnote || isChained ? undefined : spell(line.kind, mark, content, before);
    if (spelling !== undefined) return spelling.padEnd(script.length, HOLE);
    lastEnd = start + script.length;
    if (mark === "_") markIndexed(line, text, start);
    keep.note("markup", script);
    return holes(script);
  });
  line.text = closeUp(resolved);
};

/** How raised or lowered text is written in the word, if it is a part of the word. */
function spell(kind: string, mark: string, content: string, before: string): string | undefined {
  const isNumber = DIGITS.test(content);
  if (before === "[" || before === "]" || kind === "T") return undefined;
  if (mark === "^" && isNumber && BEFORE_FOOTNOTE.test(before)) return undefined;
  if (kind === "L" && mark === "^" && isNumber) return content.replace(/\d/g, (digit) => RAISED_DIGITS[Number(digit)]);
  if (kind === "L" && mark === "^" && SECONDARY_ARTICULATION.test(content))
    return content.replace(/./g, (letter) => RAISED[letter]);
  if (INDEX.test(content)) return undefined;
  if (kind === "G") return /\p{L}/u.test(before) ? `.${content}` : content;
  return before === " " ? content : undefined;
}

/** `_i`, `ᵢ`, and the `½` or `¾` that some PDF fonts give for them, at the end of a word. */
const PLAIN_INDEX =
  /(?<=[\p{L}\p{M}\]])(?:_[*?]?[ijk](?:\/[*?]?[ijk]){0,3}|[ᵢⱼₖ½¾](?:[/*?,]{1,3}[ᵢⱼₖ½¾]){0,3})(?![\p{L}\p{N}_])/gu;
const MAY_HAVE_INDEX = /[_ᵢⱼₖ½¾]/;

export const removeIndices: LineRule = (line, _partner, keep) => {
  const { text } = line;
  if (!MAY_HAVE_INDEX.test(text)) return;
  const removed = text.replace(PLAIN_INDEX, (index: string, start: number) => {
    markIndexed(line, text, start);
    keep.note("markup", index);
    return holes(index);
  });
  line.text = closeUp(removed);
};

const anaphors = lazy(() => new Set(readTable("anaphors.tsv").flat()));
const RUN_IN_INDEX = /\b(\p{L}{2,20}?)(\*?[ijk12]|\(\*?[ijk]\))(?![\p{L}\p{N}])/gu;
const MAY_HAVE_RUN_IN_INDEX = /[a-z][*(]{0,2}[ijk12]\b/;

const indexedAnaphor = lazy(() => new RegExp(`(?:${[...anaphors()].join("|")})[*(]{0,2}[ijk12]\\b`, "i"));

/** `Johni saw himselfi`: an index on a pronoun shows that the same letter is an index on a name too. */
export const removeRunInIndices: LineRule = (line, _partner, keep) => {
  if (!MAY_HAVE_RUN_IN_INDEX.test(line.text) || !indexedAnaphor().test(line.text)) return;
  const isAnaphor = (word: string): boolean => anaphors().has(word.toLowerCase());
  const letterOf = (index: string): string => index.replace(/\W/g, "");
  const matches = [...line.text.matchAll(RUN_IN_INDEX)];
  const proven = new Set(matches.filter(([, word]) => isAnaphor(word)).map(([, , index]) => letterOf(index)));
  if (proven.size === 0) return;
  line.text = line.text.replace(RUN_IN_INDEX, (whole: string, word: string, index: string) => {
    const isName = /^\p{Lu}/u.test(word) && proven.has(index) && index !== "k";
    if (!isAnaphor(word) && !isName && index.length === 1) return whole;
    keep.note("markup", index);
    return word;
  });
};

/** Only a word as short as a trace is worth remembering. */
function markIndexed(line: Line, text: string, end: number): void {
  const word = /(?<!\p{L})\p{L}{1,3}$/u.exec(text.slice(Math.max(0, end - 4), end));
  if (word) line.indexed = (line.indexed ?? new Set<string>()).add(word[0]);
}

const OPENING_LABEL = new RegExp(`(?<=\\[[ _]?)${CATEGORY}(?=[ [])|(?<=\\[)_(?=[A-Za-z]{1,7} )`, "g");
/** `[FOCUS`, `[V`: a label if the other line has no word for it. */
const DOUBTFUL_LABEL = /(?<=\[)[A-Z][A-Z\d.-]{0,11}(?= +\S)/g;
const CLOSING_LABEL = new RegExp(`(?<=\\])_?(?:${CATEGORY}|[ijkF\\d])(?![\\p{L}\\p{N}.-])`, "gu");

/** `[NP the man]` loses its brackets and label. Brackets within one word, as in `3[SG]`, are Leipzig rule 6 and stay. */
export const removeBrackets: LineRule = (line, partner, keep) => {
  if (!line.text.includes("[") && !line.text.includes("]")) return;
  const drop = (label: string): string => {
    keep.note("markup", label);
    return holes(label);
  };
  const hasSurplus = (text: string): boolean => partner !== undefined && countWords(text) > countWords(partner.text);
  // In a gloss, `[TOP` may be a gram.
  let text = line.kind !== "G" || hasSurplus(line.text) ? line.text.replace(OPENING_LABEL, drop) : line.text;
  if (line.kind === "L" && hasSurplus(text)) text = text.replace(DOUBTFUL_LABEL, drop);
  // In a translation, bare brackets mark words that the translator added.
  if (line.kind === "T" && text === line.text && !text.includes("[ ")) return;
  const phrasal = phrasalBrackets(text, line.kind, line.kind === "L" && partner?.text.includes("[") === false);
  text = text.replace(CLOSING_LABEL, (label: string, start: number) => (phrasal.has(start - 1) ? drop(label) : label));
  line.text = closeUp(
    text.replace(/[[\]]/g, (bracket: string, i: number) =>
      phrasal.has(i) ? (text[i + 1] === "(" ? " " : HOLE) : bracket,
    ),
  );
};

const INSIDE_WORD = /[\p{L}\p{M}\p{N}-]/u;

/**
 * The places of brackets that open at the edge of a word and enclose a space. Those around one word count too beside
 * such, or where the glosses have none and other words stand outside them.
 */
function phrasalBrackets(text: string, kind: string, hasPlainGlosses: boolean): Set<number> {
  const [phrasal, wholeWords, open] = [new Set<number>(), [] as number[], [] as number[]];
  const beginsWord = (i: number): boolean => !INSIDE_WORD.test(text[i - 1] ?? " ");
  let lastSpace = -1;
  for (let i = 0; i < text.length; i++) {
    if (text[i] === " ") lastSpace = i;
    else if (text[i] === "[") open.push(i);
    else if (text[i] === "]") {
      const start = open.pop();
      if (start === undefined) continue;
      if (beginsWord(start) && lastSpace > start) phrasal.add(start).add(i);
      else if (beginsWord(start) && kind !== "G") wholeWords.push(start, i);
    }
  }

  const marksOneWord = hasPlainGlosses && wholeWords.length / 2 < countWords(text);
  if (phrasal.size > 0 || marksOneWord) for (const i of wholeWords) phrasal.add(i);
  return phrasal;
}
