/** Typefaces, the widths of text in them, text as a shape, and the style sheet of the figures. */
import type { Target } from "./display.js";
import { type Shape, shape } from "./shapes.js";

const SERIF = '"Charis SIL", "Noto Serif", Charter, Cambria, Georgia, serif';
const SANS = 'system-ui, "Segoe UI", "Noto Sans", sans-serif';

export const FACES = {
  word: { size: 18, family: SERIF, style: "italic 500" },
  morpheme: { size: 16, family: SERIF, style: "italic" },
  gloss: { size: 16, family: SERIF, style: "normal" },
  english: { size: 16, family: SERIF, style: "normal" },
  subgloss: { size: 13, family: SERIF, style: "normal" },
  lemma: { size: 12, family: SERIF, style: "italic" },
  features: { size: 10, family: SANS, style: "normal" },
  linked: { size: 13, family: SERIF, style: "normal" },
  tag: { size: 11, family: SANS, style: "500" },
  relation: { size: 12, family: SANS, style: "normal" },
  category: { size: 13, family: SANS, style: "600" },
} as const;

type Face = keyof typeof FACES;

export function fontOf(face: Face): string {
  const { style, size, family } = FACES[face];
  return `${style} ${size}px ${family}`;
}

/** The width of text in pixels. */
export type Measure = (text: string, face: Face) => number;

// In ems, rounded up from Noto Serif, the widest of the faces above. The first class that fits counts.
const CHARACTER_WIDTHS: [characters: RegExp, ems: number][] = [
  [/[\p{Mn}\p{Me}\p{Cf}]/u, 0],
  [/[ijlıI.,:;'’!|()[\] -]/u, 0.35],
  [/[frt]/u, 0.45],
  [/[mwMWжмшщю]/u, 0.95],
  [/\p{Lu}/u, 0.72],
  [/[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{sc=Hebrew}\p{sc=Arabic}\p{Lm}\d=~<>"]/u, 0.6],
];

/** For a file, whose reader's fonts are unknown. */
export const estimateWidth: Measure = (text, face) => {
  let ems = 0;
  for (const character of text) ems += CHARACTER_WIDTHS.find(([characters]) => characters.test(character))?.[1] ?? 1.05;
  return ems * FACES[face].size;
};

const LETTER_RUN = /([\p{L}\p{M}\d]+)/u;

/** Leipzig rule 3: grams are set in small capitals. "I" is the English pronoun. */
function withSmallCapitals(gloss: string): (Shape | string)[] {
  const isGram = (run: string): boolean => run !== "I" && run !== run.toLowerCase() && run === run.toUpperCase();
  const runs = gloss.split(LETTER_RUN).filter((run) => run !== "");
  return runs.map((run) => (isGram(run) ? shape("tspan", { class: "gram" }, [run]) : run));
}

export interface Label {
  text: string;
  face: Face;
  /** The left edge, or the middle if `centred`. */
  x: number;
  baseline: number;
  centred?: boolean;
  target?: Target;
}

const PADDING = 3;

/** Text on a box, which masks lines behind it and shows when the text is lit. */
export function label({ text, face, x, baseline, centred, target }: Label, measure: Measure): Shape {
  const { size } = FACES[face];
  const width = Math.max(measure(text, face), size / 2);
  const box = shape("rect", {
    x: Math.round((centred ? x - width / 2 : x) - PADDING),
    y: Math.round(baseline - size - 1),
    width: Math.round(width + 2 * PADDING),
    height: Math.round(size * 1.3 + 2),
    rx: 4,
  });
  const place = { x: Math.round(x), y: Math.round(baseline), ...(centred && { "text-anchor": "middle" }) };
  const content = face === "gloss" || face === "subgloss" ? withSmallCapitals(text) : [text];
  return { ...shape("g", { class: face }, [box, shape("text", place, content)]), target };
}

const fonts: string = Object.keys(FACES)
  .map((face) => `.figure .${face} { font: ${fontOf(face as Face)}; }`)
  .join("\n");

/** The colours and figures that the HTML export and the editor have in common. */
export const FIGURE_STYLE = `
:root {
  color-scheme: light dark;
  --serif: ${SERIF};
  --sans: ${SANS};
  --paper: #fff; --desk: #f6f4ef; --rule: #e3dfd6; --ink: #23211d; --faint: #6c675d;
  --accent: #1d6a86; --tag: #8a5a1c; --warning: #a2401b;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    --paper: #212327; --desk: #191a1d; --rule: #383b41; --ink: #e7e4dd; --faint: #a5a197;
    --accent: #74bcd6; --tag: #d9b071; --warning: #f09a76;
  }
}
.frame { overflow-x: auto; }
.figure { display: block; max-width: 100%; }
${fonts}
.figure text { fill: var(--ink); white-space: pre; }
.figure rect, .figure path { fill: none; }
.figure .gram { font-variant-caps: all-small-caps; letter-spacing: 0.03em; }
.figure .tag text { fill: var(--tag); }
.figure :is(.subgloss, .lemma, .features) text { fill: var(--faint); }
.figure .relation rect { fill: var(--paper); }
.figure :is(.relation, .category, .linked) text { fill: var(--accent); }
.figure .line, .figure .branch { stroke: var(--faint); }
.figure .away { stroke-dasharray: 3 2; }
.figure .arrow { fill: var(--faint); }
.figure .stem { stroke: var(--faint); stroke-dasharray: 1 3; }
.figure .link .line { stroke: var(--accent); stroke-width: 1.5; stroke-linecap: round; }
`;
