/** An IGT for the terminal: aligned columns with tags and links, then its trees as outlines. */

import type { Tree } from "../example/example.js";
import { type Column, columnsOf, isSegmented, isUnpaired, spell } from "./columns.js";
import type { DisplayIgt, DisplayPhrase, Side } from "./display.js";
import { hasDependencies, otherLines, SIDES, sideName, TREES, WORDS } from "./display.js";
import { fillLines, pad, printable, wrap } from "./terminal-text.js";

/** Room for the name of a row. */
const GUTTER = 11;
const WORD_GAP = 3;

export function drawForTerminal(igt: DisplayIgt, width: number): string {
  const prose = (text: string): string[] => wrap(printable(text), width);
  const paragraphs = [
    prose([igt.language, igt.reference].filter(Boolean).join(" · ")),
    ...igt.phrases.flatMap((phrase) => [
      ...(phrase.line && phrase.words.length === 0 ? [prose(phrase.line.text)] : []),
      ...interlinear(phrase, width),
      isUnpaired(phrase) ? prose("The glosses are not paired with the words above them.") : [],
      phrase.translation ? prose(`‘${phrase.translation.text}’`) : [],
      ...SIDES.flatMap((side) => trees(sideName(igt, side), phrase, side, width)),
    ]),
    otherLines(igt).flatMap(({ text }) => prose(text)),
    [...igt.warnings.map((text) => `Warning: ${text}`), ...igt.skipped.map((text) => `Left out: ${text}`)].flatMap(
      prose,
    ),
  ];
  const written = paragraphs.filter((lines) => lines.length > 0).map((lines) => `${lines.join("\n")}\n`);
  return written.join("\n");
}

/** Named rows, without those that are empty throughout. */
function table(names: string[], columns: string[][], width: number): string[][] {
  const rows = [...names.keys()].filter((row) => columns.some((column) => column[row] !== ""));
  if (rows.length === 0) return [];
  const filled = columns.map((column) => rows.map((row) => column[row]));
  const blocks = fillLines(filled, width - GUTTER, WORD_GAP);
  return blocks.map((block) => block.map((line, i) => (pad(names[rows[i]], GUTTER) + line).trimEnd()));
}

function interlinear(phrase: DisplayPhrase, width: number): string[][] {
  const { words, glossWords, englishWords, judgment } = phrase;
  const segmented = isSegmented(phrase);
  const setColumn = ({ word = -1, glossWord = -1, cells }: Column): string[] => {
    const parts = cells.map(({ morpheme, gloss, links }) => {
      const linked = links.map(({ english }) => englishWords[english].text).join("+");
      return [segmented ? spell(morpheme) : "", spell(gloss), linked].map(printable);
    });
    const [aligned = ["", "", ""]] = fillLines(parts, Number.MAX_SAFE_INTEGER, 1);
    const text = (word === 0 ? judgment : "") + (words[word]?.text ?? "");
    return [printable(words[word]?.tag || glossWords[glossWord]?.tag || ""), printable(text), ...aligned];
  };
  const english = englishWords.map(({ text, tag = "" }) => [text, tag].map(printable));
  return [
    ...table(["tags", "words", "morphemes", "glosses", "links"], columnsOf(phrase).map(setColumn), width),
    ...(englishWords.some(({ tag }) => tag) ? table(["English", "tags"], english, width) : []),
  ];
}

interface Outline {
  text: string;
  children: Outline[];
}

function trees(name: string, phrase: DisplayPhrase, side: Side, width: number): string[][] {
  const [words, tree] = [phrase[WORDS[side]], phrase[TREES[side]]];
  const texts = words.map(({ text, gloss }) => (gloss ? `${text} ‘${gloss}’` : text));
  const dependents = words.map(
    ({ relation }, i): Outline => ({ text: relation ? `${relation}: ${texts[i]}` : texts[i], children: [] }),
  );
  for (const [word, { head }] of words.entries()) dependents[head]?.children.push(dependents[word]);

  const constituent = ({ label, word, children }: Tree): Outline => {
    const below = children.map(constituent);
    // A phrase of one word takes one line.
    if (below.length === 1 && below[0].children.length === 0)
      return { text: `${label} ─ ${below[0].text}`, children: [] };
    return { text: word === undefined ? label : `${label} ${texts[word]}`, children: below };
  };
  const titled = (kind: string, tops: Outline[]): string[] =>
    tops.length > 0 ? [...wrap(printable(`${name}: ${kind}`), width), ...outlineLines(tops, width)] : [];
  const roots = hasDependencies(words) ? dependents.filter((_, i) => words[i].head < 0) : [];
  return [titled("dependencies", roots), titled("phrase structure", tree ? [constituent(tree)] : [])];
}

function outlineLines(tops: Outline[], width: number): string[] {
  const lines: string[] = [];
  // A tree that is deeper than the terminal is wide loses the outermost of its guide lines.
  const fitted = (guide: string): string =>
    guide.length > width / 2 ? `…${guide.slice(1 - Math.floor(width / 2))}` : guide;
  const waiting = tops.map((node) => ({ node, first: "  ", rest: "  " })).reverse();
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const { node, first, rest } = next;
    for (const [i, line] of wrap(printable(node.text), width - first.length).entries()) {
      lines.push((i === 0 ? first : rest) + line);
    }
    for (const [i, child] of node.children.toReversed().entries()) {
      const [branch, below] = i === 0 ? ["└─ ", "   "] : ["├─ ", "│  "];
      waiting.push({ node: child, first: fitted(rest + branch), rest: fitted(rest + below) });
    }
  }
  return lines;
}
