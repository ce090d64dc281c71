/** One self-contained page, with no script: each example in columns, with its links and trees in SVG. */

import { isUnpaired } from "../draw/columns.js";
import { drawDependencies } from "../draw/dependency-arcs.js";
import {
  type DisplayIgt,
  type DisplayPhrase,
  hasDependencies,
  otherLines,
  SIDES,
  type Side,
  sideName,
  TREES,
  WORDS,
} from "../draw/display.js";
import { displayOf } from "../draw/display-of.js";
import { drawInterlinear } from "../draw/interlinear.js";
import { drawTree } from "../draw/phrase-tree.js";
import { flattened, type Shape, shape, toMarkup } from "../draw/shapes.js";
import { estimateWidth, FIGURE_STYLE } from "../draw/text.js";
import { LAYERS } from "../example/example.js";
import type { Writer } from "./format.js";
import { type Extra, extrasOf } from "./written-sentence.js";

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
figure, details { margin: 10px 0 0; padding-top: 10px; border-top: 1px solid var(--rule); }
figcaption, summary { margin: 0 8px 4px; font-size: 12px; color: var(--faint); }
summary { cursor: pointer; }
details figure { border: 0; }
.figure { min-width: 0 !important; }
.figure .relation text { paint-order: stroke; stroke: var(--paper); stroke-width: 7px; stroke-linejoin: round; }
@media print {
  body { background: none; }
  article { content-visibility: visible; break-inside: avoid; }
  details::details-content { content-visibility: visible; }
  summary { display: none; }
}
</style>
</head>
<body>
`;

const paragraph = (className: string, text: string): Shape => shape("p", { class: className }, [text]);

/** The inside of an article at its widest. In a narrower window the figures shrink. */
const ROOM = 1060;

function captioned(caption: string, drawing: Shape): Shape {
  return shape("figure", {}, [shape("figcaption", {}, [caption]), flattened(drawing)]);
}

/** The language's own dependencies are in sight. The other trees are folded, and cost nothing until they are opened. */
function section(igt: DisplayIgt, phrase: DisplayPhrase): Shape {
  const { line, words, translation } = phrase;
  const arcs = (side: Side): Shape[] =>
    hasDependencies(phrase[WORDS[side]])
      ? [
          captioned(
            `${sideName(igt, side)} · dependencies`,
            drawDependencies(phrase, side, estimateWidth, { room: ROOM }),
          ),
        ]
      : [];
  const phrases = (side: Side): Shape[] => {
    const [caption, tree] = [`${sideName(igt, side)} · phrase structure`, phrase[TREES[side]]];
    return tree ? [captioned(caption, drawTree(phrase, side, tree, estimateWidth, ROOM))] : [];
  };
  const others = [...arcs("tw"), ...SIDES.flatMap(phrases)];
  return shape("section", {}, [
    ...(line && words.length === 0 ? [paragraph("translation", line.text)] : []),
    flattened(drawInterlinear(phrase, estimateWidth, ROOM)),
    ...(translation ? [paragraph("translation", `‘${translation.text}’`)] : []),
    ...(isUnpaired(phrase) ? [paragraph("warning", "The glosses are not paired with the words above them.")] : []),
    ...arcs("w"),
    ...(others.length > 0 ? [shape("details", {}, [shape("summary", {}, ["Other trees"]), ...others])] : []),
  ]);
}

function article(igt: DisplayIgt, extras: Extra[]): Shape {
  return shape("article", { id: igt.id }, [
    shape("h2", {}, [igt.language, shape("small", {}, [igt.reference])]),
    ...igt.phrases.map((phrase) => section(igt, phrase)),
    ...otherLines(igt).map(({ text }) => shape(igt.phrases.length > 0 ? "p" : "pre", { class: "note" }, [text])),
    ...extras
      .filter(([, text]) => !igt.lines.some((line) => line.text.includes(text)))
      .map(([name, text]) => paragraph("note", `${name}: ${text}`)),
    ...igt.warnings.map((warning) => paragraph("warning", `Warning: ${warning}`)),
    ...igt.skipped.map((reason) => paragraph("note", `Tiers left out: ${reason}`)),
  ]);
}

export const htmlWriter: Writer = {
  name: "html",
  description: "a web page of aligned examples, with links and trees",
  extensions: [".html", ".htm"],
  needs: LAYERS.slice(LAYERS.indexOf("p")),
  start: () => START,
  write: (example) => `${toMarkup(article(displayOf(example), extrasOf(example)))}\n`,
  end: () => "</body>\n</html>\n",
};
