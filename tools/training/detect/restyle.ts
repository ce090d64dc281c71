/**
 * The training papers are from around 2000. Today's grammars add an unsegmented first line, set a source at the right
 * margin, wrap long examples and use small capitals, so copies of the papers are reset in those and other styles.
 */

import type { DetectedIgt } from "../../../src/detect/detect.js";
import { coreOf } from "../../../src/detect/lines/labels.js";
import { profileLine } from "../../../src/detect/lines/profile.js";
import { intoRows } from "../../../src/draw/shapes.js";
import { UNDETERMINED } from "../../../src/languages/language.js";
import type { Random } from "../../../src/learn/random.js";
import { runsOf } from "../../../src/learn/tally.js";
import { textsOf } from "../treebank.js";
import { type AnnotatedDocument, isDoubtful } from "./corpus.js";

interface TaggedText {
  tag: string;
  text: string;
}

type Excerpt = { before: string[]; own: TaggedText[]; isSure: boolean };
type Sentence = Record<"words" | "glosses" | "translations", string[]>;

const RIGHT_MARGIN = 84;
const WORDS_PER_LINE = 9;
const QUOTE = /(?<!\p{L})[`'‘’"“”]|[`'‘’"“”](?!\p{L})/gu;

class DocumentBuilder implements AnnotatedDocument {
  readonly lines: string[] = [];
  readonly examples: DetectedIgt[] = [];

  /** A line with no tag is a blank one within the example. The line model has no use for the language. */
  addExample(example: TaggedText[]): void {
    const lines = example.flatMap(({ tag }, i) => (tag ? [{ index: this.lines.length + i, tag }] : []));
    this.examples.push({ lines, language: UNDETERMINED });
    this.lines.push(...example.map(({ text }) => text));
  }
}

/** Which of the variations are made. */
function drawStyle<Name extends string>(chances: Record<Name, number>, random: Random): Record<Name, boolean> {
  const drawn = Object.entries<number>(chances).map(([name, chance]) => [name, random() < chance]);
  return Object.fromEntries(drawn);
}

/** Each example's lines, and the text between it and the one before. */
function excerptsOf({ lines, examples }: AnnotatedDocument): Excerpt[] {
  return examples.map((example, i) => ({
    before: lines.slice((examples[i - 1]?.lines.at(-1)?.index ?? -1) + 1, example.lines[0].index),
    own: example.lines.map(({ index, tag }) => ({ tag, text: lines[index] })),
    isSure: !isDoubtful(example),
  }));
}

/** The same document with its plain examples reset, and without the prose that is far from any. */
export function restyle(document: AnnotatedDocument, random: Random): AnnotatedDocument {
  const copy = new DocumentBuilder();
  for (const { before, own, isSure } of excerptsOf(document)) {
    copy.lines.push(...(before.length > 12 ? [...before.slice(0, 6), ...before.slice(-6)] : before));
    copy.addExample(isSure ? resetExample(own, headingFrom(before, random), random) : own);
  }
  return { ...copy, examples: copy.examples.filter((example) => coreOf(example.lines).length > 0) };
}

/** How often each variation is made. They are guesses at how common each is, and were not tuned. */
const CHANCES = {
  stemsOnly: 0.2,
  lowerCase: 0.25,
  unsegmentedLine: 0.5,
  unsegmentedSentence: 0.25,
  secondGloss: 0.15,
  heading: 0.12,
  context: 0.12,
  unglossed: 0.1,
  unaligned: 0.2,
  wrapped: 0.3,
  untranslated: 0.15,
  unquoted: 0.15,
  translationBeside: 0.25,
  source: 0.4,
};

type Style = Record<keyof typeof CHANCES, boolean>;

const withoutQuotes = (text: string): string => text.replace(QUOTE, "");

/** The parts of an example that has a gloss for each word, a translation, and nothing else. */
function plainExample(lines: TaggedText[]): Sentence | undefined {
  const linesOf = (tag: string): string[] => lines.filter((line) => line.tag[0] === tag).map(({ text }) => text);
  const [words, glosses] = ["L", "G"].map((tag) =>
    linesOf(tag).flatMap((line) => textsOf(profileLine(line, 0).tokens)),
  );
  const isPlain = /^(LG)+T+$/.test(lines.map(({ tag }) => tag[0]).join(""));
  if (!isPlain || words.length !== glosses.length || words.length === 0) return undefined;
  return { words, glosses, translations: linesOf("T").map((line) => line.trim()) };
}

function resetExample(original: TaggedText[], heading: string, random: Random): TaggedText[] {
  const plain = plainExample(original);
  if (!plain) return original;
  const { words, glosses, translations } = plain;
  const style = drawStyle(CHANCES, random);
  const rows = rowsOf(words, glosses, style, random);
  const number = original[0].text.slice(0, profileLine(original[0].text, 0).bodyColumn);
  const indent = " ".repeat(number.length);
  // The last part of a wrapped example is often one word.
  const wraps = style.wrapped && !style.unglossed && words.length > 3;
  const perLine = wraps ? words.length - 1 - Math.floor(random() ** 2 * words.length * 0.6) : WORDS_PER_LINE;
  const reset: TaggedText[] = [];
  const add = (tag: string, text: string): void => {
    if (text.trim() !== "") reset.push({ tag, text: (reset.length ? indent : number) + text.trimEnd() });
  };
  if (style.heading) add("M", heading);
  if (style.unsegmentedSentence && !style.unglossed) {
    // Without its hyphens and columns, more of the sentence fits on a line.
    const fitting = perLine + Math.floor(random() * 3);
    for (let from = 0; from < words.length; from += fitting)
      add("L", unsegmented(words.slice(from, from + fitting)).join(" "));
  }
  for (let from = 0; from < words.length; from += perLine) {
    for (const { tag, cells } of rows) add(tag, cells.slice(from, from + perLine).join(" "));
  }
  if (!style.unglossed && style.untranslated) return reset;
  if (!style.unglossed && style.translationBeside && words.length <= 3 && translations.length === 1) {
    const beside = reset[random() < 0.5 ? 0 : reset.length - 1];
    beside.text += `     ${translations[0]}`;
    return reset;
  }
  for (const [i, line] of translations.entries()) {
    const context = style.context && i === 0 ? `[${heading}:] ` : "";
    add("T", context + (style.unquoted && !style.unglossed ? withoutQuotes(line) : line));
  }
  return style.source ? withSource(reset, random) : reset;
}

const unsegmented = (words: string[]): string[] => words.map((word) => word.replace(/[-=]/g, ""));

/** A few words of the prose, to stand for a heading or a remark. */
function headingFrom(prose: string[], random: Random): string {
  const words = prose.join(" ").match(/\b[a-z]{2,}\b/g) ?? [];
  const from = Math.floor(random() * words.length);
  return words
    .slice(from, from + 1 + Math.floor(random() * 6))
    .join(" ")
    .replace(/^./, (letter) => letter.toUpperCase());
}

function rowsOf(words: string[], glosses: string[], style: Style, random: Random): { tag: string; cells: string[] }[] {
  if (style.unglossed) return [{ tag: "L", cells: unsegmented(words) }];
  // Word-for-word glosses, with no grams, are the hardest to tell from prose.
  const stems = glosses.map((gloss) => /\p{L}\p{Ll}+/u.exec(gloss)?.[0] ?? gloss);
  const written = style.lowerCase ? glosses.map((gloss) => gloss.toLowerCase()) : glosses;
  const hasOwnRow = style.unsegmentedLine && !style.unsegmentedSentence;
  const languageRows = style.stemsOnly ? [unsegmented(words)] : [...(hasOwnRow ? [unsegmented(words)] : []), words];
  // A second gloss line explains a few of the words again.
  const again = written.map((gloss) => (random() < 0.3 ? gloss.split("-").reverse().join(":") : ""));
  const rows = [
    ...languageRows,
    style.stemsOnly ? stems : written,
    ...(style.secondGloss && !style.unaligned ? [again] : []),
  ];
  const widthAt = (i: number): number => (style.unaligned ? 0 : Math.max(...rows.map((row) => row[i].length)));
  return rows.map((row, r) => ({
    tag: r < languageRows.length ? "L" : "G",
    cells: row.map((cell, i) => cell.padEnd(widthAt(i))),
  }));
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

// No training document is a glossed text or a Word file, so each one's examples are also set as those are.

/** Examples taken from one document. */
const EXAMPLES = 150;
/** A text keeps one style for about this many sentences. */
const SENTENCES_IN_STYLE = 8;
/** The widths, in characters, between which a text's rows are wrapped. */
const ROW_WIDTH = { least: 40, most: 85 };
/** Lines of prose kept before a text, or before each example of a Word file. */
const PROSE_LINES = 8;

/** How often each variation is made. They are guesses at how common each is, and were not tuned. */
const TEXT_CHANCES = {
  runsOn: 0.4,
  longSentences: 0.5,
  speakers: 0.25,
  bracketed: 0.4,
  quoted: 0.25,
  unspaced: 0.15,
  spacedRows: 0.4,
  unaligned: 0.15,
  unsegmentedLine: 0.3,
  lineNumbers: 0.3,
};
type TextStyle = Record<keyof typeof TEXT_CHANCES, boolean>;

/** A run of the document's examples. */
function someExamples(document: AnnotatedDocument, random: Random): Excerpt[] {
  const from = Math.floor(random() * Math.max(document.examples.length - EXAMPLES, 0));
  const run = excerptsOf(document).slice(from, from + EXAMPLES);
  return run.map((excerpt) => ({ ...excerpt, before: excerpt.before.slice(-PROSE_LINES) }));
}

/** A story with no example numbers or indents, and mostly no quotes, whose rows may break anywhere in a sentence. */
export function asRunningText(document: AnnotatedDocument, random: Random): AnnotatedDocument {
  const copy = new DocumentBuilder();
  const examples = someExamples(document, random).flatMap(({ before, own, isSure }) => {
    const sentence = isSure ? plainExample(own) : undefined;
    return sentence ? [{ before, sentence }] : [];
  });
  for (let from = 0; from < examples.length; from += SENTENCES_IN_STYLE) {
    const style = drawStyle(TEXT_CHANCES, random);
    const width = ROW_WIDTH.least + random() * (ROW_WIDTH.most - ROW_WIDTH.least);
    const sentences = examples.slice(from, from + SENTENCES_IN_STYLE).map(({ sentence }) => sentence);
    copy.lines.push(...examples[from].before.map((line) => line.trim()), "");
    const joinsLast = (): boolean => style.longSentences && random() >= 0.3;
    const blocks = style.runsOn
      ? filledRows(sentences, width).map((row) => [...glossedRow(row, style), translationRow(row)])
      : runsOf(sentences, joinsLast).map((run) => wrapped(run, width, style));
    for (const [i, block] of blocks.entries()) {
      const number = style.bracketed ? `(${from + i + 1})` : `${from + i + 1}`;
      const margin = (row: number): string => (style.lineNumbers ? (row === 0 ? number : "").padEnd(6) : "");
      copy.addExample(block.map(({ tag, text }, row) => ({ tag, text: margin(row) + text })));
      if (!style.unspaced) copy.lines.push("");
    }
  }
  return copy;
}

/** A text broken at spaces into lines of at most `width` characters. */
function filled(text: string, width: number): string[] {
  return text.replace(/\s+/g, " ").match(new RegExp(`\\S.{0,${Math.floor(width)}}(?= |$)`, "g")) ?? [];
}

/** A word, its gloss, and the part of the translation that lies as far along. */
type Column = { L: string; G: string; english: string[] };

const widthOf = ({ L, G }: Column): number => Math.max(L.length, G.length);

function filledRows(sentences: Sentence[], width: number): Column[][] {
  const columns = sentences.flatMap(({ words, glosses, translations }) => {
    const english = withoutQuotes(textsOf(profileLine(translations.join(" "), 0).tokens).join(" ")).split(" ");
    const placeOf = (word: number): number => Math.round((word * english.length) / words.length);
    return words.map((word, i) => ({ L: word, G: glosses[i], english: english.slice(placeOf(i), placeOf(i + 1)) }));
  });
  return intoRows(columns, (column) => widthOf(column) + 1, width);
}

function glossedRow(row: Column[], { unaligned }: TextStyle): TaggedText[] {
  const cellsOf = (tag: "L" | "G"): string[] =>
    row.map((column) => column[tag].padEnd(unaligned ? 0 : widthOf(column)));
  return (["L", "G"] as const).map((tag) => ({ tag, text: cellsOf(tag).join(" ") }));
}

const translationRow = (row: Column[]): TaggedText => ({
  tag: "T",
  text: row.flatMap(({ english }) => english).join(" "),
});

/** The sentences as one, with the whole translation below its last row. */
function wrapped(sentences: Sentence[], width: number, style: TextStyle): TaggedText[] {
  const gap = style.spacedRows && !style.unspaced ? [{ tag: "", text: "" }] : [];
  const bare = withoutQuotes(sentences.flatMap(({ translations }) => translations).join(" "));
  const speaker = style.speakers ? "Speaker: " : "";
  const words = style.unsegmentedLine ? unsegmented(sentences.flatMap(({ words }) => words)) : [];
  const rows = filledRows(sentences, width).flatMap((row) => [...glossedRow(row, style), ...gap]);
  rows[0].text = speaker + rows[0].text;
  rows[1].text = " ".repeat(speaker.length) + rows[1].text;
  return [
    ...filled(words.join(" "), width).map((text) => ({ tag: "L", text })),
    ...rows,
    ...filled(speaker + (style.quoted ? `‘${bare}’` : bare), width).map((text) => ({ tag: "T", text })),
  ];
}

/** A paragraph is one line, and there may be no blank lines and no indents. */
export function asWordFile(document: AnnotatedDocument, random: Random): AnnotatedDocument {
  const copy = new DocumentBuilder();
  const isProse = (line: string): boolean =>
    /\b(?:the|of|is|in)\b/.test(line) && profileLine(line, 0).numbering === "none";
  for (const { before, own } of someExamples(document, random)) {
    const [isSpaced, isFlush, isUnnumbered] = [0.4, 0.3, 0.3].map((chance) => random() < chance);
    const paragraph = before.filter(isProse).join(" ").replace(/\s+/g, " ").trim();
    if (isSpaced) copy.lines.push("", paragraph, "");
    else if (paragraph) copy.lines.push(paragraph);
    copy.addExample(
      own.map(({ tag, text }) => {
        const { bodyColumn, indent, numbering } = profileLine(text, 0);
        const isBare = numbering === "none" || isUnnumbered;
        const body = isBare ? " ".repeat(bodyColumn) + text.slice(Math.max(bodyColumn, indent)) : text;
        return { tag, text: isFlush ? body.trim() : body };
      }),
    );
  }
  return copy;
}
