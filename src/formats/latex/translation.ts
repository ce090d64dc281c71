/** Parts the free translation from the contexts, comments and sources around it. */

import { isWordless } from "../../gloss/punctuation.js";
import { lazy, readTable } from "../../resources.js";
import { characters, commandNamed, roleOf } from "./commands.js";
import { Cursor, isCommand, someNode, type TexNode } from "./syntax.js";
import { TextPrinter, takeLength } from "./text.js";

/** What authors call their own translation macro. */
const TRANSLATION_MACRO = /^(trans|trad|free|ft$|tr$|glt)/i;
/** A quotation goes on over at most this many line breaks. */
const MOST_LINES = 5;
/** `[About the night:]`, `(i)`, `Intended:`, `Q:`, `*` */
const LEAD_IN = /^(?:\[[^[\]]*\]:?|\([^()]*\):?|[\p{L}\d.-]+(?: [\p{L}.]+){0,2}[:.]|[*?#%≠=]+|\p{L}+) ?(?=[‘“])/u;
/** `[rec07 012]`, `(Lewis 1967: 12)` */
const FINAL_SOURCE = /(?<=\S) ?(?:\[[^[\]]*\d[^[\]]*\]|\([^()]*\d{2}[^()]*\))\.?$/;
const ASIDE_AHEAD = /^[.,;]? ?(?:[([/]|(?:or|lit|i\.e|not|intended)\b.{0,12}[‘“])/i;

const labels = lazy(() => new Set(readTable("translation-labels.tsv").map(([word]) => word)));

const beginsTranslation = (node: TexNode): boolean =>
  roleOf(node) === "translation" ||
  (node.kind === "command" && TRANSLATION_MACRO.test(node.value) && !commandNamed(node.value));

const isQuotation = (text: string): boolean => characters("quote").has(withoutLeadIn(text)[1][0]);

/** Without a command to mark it, a translation shows by its quotes. */
export function holdsTranslation(tail: TexNode[]): boolean {
  const text = new TextPrinter().print(tail, "prose");
  return text !== "" && (someNode(tail, beginsTranslation) || isQuotation(text));
}

export function readTranslation(tail: TexNode[], printer: TextPrinter): { translation: string; comments: string[] } {
  const start = tail.findIndex(beginsTranslation);
  const cursor = new Cursor(tail.slice(Math.max(start, 0)));
  const comments = [printer.print(tail.slice(0, Math.max(start, 0)), "prose")];
  const command = start >= 0 ? cursor.next() : undefined;
  const isOwnMacro = command && !commandNamed(command.value);
  if (isOwnMacro) printer.unknown.push(command);
  const braced = isOwnMacro ? cursor.group() : undefined;

  const lines = [...(braced ? [printer.print(braced, "prose")] : []), ...linesOf(cursor, printer)];
  const texts = lines.filter((line) => !isWordless(line) || characters("quote").has(line[0]));
  const firstOf = (count: number, test: (text: string, i: number) => unknown): number =>
    braced ? 0 : Math.max(texts.slice(0, count).findIndex(test), 0);
  // The context or the sentence in its usual spelling may have a line of its own, above the quotation.
  comments.push(...texts.splice(0, firstOf(2, isQuotation)));
  const upTo = (last: number): string => texts.slice(0, last + 1).join(" ");
  const last = firstOf(MOST_LINES, (_, i) => unquote(withoutLeadIn(upTo(i))[1]));
  const [leadIns, text] = withoutLeadIn(upTo(last));
  const [translation, after] = unquote(text) ?? withoutSource(text);
  comments.push(...leadIns, after, ...texts.slice(last + 1));
  return { translation, comments: comments.filter((comment) => !isWordless(comment)) };
}

/** The printed text, cut at each line break and `\hfill`. */
export function linesOf(cursor: Cursor, printer: TextPrinter): string[] {
  const lines: string[] = [];
  const breaks = (node: TexNode): boolean =>
    node.kind === "paragraph" || /^(break|translation)$/.test(roleOf(node) ?? "");
  while (cursor.peek()) {
    lines.push(printer.print(cursor.until(breaks), "prose"));
    if (!isCommand(cursor.next(), "\\")) continue;
    cursor.takeCharacter("*");
    takeLength(cursor);
  }
  return lines;
}

/** What stands before a quotation and only introduces it. */
function withoutLeadIn(text: string): [leadIns: string[], rest: string] {
  const leadIn = LEAD_IN.exec(text)?.[0] ?? "";
  const words = leadIn.toLowerCase().match(/\p{L}+/gu) ?? [];
  const isLabel = words.some((word) => labels().has(word));
  // "He said: ‘Go.’" is all translation.
  const introduces = isLabel || !/^[\p{L}\d]/u.test(leadIn) || (words.length <= 1 && /[:.] ?$/.test(leadIn));
  return leadIn !== "" && introduces ? [[leadIn.trim()], text.slice(leadIn.length)] : [[], text];
}

/** For a translation with no quotes, or with only one of the two. */
function withoutSource(text: string): [translation: string, source: string] {
  const source = FINAL_SOURCE.exec(text)?.[0] ?? "";
  const rest = text.slice(0, text.length - source.length);
  const lone = rest.includes("‘") ? /^[‘“]/ : /^“(?!.*”)|(?<=[.!?])[’']$/;
  return [rest.replace(lone, "").trim(), source.trim()];
}

/** `‘Cats slept.’ (notes)` → `Cats slept.`, `(notes)`. */
function unquote(text: string): [inside: string, after: string] | undefined {
  const closers = characters("quote").get(text[0]);
  if (!closers) return undefined;
  const closes = (i: number): boolean =>
    closers.includes(text[i]) && !/[\p{L}\p{N}]/u.test(text[i + 1] ?? "") && (text[i] !== "‘" || text[i - 1] !== " ");
  const closer = text[Math.max(...[...closers].map((mark) => text.lastIndexOf(mark)))];
  let last = -1;
  let inner = 0;
  for (let i = 1; i < text.length; i++) {
    if (!closes(i)) {
      if (text[i] === text[0] && /[‘“]/.test(text[i]) && /[ ([]/.test(text[i - 1])) inner++;
      continue;
    }
    last = i;
    if (text[i] !== closer && closer !== text[0]) continue;
    // An apostrophe also ends "the boys' dog", so an early quote closes only before an aside or another reading.
    const ahead = text.slice(i + 1, i + 30);
    const isSure = /[.!?]/.test(text[i - 1]) ? /^ /.test(ahead) && text[0] !== "'" : false;
    if (inner > 0) inner--;
    else if (isSure || /^[,;]? ‘/.test(ahead) || (ASIDE_AHEAD.test(ahead) && !isPossessive(text, i))) break;
  }
  if (last < 0) return undefined;
  const after = text.slice(last + 1);
  const stop = /^[.!?]/.exec(after)?.[0] ?? "";
  return [text.slice(1, last).trim() + stop, after.slice(stop.length).trim()];
}

/** In `‘the boys’ (own) dog’`, the next quotation mark closes too. */
function isPossessive(text: string, at: number): boolean {
  return text[at - 1] === "s" && /^[^‘“]*[’'](?!\p{L})/u.test(text.slice(at + 1));
}
