/** The text of a paragraph or cell, in the conventions of text from a PDF. */

/** A node of mammoth's tree. */
export interface WordElement {
  type: string;
  children?: WordElement[];
  value?: string;
  styleId?: string | null;
  styleName?: string | null;
  isSmallCaps?: boolean;
  isAllCaps?: boolean;
  verticalAlignment?: string;
  colSpan?: number;
  rowSpan?: number;
}

const SCRIPT_OPENERS: Record<string, string> = { superscript: "^{", subscript: "_{" };
/** Word cuts text into runs wherever it was edited, also inside a superscript. */
const ADJACENT_SCRIPTS = /([\^_])\{[^{}]*\}(?:\1\{[^{}]*\})+/g;
const SCRIPT_SEAM = /\}[\^_]\{/g;

export class WordText {
  /** Of the footnotes and endnotes that the text read so far cites. */
  readonly noteReferences: WordElement[] = [];

  constructor(private readonly capitalStyles: Set<string>) {}

  /** Tabs are kept, and line breaks and the ends of paragraphs are `\n`. */
  of(element: WordElement): string {
    return this.spell(element).replace(ADJACENT_SCRIPTS, (scripts) => scripts.replace(SCRIPT_SEAM, ""));
  }

  private spell(element: WordElement): string {
    const { type, children = [], value = "", styleId, isSmallCaps, isAllCaps, verticalAlignment = "" } = element;
    if (type === "noteReference") this.noteReferences.push(element);
    if (type === "text") return value.replace(/[\r\n]/g, " ");
    if (type === "tab") return "\t";
    if (type === "break") return "\n";
    const plain = children.map((child) => this.spell(child)).join("");
    const text = isSmallCaps || isAllCaps || this.capitalStyles.has(styleId ?? "") ? plain.toUpperCase() : plain;
    if (type === "paragraph") return `${text}\n`;
    const opener = SCRIPT_OPENERS[verticalAlignment];
    return opener ? text.replace(/\S+/g, (word) => `${opener}${word}}`) : text;
  }
}
