/** From mammoth's tree to paragraphs and tables of text, in the conventions of text from a PDF. */
import sax from "sax";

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

interface Paragraph {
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
      return [{ text, isTitle: styles.get(element.styleId ?? "")?.name === "title" }];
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
  const text = isSmallCaps || isAllCaps || styles.get(styleId ?? "")?.isCapitals ? plain.toUpperCase() : plain;
  const opener = SCRIPT_OPENERS[verticalAlignment];
  return opener ? text.replace(/\S+/g, (word) => `${opener}${word}}`) : text;
}

// What mammoth does not tell of a Word file's styles.

/** By id. */
type Styles = Map<string, Style>;

interface Style {
  name?: string;
  basedOn?: string;
  /** Small or not. */
  isCapitals?: boolean;
}

const SWITCHED_OFF = /^(?:0|false|off)$/;

export function readStyles(xml: string): Styles {
  const styles: Styles = new Map();
  let style: Style = {};
  const parser = sax.parser(true);
  parser.onopentag = ({ name, attributes }): void => {
    const value = String(attributes["w:val"] ?? "");
    if (name === "w:style") {
      style = {};
      styles.set(String(attributes["w:styleId"]), style);
    } else if (name === "w:name") style.name = value.toLowerCase();
    else if (name === "w:basedOn") style.basedOn = value;
    else if (name === "w:smallCaps" || name === "w:caps") style.isCapitals ||= !SWITCHED_OFF.test(value);
  };
  parser.write(xml).close();
  const isCapitals = (own: Style | undefined): boolean => {
    for (const seen = new Set<Style>(); own && !seen.has(own); own = styles.get(own.basedOn ?? "")) {
      if (own.isCapitals !== undefined) return own.isCapitals;
      seen.add(own);
    }
    return false;
  };
  for (const own of styles.values()) own.isCapitals = isCapitals(own);
  return styles;
}
