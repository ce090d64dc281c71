import { InputError } from "../errors.js";
import {
  type CorpusEntry,
  type CorpusHeader,
  type Igt,
  type Item,
  isElement,
  type Tier,
  type XmlElement,
  type XmlNode,
} from "./model.js";
import { readTiers, splitPlainIgt } from "./plain-xml.js";
import { readXmlEvents } from "./xml-events.js";

/** Streams a Xigt XML corpus, keeping every element, attribute, comment and text that it does not understand. */
export async function* readXigtXml(
  text: AsyncIterable<string>,
  { defersTiers }: { defersTiers?: boolean } = {},
): AsyncGenerator<CorpusEntry> {
  const prolog: XmlNode[] = [];
  let header: CorpusHeader | undefined;
  let headerSent = false;
  for await (const event of readXmlEvents(text, (_name, depth) => depth === 0, { name: "igt", read: splitPlainIgt })) {
    if (event.kind === "open") {
      if (event.name !== "xigt-corpus") {
        throw new InputError(`expected Xigt's <xigt-corpus>, but found <${event.name}>`, { line: event.line });
      }
      header = { prolog, attributes: event.attributes, children: [] };
      continue;
    }
    if (event.kind === "node" && !headerSent && !isNamed(event.node, "igt")) {
      (header?.children ?? prolog).push(withoutIndentation(event.node));
      continue;
    }
    if (header && !headerSent) yield { kind: "header", header };
    headerSent = true;
    if (event.kind === "close") continue;
    const { node, line, rest } = event;
    if (!isNamed(node, "igt")) {
      yield { kind: "foreign", node: withoutIndentation(node) };
      continue;
    }
    const igt = toIgt(node as XmlElement);
    if (rest && !defersTiers) igt.tiers = readTiers(rest);
    yield rest && defersTiers ? { kind: "igt", igt, line, unreadTiers: rest } : { kind: "igt", igt, line };
  }
}

function isNamed(node: XmlNode, name: string): boolean {
  return isElement(node) && node.name === name;
}

/** Sorts the children of an IGT or tier into its parts, its metadata and the rest. */
function sortChildren(
  parent: XmlElement,
  partName: string,
): { parts: XmlElement[]; metadata: XmlElement[]; foreign: XmlNode[] } {
  const sorted = { parts: [] as XmlElement[], metadata: [] as XmlElement[], foreign: [] as XmlNode[] };
  for (const child of parent.children) {
    if (typeof child === "string") {
      if (child.trim() !== "") sorted.foreign.push(child.trim());
    } else if (isNamed(child, partName)) sorted.parts.push(child as XmlElement);
    else if (isNamed(child, "metadata")) sorted.metadata.push(withoutIndentation(child as XmlElement));
    else sorted.foreign.push(withoutIndentation(child));
  }
  return sorted;
}

function toIgt(source: XmlElement): Igt {
  const { id = "", ...attributes } = source.attributes;
  const { parts, metadata, foreign } = sortChildren(source, "tier");
  const igt: Igt = { id, attributes, metadata, tiers: parts.map(toTier) };
  if (foreign.length > 0) igt.foreign = foreign;
  return igt;
}

function toTier(source: XmlElement): Tier {
  const { id = "", type = "", ...attributes } = source.attributes;
  const { parts, metadata, foreign } = sortChildren(source, "item");
  const tier: Tier = { id, type, attributes, items: parts.map(toItem) };
  if (metadata.length > 0) tier.metadata = metadata;
  if (foreign.length > 0) tier.foreign = foreign;
  return tier;
}

function toItem(source: XmlElement): Item {
  const { id = "", ...attributes } = source.attributes;
  const { children } = source;
  const item: Item = { id, attributes };
  if (typeof children[0] === "string") item.text = children.shift() as string;
  if (children.length > 0) item.foreign = children;
  return item;
}

const isIndentation = (text: string): boolean => text.includes("\n") && text.trim() === "";

/** Drops the line breaks between elements, which the writer puts back. Mixed content stays as it is. */
function withoutIndentation<Node extends XmlNode>(node: Node): Node {
  if (!isElement(node)) return node;
  const kept = node.children.filter((child) => typeof child !== "string" || !isIndentation(child));
  if (kept.length > 0 && kept.every((child) => typeof child !== "string")) node.children = kept.map(withoutIndentation);
  return node;
}
