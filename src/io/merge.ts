/** Joins corpora into one. What each corpus said of all its IGT moves onto them, so that it covers no others. */

import { addNote } from "../adapter/notes.js";
import { languageMetadata, languageOf, UNDETERMINED } from "../languages/language.js";
import {
  type Attributes,
  type CorpusEntry,
  type CorpusHeader,
  childElements,
  type Igt,
  isElement,
  type XmlElement,
  type XmlNode,
} from "../xigt/model.js";
import { OLAC_NAMESPACES } from "../xigt/xml-writer.js";
import { UniqueIds } from "./unique-ids.js";

const isMetadata = (node: XmlNode): node is XmlElement => isElement(node) && node.name === "metadata";
const isNamespace = (name: string): boolean => name === "xmlns" || name.startsWith("xmlns:");

export class CorpusMerger {
  private readonly ids = new UniqueIds();

  /** One corpus's entries, without its header, and with IGT ids that no earlier corpus has used. */
  async *add(entries: AsyncIterable<CorpusEntry>): AsyncGenerator<CorpusEntry> {
    let namespaces: Attributes = {};
    let described: Attributes = {};
    let metadata: XmlElement[] = [];
    let isEmpty = true;
    const standing = (node: XmlNode): CorpusEntry => ({
      kind: "foreign",
      node: isElement(node) ? { ...node, attributes: { ...namespaces, ...node.attributes } } : node,
    });
    for await (const entry of entries) {
      if (entry.kind === "header") {
        const { prolog, attributes, children } = entry.header;
        namespaces = pick(attributes, (name) => isNamespace(name) && OLAC_NAMESPACES[name] !== attributes[name]);
        described = pick(attributes, (name) => !isNamespace(name));
        metadata = children.filter(isMetadata);
        yield* [...prolog, ...children].filter((node) => !isMetadata(node)).map(standing);
      } else if (entry.kind === "foreign") {
        yield standing(entry.node);
      } else {
        const { igt } = entry;
        igt.id &&= this.ids.unique(igt.id);
        for (const name in namespaces) igt.attributes[name] ??= namespaces[name];
        inheritMetadata(igt, metadata);
        if (Object.keys(described).length > 0) addNote(igt, "corpus", "", described);
        isEmpty = false;
        yield entry;
      }
    }
    if (isEmpty) yield* metadata.map(standing);
  }
}

function pick(attributes: Attributes, wanted: (name: string) => boolean): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => wanted(name)));
}

/** The IGT's own metadata stays first, and so still wins. */
function inheritMetadata(igt: Igt, metadata: XmlElement[]): void {
  if (metadata.length === 0) return;
  const withIds = (list: XmlElement[]): XmlElement[] =>
    list.flatMap((node) => [node, ...childElements(node)]).filter(({ attributes }) => attributes.id);
  const taken = new Set([...withIds(igt.metadata).map(({ attributes }) => attributes.id)]);
  const copies = structuredClone(metadata);
  for (const { attributes } of withIds(copies)) while (taken.has(attributes.id)) attributes.id += "-corpus";
  igt.metadata.push(...copies);
}

/** Gives an IGT that names no language its corpus's, for code that sees the IGT alone. */
export function inheritLanguage(igt: Igt, header: CorpusHeader | undefined): void {
  if (!header || languageOf(igt) !== UNDETERMINED) return;
  const language = languageOf(igt, header);
  if (language !== UNDETERMINED) igt.metadata.push(languageMetadata(language));
}
