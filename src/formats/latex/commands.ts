/** What the reader knows of LaTeX's commands and of its packages', from data/latex-commands.tsv. */
import { internTable } from "../../languages/interned.js";
import { lazy, readTable } from "../../resources.js";
import { type Cursor, isCharacter, type TexNode } from "./syntax.js";

interface Command {
  /** One of the roles that the table describes. */
  role: string;
  value: string;
  /** Of a macro, whose `value` is its signature. */
  body: string;
}

const gramCommands = (gram: string): string[] => [gram.toUpperCase(), gram[0].toUpperCase() + gram.slice(1)];

const commands: () => Map<string, Command> = lazy(() => {
  const table = new Map<string, Command>();
  for (const [names, role, value = "", body = ""] of readTable("latex-commands.tsv")) {
    for (const name of names.split(" ")) {
      if (role !== "gram") table.set(name, { role, value, body });
      else for (const form of gramCommands(name)) table.set(form, { role: "symbol", value: name.toUpperCase(), body });
    }
  }
  for (const [names, value] of readTable("latex-symbols.tsv")) {
    for (const name of names.split(" ")) table.set(name, { role: "symbol", value, body: "" });
  }
  return table;
});

export const commandNamed = (name: string): Command | undefined => commands().get(name);

export const commandOf = (node: TexNode | undefined): Command | undefined =>
  node?.kind === "command" ? commandNamed(node.value) : undefined;

export const roleOf = (node: TexNode | undefined): string | undefined => commandOf(node)?.role;

// Letters that LaTeX builds from pieces: accents, raised letters, ligatures and shorthands.

type CharacterKind = "ligature" | "hyphen" | "german" | "bare-accent" | "quote" | "tipa";

/** One of the tables in data/latex-characters.tsv. */
export const characters: (kind: CharacterKind) => Map<string, string> = internTable((kind) => {
  const rows = readTable("latex-characters.tsv").filter(([own]) => own === kind);
  return new Map(rows.map(([, typed, printed = ""]) => [typed, printed]));
});

/** `codePoints` are those of combining characters, in hexadecimal. */
export function accented(base: string, codePoints: string): string {
  const marks = String.fromCodePoint(...codePoints.split(" ").map((code) => Number.parseInt(code, 16)));
  if (base.trim() === "") return characters("bare-accent").get(codePoints) ?? "";
  // The dotless letters are only TeX's way to make room for the accent.
  const [, letter, rest] = /^(.\p{M}*)(.*)$/su.exec(base.replace(/^ı/, "i").replace(/^ȷ/, "j")) ?? [];
  return (letter + marks).normalize("NFC") + rest;
}

const RAISED_FORMS = "⁰¹²³⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻᵑᶮᵊˠˤᶤᶶᵓᵋᶴᵝᶿᵡʱᴴᴸᴹ";
const RAISED = new Map([...[...RAISED_FORMS].map((form) => [form.normalize("NFKD"), form] as const), ["ʔ", "ˀ"]]);

/** `w` → `ʷ`. What has no raised form stays as it is. */
export const raised = (text: string): string => [...text].map((letter) => RAISED.get(letter) ?? letter).join("");

/** The ligature that `first` begins, whose other characters are taken from the cursor. */
export function takeLigature(first: string, cursor: Cursor): string | undefined {
  for (const [typed, printed] of characters("ligature")) {
    if (typed[0] !== first || ![...typed.slice(1)].every((next, i) => isCharacter(cursor.peek(i), next))) continue;
    cursor.take(typed.length - 1);
    return printed;
  }
  return undefined;
}
