/** Parts the free translation from the comments and sources that follow it. */
import { isWordless } from "../../igt/punctuation.js";
import { commandNamed, roleOf } from "./commands.js";
import { Cursor, isCommand, type TexNode } from "./syntax.js";
import type { TextPrinter } from "./text.js";

/** What authors call their own translation macro. */
const TRANSLATION_MACRO = /^(trans|trad|free|ft$|tr$|glt)/i;
const CLOSING_QUOTES: Record<string, string> = { "‘": "’'", "'": "'’", "“": '”"', '"': '"”' };
const BREAKS = /^(\\|hfill|newline|par)$/;

export function readTranslation(tail: TexNode[], printer: TextPrinter): { translation: string; comments: string[] } {
  const start = tail.findIndex((node) => roleOf(node) === "translation" || isTranslationMacro(node));
  const cursor = new Cursor(tail.slice(Math.max(start, 0)));
  const comments = [printer.print(tail.slice(0, Math.max(start, 0)), "prose")];
  const command = start >= 0 ? cursor.next() : undefined;
  const braced = command && !/^gl(t|n|ft)$/.test(command.value) ? cursor.group() : undefined;

  const parts = braced ? [printer.print(braced, "prose")] : [];
  while (cursor.peek()) {
    const part = cursor.until((node) => node.kind === "command" && (BREAKS.test(node.value) || isSecond(node)));
    parts.push(printer.print(part, "prose"));
    if (!isCommand(cursor.next(), "\\")) continue;
    cursor.takeCharacter("*");
    cursor.option();
  }
  const texts = parts.filter((part) => part !== "");
  // A quotation may go on after a line break.
  const length = braced
    ? 1
    : Math.max(
        texts.findIndex((_, i) => i < 5 && unquote(texts.slice(0, i + 1).join(" "))),
        0,
      ) + 1;
  const first = texts.slice(0, length).join(" ");
  const [translation, after] = unquote(first) ?? [first, ""];
  comments.push(after, ...texts.slice(length));
  return { translation, comments: comments.filter((comment) => !isWordless(comment)) };
}

const isSecond = (node: TexNode): boolean => roleOf(node) === "translation";

function isTranslationMacro({ kind, value }: TexNode): boolean {
  return kind === "command" && TRANSLATION_MACRO.test(value) && !commandNamed(value);
}

/** `‘Cats slept.’ (notes)` → `Cats slept.`, `(notes)`. */
function unquote(text: string): [inside: string, after: string] | undefined {
  const closers = CLOSING_QUOTES[text[0]];
  if (!closers) return undefined;
  const closer = text[Math.max(...[...closers].map((mark) => text.lastIndexOf(mark)))];
  let last = -1;
  for (let i = 1; i < text.length; i++) {
    if (!closers.includes(text[i]) || /[\p{L}\p{N}]/u.test(text[i + 1] ?? "")) continue;
    last = i;
    // An apostrophe also ends "the boys' dog", so an early quote closes only before an aside or another reading.
    if (
      text[i] === closer &&
      /^[.,;]? ?(?:[([/]|(?:or|lit|i\.e|not|intended)\b.{0,12}[‘“])/i.test(text.slice(i + 1, i + 30))
    )
      break;
  }
  if (last < 0) return undefined;
  const after = text.slice(last + 1);
  const stop = /^[.!?]/.exec(after)?.[0] ?? "";
  return [text.slice(1, last).trim() + stop, after.slice(stop.length).trim()];
}
