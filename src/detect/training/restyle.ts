/**
 * The training papers are from around 2000. Today's grammars add an unsegmented first line, set a source at the right
 * margin, wrap long examples and use small capitals, so copies of the papers are reset in that style.
 */
import type { Random } from "../../learn/random.js";
import { coreOf } from "../lines/labels.js";
import { profileLine } from "../lines/profile.js";
import { type AnnotatedDocument, type AnnotatedExample, isDoubtful } from "./corpus.js";

interface TaggedText {
  tag: string;
  text: string;
}

const RIGHT_MARGIN = 84;
const QUOTE = /(?<!\p{L})[`'‘’"“”]|[`'‘’"“”](?!\p{L})/gu;

/** The same document with its plain examples reset, and without the prose that is far from any. */
export function restyle(document: AnnotatedDocument, random: Random): AnnotatedDocument {
  const lines: string[] = [];
  const examples: AnnotatedExample[] = [];
  let next = 0;
  for (const example of document.examples) {
    const [first, last] = [example.lines[0].index, example.lines[example.lines.length - 1].index];
    if (first < next) continue;
    const between = document.lines.slice(next, first);
    lines.push(...(between.length > 12 ? [...between.slice(0, 6), ...between.slice(-6)] : between));
    const original = example.lines.map(({ index, tag }) => ({ tag, text: document.lines[index] }));
    const reset = isDoubtful(example) ? original : resetExample(original, random);
    examples.push({ ...example, lines: reset.map(({ tag }, i) => ({ index: lines.length + i, tag })) });
    lines.push(...reset.map(({ text }) => text));
    next = last + 1;
  }
  return { name: document.name, lines, examples: examples.filter((example) => coreOf(example.lines).length > 0) };
}

function resetExample(original: TaggedText[], random: Random): TaggedText[] {
  const tags = original.map(({ tag }) => tag[0]).join("");
  if (!/^(LG)+T+$/.test(tags)) return original;
  const wordsIn = (tag: string): string[] =>
    original
      .filter((line) => line.tag[0] === tag)
      .flatMap((line) => profileLine(line.text, 0).tokens.map(({ text }) => text));
  const [words, glosses] = [wordsIn("L"), wordsIn("G")];
  if (words.length !== glosses.length || words.length === 0) return original;

  // Word-for-word glosses, with no grams, are the hardest to tell from prose.
  const style = random();
  const unsegmented = words.map((word) => word.replace(/[-=]/g, ""));
  const stems = glosses.map((gloss) => /\p{L}\p{Ll}+/u.exec(gloss)?.[0] ?? gloss);
  const rows = [
    { tag: "L", cells: style < 0.2 ? unsegmented : words },
    { tag: "G", cells: style < 0.2 ? stems : style < 0.4 ? glosses.map((gloss) => gloss.toLowerCase()) : glosses },
  ];
  const isAligned = random() < 0.8;
  if (style >= 0.2 && random() < 0.6) rows.unshift({ tag: "L", cells: unsegmented });
  const number = original[0].text.slice(0, profileLine(original[0].text, 0).bodyColumn);
  const indent = " ".repeat(number.length);
  // The last part of a wrapped example is often one word.
  const wrapsAt = words.length > 3 && random() < 0.3 ? words.length - 1 - Math.floor(random() * random() * 3) : 9;
  const reset: TaggedText[] = [];
  for (let from = 0; from < words.length; from += wrapsAt) {
    for (const { tag, cells } of rows) {
      const padded = cells.map((cell, i) => cell.padEnd(isAligned ? Math.max(words[i].length, glosses[i].length) : 0));
      reset.push({ tag, text: (reset.length ? indent : number) + padded.slice(from, from + wrapsAt).join(" ") });
    }
  }
  if (random() < 0.15) return reset;
  const unquoted = random() < 0.15;
  for (const { tag, text } of original.filter((line) => line.tag[0] === "T")) {
    reset.push({ tag, text: indent + (unquoted ? text.replace(QUOTE, "") : text).trim() });
  }
  return random() < 0.4 ? withSource(reset, random) : reset;
}

function withSource(lines: TaggedText[], random: Random): TaggedText[] {
  const digits = (): number => Math.floor(10 ** (1 + 3 * random()));
  const sources = [`[text${digits()}.${digits()}]`, `(AB_${digits()})`, `(Smith 2005: ${digits()})`];
  const source = sources[Math.floor(random() * sources.length)];
  const { tag, text } = lines[lines.length - 1];
  const column = RIGHT_MARGIN - source.length;
  if (text.length >= column || random() < 0.2) return [...lines, { tag: "M+AC", text: " ".repeat(column) + source }];
  return [...lines.slice(0, -1), { tag, text: text.padEnd(column) + source }];
}
