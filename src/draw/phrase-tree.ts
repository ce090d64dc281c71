/** A phrase-structure tree over its words, which stay in their order: on one line, or else one under another. */
import type { Tree } from "../example/example.js";
import { type DisplayPhrase, type Side, WORDS } from "./display.js";
import { figure, fits, path, type Shape } from "./shapes.js";
import { type Label, label, type Measure } from "./text.js";

const MARGIN = 8;
const WORD_GAP = 16;
const LEVEL_HEIGHT = 35;
const LINE_HEIGHT = 22;
const BRANCH_WIDTH = 22;
const TITLE = "Phrase-structure tree";

const depthOf = (node: Tree): number => node.children.reduce((most, child) => Math.max(most, 1 + depthOf(child)), 0);

const baselineAt = (depth: number): number => 16 + depth * LEVEL_HEIGHT;

/** Widens each word's column for the labels that stand over that word alone. Returns the word, if it is one. */
function makeRoom(node: Tree, widths: number[], measure: Measure): number | undefined {
  const below = node.children.map((child) => makeRoom(child, widths, measure));
  const word = below.length === 1 ? below[0] : node.word;
  if (word !== undefined) widths[word] = Math.max(widths[word], measure(node.label, "category"));
  return word;
}

function nodeLabel(node: Tree, side: Side, steps: number[], x: number, baseline: number): Label {
  return { text: node.label || "?", face: "category", x, baseline, target: { kind: "node", side, path: steps } };
}

export function drawTree(phrase: DisplayPhrase, side: Side, tree: Tree, measure: Measure, room: number): Shape {
  const words = phrase[WORDS[side]];
  const face = side === "w" ? "morpheme" : "english";
  const widths = words.map(({ text, gloss = "" }) => Math.max(measure(text, face), measure(gloss, "subgloss")));
  makeRoom(tree, widths, measure);
  let right = MARGIN - WORD_GAP;
  const centres = widths.map((width) => {
    right += WORD_GAP + width;
    return right - width / 2;
  });
  if (!fits(right + MARGIN, room)) return drawSideways(phrase, side, tree, measure);
  const floor = baselineAt(depthOf(tree)) + 27;

  const branches: Shape[] = [];
  const labels: Label[] = [];
  const place = (node: Tree, steps: number[]): number => {
    const baseline = baselineAt(steps.length);
    const own = nodeLabel(node, side, steps, 0, baseline);
    labels.push(own);
    const below = node.children.map((child, i) => place(child, [...steps, i]));
    own.x = node.word === undefined ? (Math.min(...below) + Math.max(...below)) / 2 : centres[node.word];
    for (const x of below)
      branches.push(path("branch", "M", own.x, baseline + 5, "L", x, baseline + LEVEL_HEIGHT - 15));
    if (node.word !== undefined) branches.push(path("stem", "M", own.x, baseline + 5, "V", floor - 16));
    return own.x;
  };
  place(tree, []);
  words.forEach(({ text, gloss }, word) => {
    const x = centres[word];
    labels.push({ text, face, x, baseline: floor, target: { kind: "terminal", side, word } });
    if (gloss) labels.push({ text: gloss, face: "subgloss", x, baseline: floor + 19 });
  });
  return figure(TITLE, right + MARGIN, floor + (words.some(({ gloss }) => gloss) ? 27 : 9), [
    ...branches,
    ...labels.map((each) => label({ ...each, centred: true }, measure)),
  ]);
}

/** The top at the left, and a line for each word. */
function drawSideways(phrase: DisplayPhrase, side: Side, tree: Tree, measure: Measure): Shape {
  const branches: Shape[] = [];
  const labels: Label[] = [];
  const leaves: [word: number, right: number][] = [];
  const baselineOf = (word: number): number => 16 + word * LINE_HEIGHT;
  const place = (node: Tree, steps: number[], x: number): number => {
    const own = nodeLabel(node, side, steps, x, 0);
    labels.push(own);
    const right = x + measure(own.text, "category") + 4;
    const below = node.children.map((child, i) => place(child, [...steps, i], right + BRANCH_WIDTH));
    own.baseline = node.word === undefined ? (Math.min(...below) + Math.max(...below)) / 2 : baselineOf(node.word);
    for (const y of below) branches.push(path("branch", "M", right, own.baseline - 4, "h 8 V", y - 4, "h 10"));
    if (node.word !== undefined) leaves.push([node.word, right]);
    return own.baseline;
  };
  place(tree, [], MARGIN);
  const left = leaves.reduce((most, [, right]) => Math.max(most, right), 0) + WORD_GAP;
  for (const [word, right] of leaves) branches.push(path("stem", "M", right, baselineOf(word) - 4, "H", left - 5));

  const words = phrase[WORDS[side]];
  const face = side === "w" ? "morpheme" : "english";
  let width = left;
  for (const [word, { text, gloss = "" }] of words.entries()) {
    const [baseline, x] = [baselineOf(word), left + measure(text, face) + WORD_GAP];
    labels.push({ text, face, x: left, baseline, target: { kind: "terminal", side, word } });
    if (gloss) labels.push({ text: gloss, face: "subgloss", x, baseline });
    width = Math.max(width, x + measure(gloss, "subgloss"));
  }
  return figure(TITLE, width + MARGIN, baselineOf(words.length - 1) + 9, [
    ...branches,
    ...labels.map((each) => label(each, measure)),
  ]);
}
