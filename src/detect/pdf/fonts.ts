/** The text of a font's glyphs: ligatures are spelt out, and small capitals become capitals. */
import { lazy, readTable } from "../../resources.js";

/** One glyph of a font. Every use shares it, so that its text can be put right once the whole document is read. */
export interface Letter {
  text: string;
}

interface FontLetter extends Letter {
  width: number;
}

const LIGATURE = /[\uFB00-\uFB06]/g;
const CONTROL = /[\p{Cc}\u200B\uFEFF]/gu;
const SOFT_HYPHEN = "\u00AD";
/** Such as CMCSC10, SFCC1000, LMRomanCaps10 and MinionPro-RegularSC. The "SC" of a Chinese font means "simplified". */
const SMALL_CAPS_FONT = /CSC|SFCC|SFXC|Caps|(?<!CJK|Sans|Serif|Song|Songti|Fang)SC\d*(?:$|-)/;
/** A font with second glyphs for this many letters has small capitals, and not just an alternative f or g. */
const SECOND_GLYPHS = 4;
/** Superior letters are about two thirds as wide as plain ones. */
const SUPERIOR_WIDTH = 0.85;

const privateGlyphs = lazy(() => readTable("private-glyphs.tsv"));

export class Font {
  private readonly name: string;
  private readonly letters = new Map<number, FontLetter>();

  constructor(name: string) {
    this.name = name;
  }

  letter(code: number, unicode: string, width: number): Letter {
    const letter = this.letters.get(code) ?? { text: this.spell(unicode), width };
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

  /**
   * A PDF gives an OpenType font's small capitals as lower case, which would turn the gram PST into a word.
   * They show as a second alphabet further on in the font, which is no narrower than the first, as superiors are.
   */
  restoreSmallCapitals(): void {
    const alphabets: FontLetter[][] = [];
    for (const [, letter] of [...this.letters].sort((a, b) => a[0] - b[0])) {
      if (!/^[a-z]$/.test(letter.text)) continue;
      const last = alphabets.at(-1);
      if (last && last[last.length - 1].text < letter.text) last.push(letter);
      else alphabets.push([letter]);
    }
    const [plain = [], ...later] = alphabets;
    const plainWidths = new Map(plain.map(({ text, width }) => [text, width]));
    for (const alphabet of later) {
      const ratios = alphabet.flatMap(({ text, width }) =>
        plainWidths.has(text) ? [width / (plainWidths.get(text) || 1)] : [],
      );
      const meanRatio = ratios.reduce((sum, ratio) => sum + ratio, 0) / ratios.length;
      if (ratios.length < SECOND_GLYPHS || meanRatio < SUPERIOR_WIDTH) continue;
      for (const letter of alphabet) letter.text = letter.text.toUpperCase();
    }
  }
}
