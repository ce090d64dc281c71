/** The labels of the sequence model, and the examples that a sequence of them marks out. */

import { LIMITS } from "../../limits.js";
import { isSource, type LineProfile } from "./profile.js";
import { SENTENCE_END } from "./reading.js";

/** Each label's tag. Labels also tell a line's place in its example, so that their order says more. */
const TAGS = {
  outside: "",
  heading: "M",
  "first L": "L",
  "first L-T": "L-T",
  /** Above another language line, as an unsegmented one is. */
  "first of several L": "L",
  L: "L",
  "wrapped L": "L",
  G: "G",
  "more G": "G",
  T: "T",
  "more T": "T",
  M: "M",
};
export type Label = keyof typeof TAGS;
export const LABELS = Object.keys(TAGS) as Label[];

export interface ExampleLine {
  /** The line's place in the document, from 0. */
  index: number;
  /** Such as `L` or `T+AC`. */
  tag: string;
}

export type FoundExample = (LineProfile & ExampleLine)[];

/** A record's `doc_id=` and `language:` lines count toward the limit on its size. */
const HEADER_LINES = 2;
/** The most lines that a wrapped sentence's words and glosses are followed for. */
const LONGEST_WRAP = 16;
const JUDGED = /^[*?#%]/;

const isCore = ({ tag }: ExampleLine): boolean => /^[LGT]/.test(tag);

/** The L, G and T lines. */
export const coreOf = (example: ExampleLine[]): ExampleLine[] => example.filter(isCore);

/** The label of each of an annotated example's lines. */
export function labelsOf(example: ExampleLine[]): Label[] {
  const first = example.findIndex(isCore);
  return example.map(({ tag }, i): Label => {
    if (first < 0 || i < first) return "heading";
    const [above, own, below] = [i - 1, i, i + 1].map((at) => example[at]?.tag[0]);
    if (i === first) return tag.startsWith("L-T") ? "first L-T" : below === "L" ? "first of several L" : "first L";
    if (own === "L") return above === "G" ? "wrapped L" : "L";
    if (own === "G") return above === "G" ? "more G" : "G";
    if (own === "T") return above === "T" ? "more T" : "T";
    return "M";
  });
}

/** What the model cannot be sure of from a few examples, but always holds. */
function corrected(lines: LineProfile[], labels: Label[], at: number): Label {
  const [line, label, above] = [lines[at], labels[at], labels[at - 1] ?? "outside"];
  if (TAGS[label] === "T" && line.startsNote) return "outside";
  if (above === "outside" || above === "heading") return label;
  if (line.numbering === "none" && isSource(line.body)) return "M";
  // Each lettered sub-example is a record of its own.
  if (line.numbering !== "none") return /^(?:wrapped )?L$/.test(label) && /[GT]/.test(TAGS[above]) ? "first L" : label;
  return label.startsWith("first") && continuesSentence(lines, labels, at) ? "wrapped L" : label;
}

/** A row right below the glosses of an unfinished sentence goes on with it, if a translation comes before any other example. */
function continuesSentence(lines: LineProfile[], labels: Label[], at: number): boolean {
  let words = at - 1;
  while (TAGS[labels[words]] === "G") words--;
  if (words === at - 1 || TAGS[labels[words]] !== "L" || JUDGED.test(lines[at].body)) return false;
  const isAdjacent = lines[at].index - lines[at - 1].index <= lines[words + 1].index - lines[words].index;
  if (!isAdjacent || SENTENCE_END.test(lines[words].body)) return false;
  let end = at + 1;
  while (end < at + LONGEST_WRAP && /^[LG]$/.test(TAGS[labels[end]]) && lines[end].numbering === "none") end++;
  return labels[end] === "T";
}

/** Groups labelled lines. What has no language line, or nothing that explains it, is no example. */
export function examplesOf(lines: LineProfile[], labels: Label[]): FoundExample[] {
  const examples: FoundExample[] = [];
  let open: FoundExample | undefined;
  let hasBody = false;
  for (const [i, line] of lines.entries()) {
    const label = corrected(lines, labels, i);
    if (label === "outside") {
      open = undefined;
      continue;
    }
    const begins = label === "heading" || label.startsWith("first");
    if (!open || (begins && hasBody) || open.length >= LIMITS.igtLines - HEADER_LINES) {
      open = [];
      hasBody = false;
      examples.push(open);
    }
    hasBody ||= label !== "heading";
    open.push({ ...line, tag: TAGS[label] });
  }
  return examples.filter((example) => {
    const tags = example.map(({ tag }) => tag).join("");
    return tags.includes("L") && /[GT]/.test(tags);
  });
}

// ODIN's secondary tags, where the text of a line makes them clear.

/** A second example's letter or number, after a gap. */
const SECOND_EXAMPLE = /\S\s{2,}(?:\(\d{1,3}\)|\(?[b-h][.)])\s+\S/;
const LITERAL = /^[([]?(?:lit\b|literally\b)/i;
const ALTERNATIVE = /^(?:[([]?(?:or|also|i\.e\.|not|intended)\b[:,]?\s*)?[*#?]*[`‘“"]/i;
/** A labelled bracket or an indexed trace. */
const SYNTAX = /\[\s?(?:[A-Z]{1,2}|[A-Z][a-z]{1,4})P\b|\[\s?[SIC]['’′]?\s|(?:^|\s)t[ijk]\b/;
const QUOTED_AT_END = /\s{3}[`‘“'"]\p{L}.*['’”"]\W?$/u;

export function addSecondaryTags(example: FoundExample, languageName: string): ExampleLine[] {
  const isDouble = example.some(({ body, tag }) => tag === "L" && SECOND_EXAMPLE.test(body));
  const translationFrom = example.findIndex(({ tag }) => tag === "T");
  return example.map(({ index, tag, body, aside }, i) => {
    const [kind] = tag;
    const applies = {
      AC: isSource(aside) || isSource(body),
      LN: languageName !== "" && (kind === "M" ? body : aside).includes(languageName),
      DB: isDouble && kind !== "M",
      LT: kind === "T" && LITERAL.test(body),
      AL: kind === "T" && i > translationFrom && ALTERNATIVE.test(body),
      SY: kind === "L" && SYNTAX.test(body),
    };
    const secondary = Object.entries(applies).flatMap(([name, holds]) => (holds ? name : []));
    const primary = translationFrom < 0 && /^[LG]$/.test(tag) && QUOTED_AT_END.test(body) ? `${tag}-T` : tag;
    return { index, tag: [primary, ...secondary].join("+") };
  });
}
