import { escapeAttribute, escapeText, replaceForbidden } from "./escape.js";
import type { Attributes, CorpusHeader, Igt, Item, Tier, XmlNode } from "./model.js";

/** The prefixes that OLAC language metadata uses. */
export const OLAC_NAMESPACES: Attributes = {
  "xmlns:dc": "http://purl.org/dc/elements/1.1/",
  "xmlns:olac": "http://www.language-archives.org/OLAC/1.1/",
  "xmlns:xsi": "http://www.w3.org/2001/XMLSchema-instance",
};

/** The header of a corpus that was read from another format. */
export const DEFAULT_HEADER: CorpusHeader = { prolog: [], attributes: OLAC_NAMESPACES, children: [] };

export const CORPUS_END = "</xigt-corpus>\n";

export function corpusStart({ prolog, attributes, children }: CorpusHeader = DEFAULT_HEADER): string {
  const declaration = '<?xml version="1.0" encoding="UTF-8"?>\n';
  return `${declaration}${blocks(prolog, "")}<xigt-corpus${attributeList(attributes)}>\n${blocks(children, "  ")}`;
}

export function igtToXml(igt: Igt): string {
  let xml = `  <igt${identifier(igt.id)}${attributeList(igt.attributes)}>\n${blocks(igt.metadata, "    ")}`;
  for (const tier of igt.tiers) xml += tierToXml(tier);
  return `${xml}${blocks(igt.foreign, "    ")}  </igt>\n`;
}

export function foreignToXml(node: XmlNode): string {
  return block(node, "  ");
}

function tierToXml(tier: Tier): string {
  const type = tier.type ? ` type="${escapeAttribute(tier.type)}"` : "";
  let xml = `    <tier${identifier(tier.id)}${type}${attributeList(tier.attributes)}>\n`;
  xml += blocks(tier.metadata, "      ");
  for (const item of tier.items) xml += itemToXml(item);
  return `${xml}${blocks(tier.foreign, "      ")}    </tier>\n`;
}

function itemToXml(item: Item): string {
  const start = `      <item${identifier(item.id)}${attributeList(item.attributes)}`;
  if (!item.text && !item.foreign) return `${start}/>\n`;
  return `${start}>${escapeText(item.text ?? "")}${item.foreign?.map(inline).join("") ?? ""}</item>\n`;
}

function identifier(id: string): string {
  return id ? ` id="${escapeAttribute(id)}"` : "";
}

function attributeList(attributes: Attributes): string {
  let list = "";
  for (const name in attributes) list += ` ${name}="${escapeAttribute(attributes[name])}"`;
  return list;
}

function blocks(nodes: XmlNode[] | undefined, indent: string): string {
  let xml = "";
  for (const node of nodes ?? []) xml += block(node, indent);
  return xml;
}

/** Indents an element's children, unless it holds text, where added space would be a change. */
function block(node: XmlNode, indent: string): string {
  if (typeof node === "string" || !("name" in node)) return `${indent}${inline(node)}\n`;
  const { name, attributes, children } = node;
  if (children.length === 0 || children.some((child) => typeof child === "string")) return `${indent}${inline(node)}\n`;
  return `${indent}<${name}${attributeList(attributes)}>\n${blocks(children, `${indent}  `)}${indent}</${name}>\n`;
}

function inline(node: XmlNode): string {
  if (typeof node === "string") return escapeText(node);
  if ("comment" in node) return `<!--${replaceForbidden(node.comment).replace(/-(?=-|$)/g, "- ")}-->`;
  if ("instruction" in node) return `<?${replaceForbidden(node.instruction).replaceAll("?>", "? >")}?>`;
  const start = `<${node.name}${attributeList(node.attributes)}`;
  const content = node.children.map(inline).join("");
  return content === "" ? `${start}/>` : `${start}>${content}</${node.name}>`;
}
