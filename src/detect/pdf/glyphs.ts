/**
 * Follows a page's drawing operators (PDF 32000-1, section 9.4) to where each glyph lands. pdf.js's own text content
 * will not do: it joins words whose positions make the columns, and hides the glyph codes that show small capitals.
 */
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

export interface LoadedFont {
  font: Font;
  /** Text space units per unit of a glyph's width. */
  widthScale: number;
  /** The size of the type at a font size of 1. */
  em: number;
}

/** A glyph as pdf.js gives it; a number between glyphs moves back by thousandths of the font size. */
type Shown = number | { originalCharCode: number; unicode: string; width: number; isSpace: boolean };

interface State {
  transform: Matrix;
  font?: LoadedFont;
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
export function placeGlyphs(operations: Operation[], fontNamed: (id: string) => LoadedFont): Glyph[] {
  const pen = new Pen(fontNamed);
  for (const [name, args] of operations) pen.follow(name, args);
  return pen.byDirection.reduce((most, glyphs) => (glyphs.length > most.length ? glyphs : most));
}

class Pen {
  /** Rightward, upward, leftward and downward. */
  readonly byDirection: Glyph[][] = [[], [], [], []];
  private state: State = {
    transform: IDENTITY,
    size: 0,
    charSpacing: 0,
    wordSpacing: 0,
    stretch: 1,
    leading: 0,
    rise: 0,
  };
  private readonly saved: State[] = [];
  private lineStart = IDENTITY;
  private advance = 0;
  private readonly fontNamed: (id: string) => LoadedFont;

  constructor(fontNamed: (id: string) => LoadedFont) {
    this.fontNamed = fontNamed;
  }

  follow(name: string, args: unknown[]): void {
    const { state } = this;
    const numbers = args as number[];
    switch (name) {
      case "save":
        this.saved.push({ ...state });
        break;
      case "paintFormXObjectBegin":
        this.saved.push({ ...state });
        state.transform = multiply(state.transform, (args[0] as Matrix | null) ?? IDENTITY);
        break;
      case "restore":
      case "paintFormXObjectEnd":
        this.state = this.saved.pop() ?? state;
        break;
      case "transform":
        state.transform = multiply(state.transform, numbers);
        break;
      case "setGState":
        for (const [key, value] of args[0] as [string, unknown[]][]) if (key === "Font") this.follow("setFont", value);
        break;
      case "setFont":
        [state.font, state.size] = [this.fontNamed(args[0] as string), numbers[1]];
        break;
      case "setCharSpacing":
        [state.charSpacing] = numbers;
        break;
      case "setWordSpacing":
        [state.wordSpacing] = numbers;
        break;
      case "setHScale":
        state.stretch = numbers[0] / 100;
        break;
      case "setLeading":
        [state.leading] = numbers;
        break;
      case "setTextRise":
        [state.rise] = numbers;
        break;
      case "beginText":
        this.startLine(IDENTITY);
        break;
      case "setTextMatrix":
        this.startLine(multiply(IDENTITY, args[0] as Matrix));
        break;
      case "setLeadingMoveText":
        state.leading = -numbers[1];
        this.follow("moveText", args);
        break;
      case "moveText":
        this.startLine(multiply(this.lineStart, [1, 0, 0, 1, ...numbers]));
        break;
      case "nextLine":
        this.follow("moveText", [0, -state.leading]);
        break;
      case "showText":
        this.show(args[0] as Shown[]);
        break;
    }
  }

  private startLine(matrix: Matrix): void {
    this.lineStart = matrix;
    this.advance = 0;
  }

  private show(shown: Shown[]): void {
    const { transform, font, size, charSpacing, wordSpacing, stretch, rise } = this.state;
    if (!font) return;
    const [a, b, c, d, e, f] = multiply(transform, this.lineStart);
    const quarterTurns = Math.round(Math.atan2(b, a) / (Math.PI / 2));
    const [cos, sin] = [Math.cos((quarterTurns * Math.PI) / 2), Math.sin((quarterTurns * Math.PI) / 2)];
    const scale = Math.hypot(a, b);
    const height = Math.abs((size * font.em * (a * d - b * c)) / scale);
    // A watermark runs aslant.
    const isStraight = a * cos + b * sin > 0.99 * scale;
    for (const glyph of shown) {
      if (typeof glyph === "number") {
        this.advance -= (glyph / 1000) * size * stretch;
        continue;
      }
      const width = glyph.width * font.widthScale * size * stretch;
      const [x, y] = [a * this.advance + c * rise + e, b * this.advance + d * rise + f];
      this.advance += width + (charSpacing + (glyph.isSpace ? wordSpacing : 0)) * stretch;
      const letter = font.font.letter(glyph.originalCharCode, glyph.unicode, glyph.width);
      if (!isStraight || !(height > 0) || letter.text.trim() === "") continue;
      const placed = { letter, x: x * cos + y * sin, y: x * sin - y * cos, width: width * scale, size: height };
      this.byDirection[(quarterTurns + 4) % 4].push(placed);
    }
  }
}
