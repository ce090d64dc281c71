/** The text of a font's glyphs: ligatures are spelt out, and a font of small capitals gives capitals. */

import { type ModelFormat, readModel } from "../../learn/model-file.js";
import { median, runsOf } from "../../learn/tally.js";
import { lazy, readTable, resourcePath } from "../../resources.js";

/** One glyph of a font. Every use shares it, so that its text can be put right once the whole document is read. */
export interface Letter {
  text: string;
}

interface FontLetter extends Letter {
  code: number;
  width: number;
}

const LIGATURE = /[\uFB00-\uFB06]/g;
const CONTROL = /[\p{Cc}\u200B\uFEFF]/gu;
const SOFT_HYPHEN = "\u00AD";
/** Such as CMCSC10, SFCC1000, LMRomanCaps10 and MinionPro-RegularSC. The "SC" of a Chinese font means "simplified". */
const SMALL_CAPS_FONT = /CSC|SFCC|SFXC|Caps|(?<!CJK|Sans|Serif|Song|Songti|Fang)SC\d*(?:$|-)/;

const privateGlyphs = lazy(() => readTable("private-glyphs.tsv"));

/** What pdf.js tells of a font. */
interface PdfjsFont {
  name?: string;
  fontMatrix?: number[];
  isType3Font?: boolean;
  widths?: Record<number, number>;
}

export class Font {
  /** Text space units per unit of a glyph's width. */
  readonly widthScale: number;
  /** The size of the type at a font size of 1. */
  readonly em: number;
  private readonly name: string;
  private readonly letters = new Map<number, FontLetter>();

  constructor({ name = "", fontMatrix = [0.001], isType3Font, widths = {} }: PdfjsFont) {
    // The six letters before the plus only mark a subset.
    this.name = name.replace(/^[A-Z]{6}\+/, "");
    this.widthScale = fontMatrix[0];
    // The bitmap fonts of old TeX have units of their own. An ordinary letter is half an em wide.
    const used = Object.values(isType3Font ? widths : {}).filter((width) => width > 0);
    this.em = used.length > 0 ? 2 * median(used) * Math.abs(this.widthScale) : 1;
  }

  letter(code: number, unicode: string, width: number): Letter {
    const letter = this.letters.get(code) ?? { text: this.spell(unicode), code, width };
    this.letters.set(code, letter);
    return letter;
  }

  private spell(unicode: string): string {
    for (const [font, first, texts] of privateGlyphs()) {
      const text = texts.split(" ")[(unicode.codePointAt(0) ?? 0) - Number.parseInt(first, 16)];
      if (text !== undefined && this.name.includes(font)) return text;
    }
    const text = unicode
      .replace(LIGATURE, (ligature) => ligature.normalize("NFKC"))
      .replace(CONTROL, "")
      .replace(SOFT_HYPHEN, "-");
    return SMALL_CAPS_FONT.test(this.name) ? text.toUpperCase() : text;
  }

  /** The glyphs that were used, as they lie in the font. */
  lettersInOrder(): FontLetter[] {
    return [...this.letters.values()].sort((a, b) => a.code - b.code);
  }
}

// A PDF gives an OpenType font's small capitals as lower case, which would turn the gram PST into a word.
// They show as a second alphabet further on in the font, and by the company that they keep.

/** A font with second glyphs for this many letters has small capitals, and not just an alternative f or g. */
const SECOND_GLYPHS = 4;
/** Superior letters are about two thirds as wide as plain ones. */
const SUPERIOR_WIDTH = 0.85;
/** The glyphs of one alphabet are no further apart in the font, even with accented letters between them. */
const ALPHABET_GAP = 60;
/** A stray glyph is a small capital if it has so many times more of those for neighbours than of plain letters. */
const COMPANY_ODDS = 3;
/** A q this much wider than the other small capitals is the ligature QU, whose name leads PDF writers to call it q. */
const LIGATURE_WIDTH = 1.5;

const PLAIN_LETTER = /^[a-z]$/;
const LOWER_CASE = /^\p{Ll}[\p{Ll}\p{M}]*$/u;

/** Changes the text of the fonts' letters. `words` are all those of the document. */
export function restoreSmallCapitals(fonts: Font[], words: Letter[][]): void {
  const capitals = new Set<Letter>();
  const strays = new Set<Letter>();
  for (const font of fonts) {
    const letters = font.lettersInOrder();
    const own = secondAlphabets(letters);
    for (const letter of own) capitals.add(letter);
    if (own.length === 0) continue;
    for (const letter of straysAround(own[0], letters)) if (!capitals.has(letter)) strays.add(letter);
  }
  for (const letter of amongCapitals(strays, capitals, words)) capitals.add(letter);
  for (const font of fonts) {
    const own = font.lettersInOrder().filter((letter) => capitals.has(letter));
    const usualWidth = median(own.map(({ width }) => width));
    for (const letter of own) {
      const isLigature = letter.text === "q" && letter.width > LIGATURE_WIDTH * usualWidth;
      letter.text = isLigature ? "QU" : letter.text.toUpperCase();
    }
  }
}

function secondAlphabets(letters: FontLetter[]): FontLetter[] {
  const lowerCase = letters.filter(({ text }) => PLAIN_LETTER.test(text));
  const alphabets = runsOf(lowerCase, ({ text, code }, _, i) => {
    const last = lowerCase[i - 1];
    return last.text < text && code - last.code <= ALPHABET_GAP;
  });
  const plain = new Map<string, FontLetter>();
  return alphabets.flatMap((alphabet) => {
    const pairs = alphabet.flatMap((letter) => {
      const first = plain.get(letter.text);
      if (!first) plain.set(letter.text, letter);
      return first ? [{ ratio: letter.width / (first.width || 1), distance: letter.code - first.code }] : [];
    });
    const meanRatio = pairs.reduce((sum, { ratio }) => sum + ratio, 0) / pairs.length;
    // A bold or italic font may have a single gram, such as SG, but its letters then lie as the plain ones do.
    const isParallel = pairs.length > 1 && pairs.every(({ distance }) => Math.abs(distance - pairs[0].distance) <= 1);
    return (pairs.length >= SECOND_GLYPHS || isParallel) && meanRatio >= SUPERIOR_WIDTH ? alphabet : [];
  });
}

/** Letters that may be small capitals outside their alphabet: one out of order, an accented one or a ligature. */
function straysAround(firstCapital: FontLetter, letters: FontLetter[]): FontLetter[] {
  const seen = new Set<string>();
  return letters.filter(({ text, code }) => {
    const isSecond = seen.has(text);
    seen.add(text);
    return LOWER_CASE.test(text) && (isSecond || code > firstCapital.code);
  });
}

function amongCapitals(strays: Set<Letter>, capitals: Set<Letter>, words: Letter[][]): Letter[] {
  if (strays.size === 0) return [];
  const balance = new Map<Letter, number>();
  const voteOf = (neighbour: Letter | undefined): number => {
    if (!neighbour || strays.has(neighbour)) return 0;
    return capitals.has(neighbour) ? 1 : LOWER_CASE.test(neighbour.text) ? -COMPANY_ODDS : 0;
  };
  for (const word of words) {
    word.forEach((letter, i) => {
      if (!strays.has(letter)) return;
      balance.set(letter, (balance.get(letter) ?? 0) + voteOf(word[i - 1]) + voteOf(word[i + 1]));
    });
  }
  return [...balance].flatMap(([letter, votes]) => (votes > 0 ? [letter] : []));
}

// Adobe's predefined character maps (PDF 32000-1, section 9.7.5.2). A PDF only names them, so without them
// its Chinese, Japanese and Korean text is lost.

export const CHARACTER_MAPS_FORMAT: ModelFormat = { kind: "character-maps", version: 1 };
export const CHARACTER_MAPS_PATH: string = resourcePath("models/character-maps.model");

const mapsByFileName = lazy(() => readModel(CHARACTER_MAPS_PATH, CHARACTER_MAPS_FORMAT).arrays);

/** What pdf.js asks for the files that it does not bundle. */
export class CharacterMapSource {
  async fetch({ filename }: { filename: string }): Promise<Uint8Array> {
    // Standard fonts are asked for too, but only to draw them.
    if (!filename.endsWith(".bcmap") || !Object.hasOwn(mapsByFileName(), filename)) throw new Error(`no ${filename}`);
    return new Uint8Array(mapsByFileName()[filename]);
  }
}
