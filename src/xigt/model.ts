/** Xigt's data model as plain data, so that it can cross threads and become JSON. */

export type Attributes = Record<string, string>;

/** XML that Xigt leaves open, such as metadata. Names keep their prefixes, and `xmlns` is an attribute. */
export interface XmlElement {
  name: string;
  attributes: Attributes;
  children: XmlNode[];
}

export type XmlNode = XmlElement | { comment: string } | { instruction: string } | string;

export interface Item {
  /** Empty where a faulty file gave none. */
  id: string;
  /** Every attribute but `id`: references (`alignment`, `content`, `head`…), `line`, `tag` and unknown ones. */
  attributes: Attributes;
  text?: string;
  /** Children that are not Xigt's, kept to be written back. */
  foreign?: XmlNode[];
}

export interface Tier {
  id: string;
  type: string;
  /** Every attribute but `id` and `type`. A reference attribute names the tier that the items refer into. */
  attributes: Attributes;
  /** `<metadata>` elements. */
  metadata?: XmlElement[];
  items: Item[];
  foreign?: XmlNode[];
}

export interface Igt {
  id: string;
  /** Every attribute but `id`. */
  attributes: Attributes;
  metadata: XmlElement[];
  tiers: Tier[];
  foreign?: XmlNode[];
}

/** What a corpus holds before its first IGT. */
export interface CorpusHeader {
  /** Comments and processing instructions above the root element. */
  prolog: XmlNode[];
  attributes: Attributes;
  /** Metadata, comments and unknown elements. */
  children: XmlNode[];
  /** The input itself, for a writer of its format that adds to it. Xigt does not keep it. */
  original?: { format: string };
}

/**
 * A corpus as a stream: at most one header, first; then IGT, with the line that each starts on.
 * `foreign` is anything else that stands between or after them.
 */
export type CorpusEntry =
  | { kind: "header"; header: CorpusHeader }
  /** `file` is given where the line is in a file that the input includes. `unreadTiers` only if they were asked to wait. */
  | { kind: "igt"; igt: Igt; line: number; file?: string; unreadTiers?: string }
  | { kind: "foreign"; node: XmlNode };

export function element(name: string, attributes: Attributes = {}, children: XmlNode[] = []): XmlElement {
  return { name, attributes, children };
}

export function isElement(node: XmlNode): node is XmlElement {
  return typeof node !== "string" && "name" in node;
}

export const isMetadata = (node: XmlNode): node is XmlElement => isElement(node) && node.name === "metadata";

export function childElements(parent: XmlElement): XmlElement[] {
  return parent.children.filter(isElement);
}

/** All the text inside a node. */
export function textOf(node: XmlNode): string {
  if (typeof node === "string") return node;
  return isElement(node) ? node.children.map(textOf).join("") : "";
}
