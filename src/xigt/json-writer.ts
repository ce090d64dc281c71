/**
 * Xigt-JSON, in the layout of the xigt library's `xigtjson`. What that layout has no place for (comments, mixed content,
 * unknown elements) is kept under the keys `prolog`, `foreign`, `xml`, `before` and `epilog`, as nodes of the model.
 */
import {
  type Attributes,
  type CorpusHeader,
  childElements,
  type Igt,
  type Item,
  isElement,
  isMetadata,
  type Tier,
  type XmlElement,
  type XmlNode,
} from "./model.js";
import { DEFAULT_HEADER } from "./xml-writer.js";

type Json = Record<string, unknown>;

const unlessEmpty = <T>(list: T[] | undefined): T[] | undefined => (list?.length ? list : undefined);

export function jsonStart({ prolog, attributes, children }: CorpusHeader = DEFAULT_HEADER): string {
  const corpus = common(attributes);
  const members = JSON.stringify({
    ...corpus,
    // Even if empty, since it tells a streaming reader that the header is complete.
    namespaces: corpus.namespaces ?? {},
    prolog: unlessEmpty(prolog),
    metadata: unlessEmpty(children.filter(isMetadata).map(metadataJson)),
    foreign: unlessEmpty(children.filter((node) => !isMetadata(node))),
  });
  return `${members.slice(0, -1)},"igts":[\n`;
}

export function igtToJson({ id, attributes, metadata, tiers, foreign }: Igt): string {
  return JSON.stringify({
    ...common(attributes, id),
    metadata: unlessEmpty(metadata.map(metadataJson)),
    tiers: tiers.map(tierJson),
    foreign,
  });
}

/** Other readers take every entry of `igts` for an IGT, so what stands before one goes inside it. */
export function withNodesBefore(nodes: XmlNode[], igts: string): string {
  return `{"before":${JSON.stringify(nodes)},${igts.slice(1)}`;
}

/** `nodes` stand after the last IGT. */
export function jsonEnd(nodes: XmlNode[] = []): string {
  return `\n]${nodes.length > 0 ? `,"epilog":${JSON.stringify(nodes)}` : ""}}\n`;
}

function tierJson({ id, type, attributes, metadata, items, foreign }: Tier): Json {
  const parts = { metadata: unlessEmpty(metadata?.map(metadataJson)), items: items.map(itemJson), foreign };
  return Object.assign(common(attributes, id, type), parts);
}

function itemJson({ id, attributes, text, foreign }: Item): Json {
  return Object.assign(common(attributes, id), { text, foreign });
}

/** The keys that every structure has. */
function common(all: Attributes, id?: string, type?: string): Json {
  const json: Json = { id: id || undefined, type: type || undefined };
  let attributes: Attributes | undefined;
  let namespaces: Attributes | undefined;
  for (const name in all) {
    if (name === "id" || name === "type") json[name] = all[name];
    else if (name.startsWith("xmlns:")) namespaces = { ...namespaces, [name.slice("xmlns:".length)]: all[name] };
    else {
      attributes ??= {};
      attributes[name] = all[name];
    }
  }
  return Object.assign(json, { attributes, namespaces });
}

function metadataJson(metadata: XmlElement): Json {
  const metas = childElements(metadata).filter(({ name }) => name === "meta");
  const fits = metas.length === metadata.children.length && metas.every(hasTextFirst);
  return { ...common(metadata.attributes), metas: metas.map(metaJson), xml: fits ? undefined : metadata };
}

/** The layout gives an element one text, before its children. */
function hasTextFirst({ children }: XmlElement): boolean {
  return children.every((child, i) => (isElement(child) ? hasTextFirst(child) : i === 0 && typeof child === "string"));
}

function metaJson(meta: XmlElement): Json {
  const text = meta.children.filter((child) => typeof child === "string").join("");
  return {
    ...common(meta.attributes),
    text: text || undefined,
    children: unlessEmpty(childElements(meta).map(childJson)),
  };
}

function childJson(child: XmlElement): Json {
  const colon = child.name.indexOf(":");
  const namespace = colon > 0 ? child.name.slice(0, colon) : undefined;
  return { name: child.name.slice(colon + 1), namespace, ...metaJson(child) };
}
