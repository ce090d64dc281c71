/** No training document is a glossed text or a Word file, so each one's examples are also set as those are. */

import { profileLine } from "../../../src/detect/lines/profile.js";
import { intoRows } from "../../../src/draw/shapes.js";
import type { Random } from "../../../src/learn/random.js";
import { runsOf } from "../../../src/learn/tally.js";
import { textsOf } from "../treebank.js";
import type { AnnotatedDocument } from "./corpus.js";
import {
  DocumentBuilder,
  drawStyle,
  type Excerpt,
  excerptsOf,
  plainExample,
  type Sentence,
  type TaggedText,
  unsegmented,
  withoutQuotes,
} from "./restyle.js";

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
  const copy = new DocumentBuilder(document.name);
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
      ? rowsOf(sentences, width).map((row) => [...glossedRow(row, style), translationRow(row)])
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

function rowsOf(sentences: Sentence[], width: number): Column[][] {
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
  const rows = rowsOf(sentences, width).flatMap((row) => [...glossedRow(row, style), ...gap]);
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
  const copy = new DocumentBuilder(document.name);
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
