import { FACES, type Face, fontOf, SANS, SERIF } from "./text.js";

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
