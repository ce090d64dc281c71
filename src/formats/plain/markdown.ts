/** The lines that give a Markdown file its structure, and are no part of any example. */
import type { InputLine } from "../lines.js";

const FRONT_MATTER_EDGE = /^(?:---|\.\.\.)\s*$/;
const FRONT_MATTER_ENTRY = /^[\w-]+:(?:\s|$)|^\s+\S|^- |^\s*$/;
/** Code fences, Pandoc's fenced divs, and rules. */
const FENCE = /^[\s>]*(?:```|~~~|:::|(?:[-*_=] ?){3,}\s*$|<!--.*-->\s*$)/;
/** One `#` before a sentence may be a judgment, and Scription names the language after it. */
const HEADING = /^#{2,6} \p{L}/u;
const TABLE_RULE = /^\s*\|?(?:\s*:?-+:?\s*\|)+\s*(?::?-+:?)?\s*$/;
const EMPTY_ROW = /^\s*\|[\s|]*$/;
const EMPTY_QUOTATION = /^\s*>[\s>]*$/;
/** Pandoc-ling's examples. */
export const EXAMPLE_DIV = /^:::+ *(?:ex\b|\{[^}\n]*\.ex\b)/m;

export class MarkdownStructure {
  /** Whether the file has shown itself to be Markdown, whose examples may have prose between them. */
  isMarkdown = false;
  private started = false;
  private inFrontMatter = false;

  /** The line itself; a blank one if it parts examples; nothing if it stands within one. */
  take(line: InputLine): InputLine | undefined {
    const { text } = line;
    const isFirst = !this.started;
    this.started ||= text.trim() !== "";
    if (this.inFrontMatter || (isFirst && FRONT_MATTER_EDGE.test(text))) {
      const wasInside = this.inFrontMatter;
      this.inFrontMatter = !wasInside || FRONT_MATTER_ENTRY.test(text);
      if (this.inFrontMatter) return undefined;
    }
    const isWithin = text.includes("|") && (TABLE_RULE.test(text) || EMPTY_ROW.test(text));
    if (!isWithin && !FENCE.test(text) && !HEADING.test(text) && !EMPTY_QUOTATION.test(text)) return line;
    this.isMarkdown = true;
    return isWithin ? undefined : { ...line, text: "" };
  }
}
