/** Gathers a page's glyphs into rows of words. Distances are in ems, the size of the type. */
import { quantile, runsOf } from "../../learn/tally.js";
import type { Letter } from "./fonts.js";
import type { Glyph } from "./glyphs.js";

interface PrintedWord {
  letters: Letter[];
  left: number;
  right: number;
}

export interface Row {
  words: PrintedWord[];
  y: number;
  size: number;
}

/** A glyph with the accents that are drawn apart from it. */
export interface Character extends Glyph {
  marks: Letter[];
}

/** The tightest word space of justified type is a sixth of an em, and kerning stays under a tenth. */
const WORD_SPACE = 0.13;
const SAME_BASELINE = 0.1;
/** How far a superscript or subscript is from its baseline, at most, and how large it is. */
export const RAISED_UP_TO = 0.55;
const LOWERED_UP_TO = 0.4;
const SCRIPT_SIZE = 0.87;

const COMBINING = /^\p{M}+$/u;
/** TeX and older word processors draw these over a letter. Unicode decomposes the others itself. */
const SPACING_ACCENT = /^[`^~ˆˇˉ´˜¯˘˙¨˚˝¸˛]$/;
const COMBINING_FORMS: Record<string, string> = {
  "`": "\u0300",
  "^": "\u0302",
  ˆ: "\u0302",
  "~": "\u0303",
  ˉ: "\u0304",
  ˇ: "\u030C",
};
const SCRIPT_MARKS = { raised: { text: "^{" }, lowered: { text: "_{" }, end: { text: "}" } };

export function textOf({ letters }: PrintedWord): string {
  return letters
    .map(({ text }) => text)
    .join("")
    .replace(/ı(?=\p{M})/gu, "i")
    .normalize("NFC");
}

function combiningForm({ text }: Letter): Letter | undefined {
  return SPACING_ACCENT.test(text) ? { text: COMBINING_FORMS[text] ?? text.normalize("NFKD").trim() } : undefined;
}

function isOver(accent: Glyph, base: Glyph | undefined): boolean {
  if (!base) return false;
  const middle = accent.x + accent.width / 2;
  return base.x < middle && middle < base.x + base.width && Math.abs(base.y - accent.y) < RAISED_UP_TO * base.size;
}

/** Takes the glyphs in the order drawn, in which an accent is next to its letter. */
export function attachAccents(glyphs: Glyph[]): Character[] {
  const characters: Character[] = [];
  let waiting: Letter[] = [];
  glyphs.forEach((glyph, i) => {
    const last = characters.at(-1);
    const accent = combiningForm(glyph.letter);
    if (last && COMBINING.test(glyph.letter.text)) last.marks.push(glyph.letter);
    else if (accent && isOver(glyph, glyphs[i + 1])) waiting.unshift(accent);
    else if (accent && isOver(glyph, last)) last?.marks.push(accent);
    else {
      const { letter, x, y, width, size } = glyph;
      characters.push({ letter, x, y, width, size, marks: waiting });
      waiting = [];
    }
  });
  return characters;
}

interface Baseline {
  y: number;
  size: number;
  characters: Character[];
}

/** From the top down. */
export function gatherRows(characters: Character[]): Row[] {
  const downward = characters.toSorted((a, b) => a.y - b.y);
  const runs = runsOf(downward, ({ y, size }, [first]) => y - first.y <= SAME_BASELINE * size);
  const baselines = runs.map((run): Baseline => ({ y: run[0].y, size: usualSize(run), characters: run }));
  const hosts = baselines.map((_, i) => hostOf(baselines, i));
  const members = baselines.map((): Character[][] => []);
  baselines.forEach((baseline, i) => {
    let host = i;
    while (hosts[host] !== host) host = hosts[host];
    members[host].push(baseline.characters);
  });
  return members.flatMap((parts, i) => (parts.length > 0 ? [toRow(baselines[i], parts.flat())] : []));
}

/** The size of the larger letters, since a gloss line may be mostly capitals set small. */
function usualSize(characters: Character[]): number {
  const sizes = characters.map(({ size }) => size);
  return quantile(sizes, 0.8);
}

/** The nearest larger or fuller baseline that this one is raised or lowered from, or else itself. */
function hostOf(baselines: Baseline[], i: number): number {
  const own = baselines[i];
  const hosts = [i - 1, i + 1, i - 2, i + 2, i - 3, i + 3].filter((j) => {
    const other = baselines[j];
    if (!other) return false;
    const outweighs = Math.round(other.size) - Math.round(own.size) || other.characters.length - own.characters.length;
    const raised = (other.y - own.y) / other.size;
    return outweighs > 0 && raised < RAISED_UP_TO && -raised < LOWERED_UP_TO;
  });
  return hosts.sort((a, b) => Math.abs(baselines[a].y - own.y) - Math.abs(baselines[b].y - own.y))[0] ?? i;
}

function toRow({ y, size }: Baseline, characters: Character[]): Row {
  const words: PrintedWord[] = [];
  let open: Letter | undefined;
  let previous: Character | undefined;
  const switchScript = (script: Letter | undefined): void => {
    if (script === open) return;
    if (open) words.at(-1)?.letters.push(SCRIPT_MARKS.end);
    if (script) words.at(-1)?.letters.push(script);
    open = script;
  };
  for (const character of characters.sort((a, b) => a.x - b.x)) {
    const { letter, marks, x, width } = character;
    // Bold is sometimes faked by printing twice.
    if (previous?.letter === letter && x - previous.x < 0.3 * width) continue;
    previous = character;
    if (x - (words.at(-1)?.right ?? Number.NEGATIVE_INFINITY) > WORD_SPACE * size) {
      switchScript(undefined);
      words.push({ letters: [], left: x, right: x });
    }
    const isScript = character.size < SCRIPT_SIZE * size && Math.abs(character.y - y) > SAME_BASELINE * size;
    switchScript(isScript ? SCRIPT_MARKS[character.y < y ? "raised" : "lowered"] : undefined);
    const word = words[words.length - 1];
    word.letters.push(letter, ...marks);
    word.right = Math.max(word.right, x + width);
  }
  switchScript(undefined);
  return { words, y, size };
}
