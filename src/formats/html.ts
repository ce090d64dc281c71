/** One self-contained page, with no script: each example in columns, with its links and trees in SVG. */
import { isUnpaired } from "../draw/columns.js";
import { drawDependencies } from "../draw/dependency-arcs.js";
import {
  type DisplayIgt,
  type DisplayPhrase,
  languageName,
  otherLines,
  referenceOf,
  SIDES,
  type Side,
  sideName,
} from "../draw/display.js";
import { FIGURE_STYLE } from "../draw/figure-style.js";
import { displayOf } from "../draw/from-igt.js";
import { drawInterlinear } from "../draw/interlinear.js";
import { drawTree } from "../draw/phrase-tree.js";
import { roomFor, type Shape, shape, toMarkup } from "../draw/shapes.js";
import { estimateWidth } from "../draw/text.js";
import { ROLES } from "../igt/roles.js";
import { IgtView } from "../igt/view.js";
import type { Writer } from "./format.js";

const START = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>Interlinear glossed text</title>
<style>${FIGURE_STYLE}
body { max-width: 1120px; margin: 0 auto; padding: 8px 20px; background: var(--desk); color: var(--ink); font: 14px/1.5 var(--sans); }
article { margin: 20px 0; padding: 20px 28px; background: var(--paper); border: 1px solid var(--rule); border-radius: 10px;
  content-visibility: auto; contain-intrinsic-size: auto 700px; }
h2 { margin: 0 0 14px 8px; font: 600 18px var(--serif); }
h2 small { margin-left: 10px; font: 13px var(--sans); color: var(--faint); }
section + section { margin-top: 20px; padding-top: 20px; border-top: 1px solid var(--rule); }
p, pre { margin: 6px 8px; overflow-wrap: anywhere; white-space: pre-wrap; }
.translation { font: 16px var(--serif); }
.note { color: var(--faint); }
.warning { color: var(--warning); }
.trees { display: flex; flex-wrap: wrap; gap: 14px 40px; margin-top: 14px; padding-top: 12px; border-top: 1px solid var(--rule); }
figure { flex: 1 1 0; margin: 0; }
figcaption { margin: 0 8px 6px; font-size: 12px; color: var(--faint); }
@media print {
  body { background: none; }
  article { content-visibility: visible; break-inside: avoid; }
  .figure { min-width: 0 !important; }
}
</style>
</head>
<body>
`;

const paragraph = (className: string, text: string): Shape => shape("p", { class: className }, [text]);

const framed = (drawing: Shape): Shape => shape("div", { class: "frame" }, [drawing]);

function treeRow(igt: DisplayIgt, kind: string, draw: (side: Side) => Shape | undefined): Shape[] {
  const figures = SIDES.flatMap((side) => {
    const drawing = draw(side);
    const caption = shape("figcaption", {}, [`${sideName(igt, side)} · ${kind}`]);
    return drawing ? [shape("figure", { style: roomFor(drawing) }, [caption, framed(drawing)])] : [];
  });
  return figures.length > 0 ? [shape("div", { class: "trees" }, figures)] : [];
}

function section(igt: DisplayIgt, phrase: DisplayPhrase): Shape {
  const { line, words, translation, dependencies, trees } = phrase;
  return shape("section", {}, [
    ...(line && words.length === 0 ? [paragraph("translation", line.text)] : []),
    framed(drawInterlinear(phrase, estimateWidth)),
    ...(translation ? [paragraph("translation", `‘${translation.text}’`)] : []),
    ...(isUnpaired(phrase) ? [paragraph("warning", "The glosses are not paired with the words above them.")] : []),
    ...treeRow(igt, "dependencies", (side) => dependencies[side] && drawDependencies(phrase, side, estimateWidth)),
    ...treeRow(igt, "phrase structure", (side) => trees[side] && drawTree(phrase, side, trees[side], estimateWidth)),
  ]);
}

function article(igt: DisplayIgt): Shape {
  return shape("article", { id: igt.id }, [
    shape("h2", {}, [languageName(igt.language), shape("small", {}, [referenceOf(igt)])]),
    ...igt.phrases.map((phrase) => section(igt, phrase)),
    ...otherLines(igt).map(({ text }) => shape(igt.phrases.length > 0 ? "p" : "pre", { class: "note" }, [text])),
    ...igt.warnings.map((warning) => paragraph("warning", `Warning: ${warning}`)),
    ...igt.skipped.map((reason) => paragraph("note", `Tiers left out: ${reason}`)),
  ]);
}

export const htmlWriter: Writer = {
  name: "html",
  description: "a web page of aligned examples, with links and trees",
  extensions: [".html", ".htm"],
  needs: ROLES.slice(ROLES.indexOf("p")),
  start: () => START,
  igt: (igt) => `${toMarkup(article(displayOf(new IgtView(igt))))}\n`,
  end: () => "</body>\n</html>\n",
};
