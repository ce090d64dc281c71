/** Letters that LaTeX builds from pieces: accents, raised letters, ligatures and shorthands. */
import { lazy, readTable } from "../../resources.js";
import { type Cursor, isCharacter } from "./syntax.js";

export const tipa: () => Map<string, string> = lazy(() => new Map(readTable("latex-tipa.tsv") as [string, string][]));

/** `codePoints` are those of combining characters, in hexadecimal. */
export function accented(base: string, codePoints: string): string {
  const marks = String.fromCodePoint(...codePoints.split(" ").map((code) => Number.parseInt(code, 16)));
  if (base.trim() === "") return { "0303": "~", "0302": "^", "0301": "´", "0300": "`" }[codePoints] ?? "";
  // The dotless letters are only TeX's way to make room for the accent.
  const [, letter, rest] = /^(.\p{M}*)(.*)$/su.exec(base.replace(/^ı/, "i").replace(/^ȷ/, "j")) ?? [];
  return (letter + marks).normalize("NFC") + rest;
}

const RAISED_FORMS = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵑᶮᵊˠˤᶤᶶᵓᵋᶴᵝᶿᵡʱᴴᴸᴹ";
const RAISED = new Map([...[...RAISED_FORMS].map((form) => [form.normalize("NFKD"), form] as const), ["ʔ", "ˀ"]]);

/** `w` → `ʷ`. What has no raised form stays as it is. */
export const raised = (text: string): string => [...text].map((letter) => RAISED.get(letter) ?? letter).join("");

const LIGATURES: [typed: string, printed: string][] = [
  ["---", "—"],
  ["--", "–"],
  ["```", "‘“"],
  ["``", "“"],
  ["''", "”"],
  ["?`", "¿"],
  ["!`", "¡"],
  ["`", "‘"],
];

/** The ligature that `first` begins, whose other characters are taken from the cursor. */
export function takeLigature(first: string, cursor: Cursor): string | undefined {
  for (const [typed, printed] of LIGATURES) {
    if (typed[0] !== first || ![...typed.slice(1)].every((next, i) => isCharacter(cursor.peek(i), next))) continue;
    cursor.take(typed.length - 1);
    return printed;
  }
  return undefined;
}

/** What babel makes of `"` and a mark within a word. Nothing else is written so, with babel or without. */
export const HYPHEN_SHORTHANDS: Record<string, string | undefined> = { "=": "-", "~": "-", "-": "", "|": "", '"': "" };

/** The same for German, where they could also be a quotation mark and a letter. */
export function germanShorthand(next: string): string | undefined {
  if (/^[aeiou]$/i.test(next)) return accented(next, "0308");
  return { s: "ß", z: "ß", "`": "„", "'": "“", "<": "«", ">": "»" }[next];
}
