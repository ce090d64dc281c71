/** Morpheme boundaries, alike in the language line and the gloss line. */

/** What sets a morpheme off from the one before: affix (rule 2), clitic (2), reduplication (10) or infix (9). */
export type Boundary = "" | "-" | "=" | "~" | "<>";

export interface Morpheme {
  text: string;
  /** UTF-16 offsets in the word. */
  start: number;
  end: number;
  boundary: Boundary;
  /** Only in a morpheme that an infix interrupts: its pieces, which `text` joins. */
  spans?: [start: number, end: number][];
}

// Apostrophes, a leading `?` and a colon after a vowel stay: they write glottal stops and length.
const LEADING_PUNCTUATION = '"“”„«»‹›`‘¿¡*#.,;…/|';
const TRAILING_PUNCTUATION = '"“”„«»‹›.,;!?…。、，！？।/|';
const VOWEL = /[aeiouyæøɑɐɒɔəɛɨɪʉʊʌɯ\p{M}]/u;
const OPENING = "([{";
const CLOSING = ")]}";
const LEADING = LEADING_PUNCTUATION + OPENING;
const TRAILING = TRAILING_PUNCTUATION + CLOSING;
const escaped = (marks: string): string => marks.replace(/[[\]]/g, "\\$&");
const AT_AN_EDGE = `^[${escaped(LEADING)}]|[:${escaped(TRAILING)}]$`;
const PUNCTUATED = new RegExp(AT_AN_EDGE);
const MARKED = new RegExp(`[-‐‑–=~<]|${AT_AN_EDGE}`);
const MORPHEME = /(?:\[[^[\]]*\]|<[^<>]+>|[^-‐‑–=~])+/g;
const BRACKET = /[()[\]{}]/;
const INFIX = /<([^<>]+)>/g;

/**
 * `Kedi-ler,` → `Kedi`, `ler`. Only the empty word has no morphemes.
 * An infix comes after its host wherever it is written, so that `b<um>ili` pairs with `<AV>buy`.
 */
export function splitMorphemes(word: string): Morpheme[] {
  if (word === "") return [];
  if (!MARKED.test(word)) return whole(word);
  const morphemes: Morpheme[] = [];
  const edges = PUNCTUATED.test(word) ? withoutPunctuation(word) : undefined;
  const core = edges ? word.slice(edges[0], edges[1]) : word;
  MORPHEME.lastIndex = 0;
  for (let match = MORPHEME.exec(core); match; match = MORPHEME.exec(core)) {
    const text = match[0];
    const start = (edges ? edges[0] : 0) + match.index;
    const before = match.index === 0 ? "" : word[start - 1];
    const boundary = before === "" || before === "=" || before === "~" ? before : "-";
    const morpheme: Morpheme = { text, start, end: start + text.length, boundary };
    if (text.includes("<")) for (const part of hostAndInfixes(morpheme)) morphemes.push(part);
    else morphemes.push(morpheme);
  }
  return morphemes.length > 0 ? morphemes : whole(word);
}

const whole = (word: string): Morpheme[] => [{ text: word, start: 0, end: word.length, boundary: "" }];

/** A bracket at the edge is punctuation unless its partner is inside the word, as in `boy[NOM]`. */
function withoutPunctuation(word: string): [start: number, end: number] {
  let start = 0;
  let end = word.length;
  while (start < end && LEADING.includes(word[start])) start++;
  while (end > start && (TRAILING.includes(word[end - 1]) || isColon(word, end - 1))) end--;
  const core = word.slice(start, end);
  if (!BRACKET.test(core)) return [start, end];
  for (let kind = 0; kind < OPENING.length; kind++) {
    const [open, close] = [OPENING[kind], CLOSING[kind]];
    if (word[start - 1] === open && core.includes(close) && !core.slice(0, core.indexOf(close)).includes(open)) start--;
    if (core.lastIndexOf(open) > core.lastIndexOf(close)) end = Math.max(end, word.indexOf(close, end) + 1);
  }
  return [start, end];
}

function isColon(word: string, at: number): boolean {
  return word[at] === ":" && !VOWEL.test(word[at - 1] ?? "");
}

function hostAndInfixes(morpheme: Morpheme): Morpheme[] {
  const { text, start, end, boundary } = morpheme;
  const infixes: Morpheme[] = [];
  const spans: [number, number][] = [];
  let from = start;
  for (const { 1: infix, index } of text.matchAll(INFIX)) {
    const opening = start + index;
    if (opening > from) spans.push([from, opening]);
    from = opening + infix.length + 2;
    infixes.push({ text: infix, start: opening + 1, end: from - 1, boundary: "<>" });
  }
  if (end > from) spans.push([from, end]);
  if (spans.length === 0) return infixes;
  const joined = spans.map(([first, last]) => text.slice(first - start, last - start)).join("");
  const host: Morpheme = { text: joined, start: spans[0][0], end: spans[spans.length - 1][1], boundary };
  if (spans.length > 1) host.spans = spans;
  return [host, ...infixes];
}
