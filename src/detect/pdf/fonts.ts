/** The text of a font's glyphs: ligatures are spelt out, and a font of small capitals gives capitals. */
import { type ModelFormat, readModel } from "../../learn/model-file.js";
import { lazy, readTable, resourcePath } from "../../resources.js";

/** One glyph of a font. Every use shares it, so that its text can be put right once the whole document is read. */
export interface Letter {
  text: string;
}

export interface FontLetter extends Letter {
  code: number;
  width: number;
}

const LIGATURE = /[\uFB00-\uFB06]/g;
const CONTROL = /[\p{Cc}\u200B\uFEFF]/gu;
const SOFT_HYPHEN = "\u00AD";
/** Such as CMCSC10, SFCC1000, LMRomanCaps10 and MinionPro-RegularSC. The "SC" of a Chinese font means "simplified". */
const SMALL_CAPS_FONT = /CSC|SFCC|SFXC|Caps|(?<!CJK|Sans|Serif|Song|Songti|Fang)SC\d*(?:$|-)/;

const privateGlyphs = lazy(() => readTable("private-glyphs.tsv"));

export class Font {
  private readonly letters = new Map<number, FontLetter>();

  constructor(private readonly name: string) {}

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
