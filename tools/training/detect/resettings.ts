/** No training document is a glossed text or a Word file, so each one's examples are also set as those are. */

import { profileLine } from "../../../src/detect/lines/profile.js";
import type { Random } from "../../../src/learn/random.js";
import { runsOf } from "../../../src/learn/tally.js";
import { type AnnotatedDocument, isDoubtful } from "./corpus.js";
import { DocumentBuilder, drawStyle, plainExample, type Sentence, type TaggedText, withoutQuotes } from "./restyle.js";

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

/** A run of the document's examples, each with its lines and the text between it and the one before. */
function someExamples(
  document: AnnotatedDocument,
  random: Random,
): { before: string[]; own: TaggedText[]; isSure: boolean }[] {
  const { lines, examples } = document;
  const from = Math.floor(random() * Math.max(examples.length - EXAMPLES, 0));
  return examples.slice(from, from + EXAMPLES).map((example, i) => {
    const after = examples[from + i - 1]?.lines.at(-1)?.index ?? -1;
    return {
      before: lines.slice(after + 1, example.lines[0].index).slice(-PROSE_LINES),
      own: example.lines.map(({ index, tag }) => ({ tag, text: lines[index] })),
      isSure: !isDoubtful(example),
    };
  });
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
    const blocks = style.runsOn
      ? runOn(sentences, width, style)
      : (style.longSentences ? joined(sentences, random) : sentences).map((own) => wrapped(own, width, style));
    for (const [i, block] of blocks.entries()) {
      const number = style.bracketed ? `(${from + i + 1})` : `${from + i + 1}`;
      const margin = (row: number): string => (style.lineNumbers ? (row === 0 ? number : "").padEnd(6) : "");
      copy.addExample(block.map(({ tag, text }, row) => ({ tag, text: margin(row) + text })));
      if (!style.unspaced) copy.lines.push("");
    }
  }
  return copy;
}

function asOne(sentences: Sentence[]): Sentence {
  return {
    words: sentences.flatMap(({ words }) => words),
    glosses: sentences.flatMap(({ glosses }) => glosses),
    translations: [sentences.flatMap(({ translations }) => translations).join(" ")],
  };
}

/** A few sentences at a time as one. */
const joined = (sentences: Sentence[], random: Random): Sentence[] =>
  runsOf(sentences, () => random() >= 0.3).map(asOne);

/** A text broken at spaces into lines of at most `width` characters. */
function filled(text: string, width: number): string[] {
  return text.replace(/\s+/g, " ").match(new RegExp(`\\S.{0,${Math.floor(width)}}(?= |$)`, "g")) ?? [];
}

/** The places at which words and their glosses start a new row, and the end. */
function rowBreaks({ words, glosses }: Sentence, width: number): number[] {
  const breaks = [0];
  let used = 0;
  words.forEach((word, i) => {
    const cell = Math.max(word.length, glosses[i].length) + 1;
    used += cell;
    if (used <= width || i === 0) return;
    breaks.push(i);
    used = cell;
  });
  return [...breaks, words.length];
}

function rowOf({ words, glosses }: Sentence, from: number, to: number, style: TextStyle): TaggedText[] {
  const widthAt = (i: number): number => (style.unaligned ? 0 : Math.max(words[i].length, glosses[i].length));
  const pad = (cell: string, i: number): string => cell.padEnd(widthAt(from + i));
  return [
    { tag: "L", text: words.slice(from, to).map(pad).join(" ") },
    { tag: "G", text: glosses.slice(from, to).map(pad).join(" ") },
  ];
}

function wrapped(sentence: Sentence, width: number, style: TextStyle): TaggedText[] {
  const breaks = rowBreaks(sentence, width);
  const gap = style.spacedRows && !style.unspaced ? [{ tag: "", text: "" }] : [];
  const bare = withoutQuotes(sentence.translations.join(" "));
  const speaker = style.speakers ? "Speaker: " : "";
  const unsegmented = style.unsegmentedLine ? sentence.words.join(" ").replace(/[-=]/g, "") : "";
  const rows = breaks.slice(1).flatMap((to, i) => [...rowOf(sentence, breaks[i], to, style), ...gap]);
  rows[0].text = speaker + rows[0].text;
  rows[1].text = " ".repeat(speaker.length) + rows[1].text;
  return [
    ...filled(unsegmented, width).map((text) => ({ tag: "L", text })),
    ...rows,
    ...filled(speaker + (style.quoted ? `‘${bare}’` : bare), width).map((text) => ({ tag: "T", text })),
  ];
}

/** Each row gets the part of the translation that lies as far along. */
function runOn(sentences: Sentence[], width: number, style: TextStyle): TaggedText[][] {
  const english = sentences.flatMap(({ words, translations }) => {
    const { tokens } = profileLine(translations.join(" "), 0);
    const own = withoutQuotes(tokens.map(({ text }) => text).join(" ")).split(" ");
    return words.map((_, i) => own.slice(...[i, i + 1].map((at) => Math.round((at * own.length) / words.length))));
  });
  const all = asOne(sentences);
  const breaks = rowBreaks(all, width);
  return breaks.slice(1).map((to, i) => {
    const text = english.slice(breaks[i], to).flat().join(" ");
    return [...rowOf(all, breaks[i], to, style), { tag: "T", text }];
  });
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
