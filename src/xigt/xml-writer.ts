import { escapeAttribute, escapeText, replaceForbidden } from "./escape.js";
import type { Attributes, CorpusHeader, Igt, Item, Tier, XmlElement, XmlNode } from "./model.js";
import { type Markup, markup, markupTable, Utf8Buffer } from "./utf8-buffer.js";

/** The prefixes that OLAC language metadata uses. */
export const OLAC_NAMESPACES: Attributes = {
  "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  "xmlns:olac": "http://www.language-archives.org/OLAC/1.1/",
  "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
};

/** The header of a corpus that was read from another format. */
export const DEFAULT_HEADER: CorpusHeader = { prolog: [], attributes: OLAC_NAMESPACES, children: [] };

export const CORPUS_END = "</xigt-corpus>\n";

/** How an element begins without an id, and with one. */
const startsOf = (tag: string): { bare: Markup; withId: Markup } => ({
  bare: markup(tag),
  withId: markup(`${tag} id="`),
});

const [IGT, TIER, ITEM] = ["  <igt", "    <tier", "      <item"].map(startsOf);
const [IGT_END, TIER_END, ITEM_END] = ["  </igt>\n", "    </tier>\n", "</item>\n"].map(markup);
const [NOTHING, LINE_END, QUOTE, TYPE] = ["", "\n", '"', ' type="'].map(markup);
const [CLOSE, CLOSE_LINE, CLOSE_EMPTY, CLOSE_EMPTY_LINE] = [">", ">\n", "/>", "/>\n"].map(markup);
const indents: Markup[] = [];
const attributeStart = markupTable((name) => ` ${name}="`);
const valueEnd = markupTable((value) => `${escapeAttribute(value)}"`);
const startTag = markupTable((name) => `<${name}`);
const endTag = markupTable((name) => `</${name}>`);

const scratch = new Utf8Buffer();

function asText(write: (out: Utf8Buffer) => void): string {
  scratch.length = 0;
  write(scratch);
  return scratch.takeText();
}

export function corpusStart({ prolog, attributes, children }: CorpusHeader = DEFAULT_HEADER): string {
  return asText((out) => {
    out.write('<?xml version="1.0" encoding="UTF-8"?>\n');
    writeBlocks(prolog, 0, out);
    out.write("<xigt-corpus");
    writeAttributes(attributes, out);
    out.writeMarkup(CLOSE_LINE);
    writeBlocks(children, 1, out);
  });
}

export const igtToXml = (igt: Igt): string => asText((out) => writeIgt(igt, out));

export const foreignToXml = (node: XmlNode): string => asText((out) => writeBlocks([node], 1, out));

/** `writeMore` may write further tiers. */
export function writeIgt(igt: Igt, out: Utf8Buffer, writeMore?: () => void): void {
  writeStart(IGT, igt.id, out);
  writeAttributes(igt.attributes, out);
  out.writeMarkup(CLOSE_LINE);
  writeBlocks(igt.metadata, 2, out);
  for (const tier of igt.tiers) writeTier(tier, out);
  writeMore?.();
  if (igt.foreign) writeBlocks(igt.foreign, 2, out);
  out.writeMarkup(IGT_END);
}

export function writeTier({ id, type, attributes, metadata, items, foreign }: Tier, out: Utf8Buffer): void {
  writeTierStart(id, type, attributes, out);
  if (metadata) writeBlocks(metadata, 3, out);
  for (const item of items) writeItem(item, out);
  if (foreign) writeBlocks(foreign, 3, out);
  out.writeMarkup(TIER_END);
}

function writeTierStart(id: string, type: string, attributes: Attributes, out: Utf8Buffer): void {
  writeStart(TIER, id, out);
  if (type) out.writeMarkup(TYPE, valueEnd(type));
  writeAttributes(attributes, out);
  out.writeMarkup(CLOSE_LINE);
}

/** The name of an item's attribute, ready to be written. */
export interface AttributeName {
  name: string;
  start: Markup;
}

export const attributeNamed = (name: string): AttributeName => ({ name, start: attributeStart(name) });

/** Takes a tier's items one by one: each is started, given its attributes, and ended. */
export interface ItemSink {
  start(id: string): void;
  set(attribute: AttributeName, value: string): void;
  end(text?: string): void;
}

const PROVENANCE = markup('      <metadata type="xigt-meta">\n        <meta type="data-provenance"');
const PROVENANCE_END = markup("/>\n      </metadata>\n");

/** Writes tiers as `writeTier` does, with no need to build them first. */
export class TierWriter implements ItemSink {
  constructor(private readonly out: Utf8Buffer) {}

  open(id: string, type: string, attributes: Attributes, provenance: Attributes | undefined): void {
    writeTierStart(id, type, attributes, this.out);
    if (!provenance) return;
    this.out.writeMarkup(PROVENANCE);
    writeUsualAttributes(provenance, this.out);
    this.out.writeMarkup(PROVENANCE_END);
  }

  start(id: string): void {
    writeStart(ITEM, id, this.out);
  }

  set({ start }: AttributeName, value: string): void {
    this.out.writeBetween(start, value, QUOTE, escapeAttribute);
  }

  end(text?: string): void {
    if (text) this.out.writeBetween(CLOSE, text, ITEM_END, escapeText);
    else this.out.writeMarkup(CLOSE_EMPTY_LINE);
  }

  close(): void {
    this.out.writeMarkup(TIER_END);
  }
}

function writeItem({ id, attributes, text, foreign }: Item, out: Utf8Buffer): void {
  writeStart(ITEM, id, out);
  writeAttributes(attributes, out);
  if (foreign) {
    out.writeBetween(CLOSE, text ?? "", NOTHING, escapeText);
    for (const node of foreign) writeInline(node, out);
    out.writeMarkup(ITEM_END);
  } else if (text) out.writeBetween(CLOSE, text, ITEM_END, escapeText);
  else out.writeMarkup(CLOSE_EMPTY_LINE);
}

function writeStart({ bare, withId }: typeof ITEM, id: string, out: Utf8Buffer): void {
  if (id) out.writeBetween(withId, id, QUOTE, escapeAttribute);
  else out.writeMarkup(bare);
}

function writeAttributes(attributes: Attributes, out: Utf8Buffer): void {
  for (const name in attributes) out.writeBetween(attributeStart(name), attributes[name], QUOTE, escapeAttribute);
}

/** For tiers and metadata, whose values are much the same in every IGT. */
function writeUsualAttributes(attributes: Attributes, out: Utf8Buffer): void {
  for (const name in attributes) out.writeMarkup(attributeStart(name), valueEnd(attributes[name]));
}

const isText = (node: XmlNode): node is string => typeof node === "string";
const isEmptyText = (node: XmlNode): boolean => node === "";

/** Indents an element's children, unless it holds text, where added space would be a change. */
function writeBlocks(nodes: XmlNode[], depth: number, out: Utf8Buffer): void {
  indents[depth] ??= markup("  ".repeat(depth));
  for (const node of nodes) {
    out.writeMarkup(indents[depth]);
    if (!isText(node) && "name" in node && node.children.length > 0 && !node.children.some(isText)) {
      writeStartTag(node, CLOSE_LINE, out);
      writeBlocks(node.children, depth + 1, out);
      out.writeMarkup(indents[depth], endTag(node.name));
    } else writeInline(node, out);
    out.writeMarkup(LINE_END);
  }
}

function writeInline(node: XmlNode, out: Utf8Buffer): void {
  if (isText(node)) out.write(escapeText(node));
  else if ("comment" in node) out.write(`<!--${replaceForbidden(node.comment).replace(/-(?=-|$)/g, "- ")}-->`);
  else if ("instruction" in node) out.write(`<?${replaceForbidden(node.instruction).replaceAll("?>", "? >")}?>`);
  else if (node.children.every(isEmptyText)) writeStartTag(node, CLOSE_EMPTY, out);
  else {
    writeStartTag(node, CLOSE, out);
    for (const child of node.children) writeInline(child, out);
    out.writeMarkup(endTag(node.name));
  }
}

function writeStartTag({ name, attributes }: XmlElement, close: Markup, out: Utf8Buffer): void {
  out.writeMarkup(startTag(name));
  writeUsualAttributes(attributes, out);
  out.writeMarkup(close);
}
