/** From mammoth's tree to paragraphs and tables of text, in the conventions of text from a PDF. */
import type { Styles } from "./styles.js";

/** A node of mammoth's tree. */
export interface WordElement {
  type: string;
  children?: WordElement[];
  value?: string;
  styleId?: string | null;
  isSmallCaps?: boolean;
  isAllCaps?: boolean;
  verticalAlignment?: string;
  colSpan?: number;
  rowSpan?: number;
}

export interface Paragraph {
  /** Tabs are kept, and line breaks are `\n`. */
  text: string;
  isTitle: boolean;
}

export interface Table {
  rows: { blocks: Block[]; colSpan: number; rowSpan: number }[][];
}

export type Block = Paragraph | Table;

const SCRIPT_OPENERS: Record<string, string> = { superscript: "^{", subscript: "_{" };
/** Word cuts text into runs wherever it was edited, also inside a superscript. */
const ADJACENT_SCRIPTS = /([\^_])\{[^{}]*\}(?:\1\{[^{}]*\})+/g;
const SCRIPT_SEAM = /\}[\^_]\{/g;

export function blocksOf(elements: WordElement[], styles: Styles): Block[] {
  return elements.flatMap((element): Block[] => {
    if (element.type === "paragraph") {
      const text = spell(element, styles).replace(ADJACENT_SCRIPTS, (scripts) => scripts.replace(SCRIPT_SEAM, ""));
      return [{ text, isTitle: styles.titles.has(element.styleId ?? "") }];
    }
    if (element.type !== "table") return [];
    const rows = (element.children ?? []).map(({ children: cells = [] }) =>
      cells.map(({ children = [], colSpan = 1, rowSpan = 1 }) => ({
        blocks: blocksOf(children, styles),
        colSpan,
        rowSpan,
      })),
    );
    return [{ rows }];
  });
}

function spell(element: WordElement, styles: Styles): string {
  const { type, children = [], value = "", styleId, isSmallCaps, isAllCaps, verticalAlignment = "" } = element;
  if (type === "text") return value.replace(/[\r\n]/g, " ");
  if (type === "tab") return "\t";
  if (type === "break") return "\n";
  const plain = children.map((child) => spell(child, styles)).join("");
  const text = isSmallCaps || isAllCaps || styles.capitals.has(styleId ?? "") ? plain.toUpperCase() : plain;
  const opener = SCRIPT_OPENERS[verticalAlignment];
  return opener ? text.replace(/\S+/g, (word) => `${opener}${word}}`) : text;
}
