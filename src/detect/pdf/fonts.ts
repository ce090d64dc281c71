/** The text of a font's glyphs: ligatures are spelt out, and small capitals become capitals. */
import { lazy, readTable } from "../../resources.js";

/** One glyph of a font. Every use shares it, so that its text can be put right once the whole document is read. */
export interface Letter {
  text: string;
}

const LIGATURE = /[\uFB00-\uFB06]/g;
const CONTROL = /[\p{Cc}\u200B\uFEFF]/gu;
const SOFT_HYPHEN = "\u00AD";
/** Such as CMCSC10, SFCC1000, LMRomanCaps10 and MinionPro-RegularSC. The "SC" of a Chinese font means "simplified". */
const SMALL_CAPS_FONT = /CSC|SFCC|SFXC|Caps|(?<!CJK|Sans|Serif|Song|Songti|Fang)SC\d*(?:$|-)/;
/** A font with second glyphs for this many letters has small capitals, and not just an alternative f or g. */
const SECOND_GLYPHS = 4;

const privateGlyphs = lazy(() => readTable("private-glyphs.tsv"));

export class Font {
  private readonly name: string;
  private readonly letters = new Map<number, Letter>();

  constructor(name: string) {
    this.name = name;
  }

  letter(code: number, unicode: string): Letter {
    const letter = this.letters.get(code) ?? { text: this.spell(unicode) };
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
   * They show as second glyphs for the same letters, further on in the font than the first.
   */
  restoreSmallCapitals(): void {
    const lowerCase = [...this.letters].filter(([, { text }]) => /^[a-z]$/.test(text)).sort((a, b) => a[0] - b[0]);
    const seconds = lowerCase.filter(([, { text }], i) => lowerCase.findIndex(([, other]) => other.text === text) < i);
    if (seconds.length < SECOND_GLYPHS) return;
    // Where they are in alphabetical order, that also finds those whose plain letter the document never uses.
    const placeOfA = ([code, { text }]: [number, Letter]): number => code - (text.charCodeAt(0) - "a".charCodeAt(0));
    const places = seconds.map(placeOfA);
    const alphabet = places.find((place) => places.filter((other) => other === place).length > places.length * 0.7);
    const capitals = alphabet === undefined ? seconds : lowerCase.filter((entry) => placeOfA(entry) === alphabet);
    for (const [, letter] of capitals) letter.text = letter.text.toUpperCase();
  }
}
