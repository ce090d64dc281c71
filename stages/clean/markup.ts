/** Takes syntactic analysis out of a line: co-indices, labelled brackets and traces. */
import { COLUMN_TOLERANCE, countWords, isPunctuation, type PlacedWord, splitWords } from "../../src/igt/columns.js";
import { closeUp, HOLE, holes, type Keeper, type Line, type LineRule } from "./line.js";

/** Text from a PDF has raised and lowered letters as `^{h}` and `_{i}`. */
const SCRIPT = /([_^])\{([^{}]{0,30})\}(?:(?<=\[_\{\w\})['’′])?/g;
const INDEX = /^[ *∗?#/,+&()'’′-]*(?:(?:[h-nxyz]{1,2}|\d|arb)(?:[ *∗?#/,+&()'’′-]+|$))*$/;
const RAISED: Record<string, string> = { h: "ʰ", w: "ʷ", j: "ʲ", y: "ʸ", n: "ⁿ" };
const RAISED_DIGITS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
const BEFORE_FOOTNOTE = /[.,;!?’”'")\]]/;

/** `Maria_{i}` loses its index and `came.^{3}` its footnote; `k^{h}a` is `kʰa`, and the gloss `us_{dat}` is `us.dat`. */
export const resolveScripts: LineRule = (line, _partner, keep) => {
  const { text } = line;
  if (!text.includes("{")) return;
  let lastEnd = -1;
  const resolved = text.replace(SCRIPT, (script: string, mark: string, content: string, start: number) => {
    const before = text[start - 1] ?? " ";
    const isChained = start === lastEnd;
    const isFootnote = start === text.indexOf("^{") && start + script.length === text.trimEnd().length && /^\d+$/.test(content);
    const spelling = isFootnote ? undefined : spell(line.kind, mark, content, before, isChained);
    if (spelling !== undefined) return spelling.padEnd(script.length, HOLE);
    lastEnd = start + script.length;
    if (mark === "_") markIndexed(line, text, start);
    keep.note("markup", script);
    return holes(script);
  });
  line.text = closeUp(resolved);
};

/** How raised or lowered text is written in the word, if it is a part of the word. */
function spell(kind: string, mark: string, content: string, before: string, isChained: boolean): string | undefined {
  const isNumber = /^\d+$/.test(content);
  if (isChained || before === "[" || before === "]" || kind === "T") return undefined;
  if (mark === "^" && isNumber && BEFORE_FOOTNOTE.test(before)) return undefined;
  if (kind === "L" && mark === "^" && isNumber) return content.replace(/\d/g, (digit) => RAISED_DIGITS[Number(digit)]);
  if (kind === "L" && mark === "^" && content.length === 1 && content in RAISED) return RAISED[content];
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

/** Only a word as short as a trace is worth remembering. */
function markIndexed(line: Line, text: string, end: number): void {
  const word = /(?<!\p{L})\p{L}{1,3}$/u.exec(text.slice(Math.max(0, end - 4), end));
  if (word) line.indexed = (line.indexed ?? new Set<string>()).add(word[0]);
}

/** `NP`, `vP`, `TopP`, `S`, `V'`, `DP1` */
const CATEGORY = "(?:[A-Z][A-Za-z]{0,5}P|[vnp]P|S|SC|RC|[A-Z]['’′])[\\d'’′]?";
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
  let text = line.text.replace(OPENING_LABEL, drop);
  if (line.kind === "L" && partner && countWords(text) > countWords(partner.text)) {
    text = text.replace(DOUBTFUL_LABEL, drop);
  }
  // In a translation, bare brackets mark words that the translator added.
  if (line.kind === "T" && text === line.text && !text.includes("[ ")) return;
  const phrasal = phrasalBrackets(text, line.kind);
  text = text.replace(CLOSING_LABEL, (label: string, start: number) => (phrasal.has(start - 1) ? drop(label) : label));
  line.text = closeUp(text.replace(/[[\]]/g, (bracket: string, i: number) => (phrasal.has(i) ? HOLE : bracket)));
};

const INSIDE_WORD = /[\p{L}\p{M}\p{N}-]/u;

/** The places of brackets that open at the edge of a word and enclose a space. */
function phrasalBrackets(text: string, kind: string): Set<number> {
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

  if (phrasal.size > 0) for (const i of wholeWords) phrasal.add(i);
  return phrasal;
}

const SILENT = "t|e|ec|pro|Pro|PRO|Op|OP|Ø|ø|∅|Δ|_+";
const TRACE = new RegExp(`^[(\\[<]?(${SILENT})(['’′]{0,2}[ijk\\d]?|[A-Z]{1,4}|wh)[)\\]>]?([.,?!]?)$`);
const MAY_HAVE_TRACE = new RegExp(`(?:^|[ (\\[<])(?:${SILENT})(?![a-hl-vx-z]|[ijk][a-z])`);
/** These are common words too. */
const DOUBTFUL_TRACE = /^(?:e|ec|ti|ei|ej|ek|Op|Pro)$/;

/** Traces and silent pronouns go where they have no gloss, or the same trace for one. */
export function removeTraces(language: Line, gloss: Line | undefined, keep: Keeper): void {
  if (!MAY_HAVE_TRACE.test(language.text) && !(gloss && MAY_HAVE_TRACE.test(gloss.text))) return;
  const words = splitWords(language.text);
  const traces = words.filter(({ text }) => TRACE.test(text));
  const isMarked = ({ text }: PlacedWord): boolean => language.indexed?.has(stemOf(text)) || !/^\p{L}+\W?$/u.test(text);
  if (!gloss) {
    erase(language, traces.filter(isMarked), keep);
    return;
  }
  const glosses = splitWords(gloss.text);
  const glossTraces = glosses.filter(({ text }) => /^(?:t|e|_+)$/.test(stemOf(text)) && !DOUBTFUL_TRACE.test(text));
  const copies = glossTraces.length <= traces.length ? glossTraces : [];
  const copied = new Set(copies);
  const real = glosses.filter((word) => !copied.has(word) && !isPunctuation(word.text));
  const surplus = countWords(language.text) - real.length;

  const lettered = traces.filter(({ text }) => !isPunctuation(text));
  const sure = lettered.filter((word) => isMarked(word) || !DOUBTFUL_TRACE.test(word.text.replace(/\W$/, "")));
  const glossed = new Set(real.map(({ column }) => column));
  const isBare = ({ column }: PlacedWord): boolean =>
    !glossed.has(column) && !glossed.has(column - COLUMN_TOLERANCE) && !glossed.has(column + COLUMN_TOLERANCE);
  const bare = lettered.filter(
    (word) => isBare(word) && /^t/.test(word.text) && !isMarked(word) && DOUBTFUL_TRACE.test(word.text),
  );
  let silent = sure.length === surplus ? sure : sure.filter(isBare);
  if (silent.length + bare.length === surplus) silent = [...silent, ...bare];
  if (surplus <= 0) silent = silent.filter((word) => surplus < 0 && isMarked(word));
  const gaps = surplus < 0 ? [] : traces.filter(({ text }) => isPunctuation(text) && text.includes("_"));

  erase(language, [...silent, ...gaps], keep);
  if (silent.length + gaps.length > 0) erase(gloss, copies, keep);
}

/** A translation has no gloss to tell by, so only a trace that bore an index goes. */
export const removeIndexedTraces: LineRule = (line, _partner, keep) => {
  if (!line.indexed) return;
  const traces = splitWords(line.text).filter(({ text }) => /^(?:t|e|pro|PRO)$/.test(stemOf(text)));
  erase(
    line,
    traces.filter(({ text }) => line.indexed?.has(stemOf(text))),
    keep,
  );
};

const stemOf = (word: string): string => TRACE.exec(word)?.[1] ?? "";

/** Keeps the punctuation that follows a trace. */
function erase(line: Line, traces: PlacedWord[], keep: Keeper): void {
  const starts = new Set(traces.map(({ start }) => start));
  if (starts.size === 0 || traces.length >= splitWords(line.text).length) return;
  line.text = line.text.replace(/\S+/g, (word: string, start: number) => {
    if (!starts.has(start)) return word;
    const punctuation = TRACE.exec(word)?.[3] ?? "";
    keep.note("markup", word.slice(0, word.length - punctuation.length));
    return punctuation.padStart(word.length);
  });
}
