/**
 * Follows a page's drawing operators (PDF 32000-1, section 9.4) to where each glyph lands. pdf.js's own text content
 * will not do: it joins words whose positions make the columns, and hides the glyph codes that show small capitals.
 */
import { maxBy } from "../../learn/tally.js";
import type { Font, Letter } from "./fonts.js";

export interface Glyph {
  letter: Letter;
  /** In points to the right and down to the baseline, with the page turned so that its text is upright. */
  x: number;
  y: number;
  width: number;
  size: number;
}

type Matrix = [number, number, number, number, number, number];

/** An operator's name in pdf.js, and its arguments. */
export type Operation = [name: string, args: unknown[]];

/** A glyph as pdf.js gives it; a number between glyphs moves back by thousandths of the font size. */
type Shown = number | { originalCharCode: number; unicode: string; width: number; isSpace: boolean };

interface State {
  transform: Matrix;
  font?: Font;
  size: number;
  charSpacing: number;
  wordSpacing: number;
  stretch: number;
  leading: number;
  rise: number;
}

const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** `inner` applied first. */
function multiply([a, b, c, d, e, f]: Matrix, inner: ArrayLike<number>): Matrix {
  const [g, h, i, j, k, l] = Array.from(inner);
  return [a * g + c * h, b * g + d * h, a * i + c * j, b * i + d * j, a * k + c * l + e, b * k + d * l + f];
}

/** The glyphs in the order drawn. Those across the page's main direction, such as a stamp in the margin, are left out. */
export function placeGlyphs(operations: Operation[], fontNamed: (id: string) => Font): Glyph[] {
  // Rightward, upward, leftward and downward.
  const byDirection: Glyph[][] = [[], [], [], []];
  const saved: State[] = [];
  let state: State = { transform: IDENTITY, size: 0, charSpacing: 0, wordSpacing: 0, stretch: 1, leading: 0, rise: 0 };
  let lineStart = IDENTITY;
  let advance = 0;

  function startLine(matrix: Matrix): void {
    lineStart = matrix;
    advance = 0;
  }

  function showText(shown: Shown[]): void {
    const { transform, font, size, charSpacing, wordSpacing, stretch, rise } = state;
    if (!font) return;
    const [a, b, c, d, e, f] = multiply(transform, lineStart);
    const quarterTurns = Math.round(Math.atan2(b, a) / (Math.PI / 2));
    const [cos, sin] = [Math.cos((quarterTurns * Math.PI) / 2), Math.sin((quarterTurns * Math.PI) / 2)];
    const scale = Math.hypot(a, b);
    const height = Math.abs((size * font.em * (a * d - b * c)) / scale);
    // A watermark runs aslant.
    const isStraight = a * cos + b * sin > 0.99 * scale;
    for (const glyph of shown) {
      if (typeof glyph === "number") {
        advance -= (glyph / 1000) * size * stretch;
        continue;
      }
      const width = glyph.width * font.widthScale * size * stretch;
      const [x, y] = [a * advance + c * rise + e, b * advance + d * rise + f];
      advance += width + (charSpacing + (glyph.isSpace ? wordSpacing : 0)) * stretch;
      const letter = font.letter(glyph.originalCharCode, glyph.unicode, glyph.width);
      if (!isStraight || !(height > 0) || letter.text.trim() === "") continue;
      const placed = { letter, x: x * cos + y * sin, y: x * sin - y * cos, width: width * scale, size: height };
      byDirection[(quarterTurns + 4) % 4].push(placed);
    }
  }

  const operators = {
    save: () => saved.push({ ...state }),
    restore: () => (state = saved.pop() ?? state),
    transform: (...matrix: Matrix) => (state.transform = multiply(state.transform, matrix)),
    paintFormXObjectBegin(matrix: Matrix | null): void {
      operators.save();
      operators.transform(...(matrix ?? IDENTITY));
    },
    paintFormXObjectEnd: (): State => operators.restore(),
    setGState(entries: [key: string, value: [string, number]][]): void {
      for (const [key, value] of entries) if (key === "Font") operators.setFont(...value);
    },
    setFont: (id: string, size: number) => Object.assign(state, { font: fontNamed(id), size }),
    setCharSpacing: (spacing: number) => (state.charSpacing = spacing),
    setWordSpacing: (spacing: number) => (state.wordSpacing = spacing),
    setHScale: (percent: number) => (state.stretch = percent / 100),
    setLeading: (leading: number) => (state.leading = leading),
    setTextRise: (rise: number) => (state.rise = rise),
    beginText: () => startLine(IDENTITY),
    setTextMatrix: (matrix: Matrix) => startLine(multiply(IDENTITY, matrix)),
    moveText: (x: number, y: number) => startLine(multiply(lineStart, [1, 0, 0, 1, x, y])),
    setLeadingMoveText(x: number, y: number): void {
      state.leading = -y;
      operators.moveText(x, y);
    },
    nextLine: (): void => operators.moveText(0, -state.leading),
    showText,
  };
  const byName: Partial<Record<string, (...args: never[]) => void>> = operators;
  for (const [name, args] of operations) byName[name]?.(...(args as never[]));
  return maxBy(byDirection, ({ length }) => length);
}
