/** Joins corpora into one. What each corpus said of all its IGT moves onto them, so that it covers no others. */

import type { Example } from "../example/example.js";
import type { InputEntry } from "../formats/format.js";
import { withNote } from "../formats/xigt/notes.js";
import { type Language, languageMetadata, languageOf, UNDETERMINED } from "../languages/language.js";
import {
  type Attributes,
  type CorpusHeader,
  childElements,
  type Igt,
  isElement,
  isMetadata,
  type XmlElement,
  type XmlNode,
} from "../xigt/model.js";
import { OLAC_NAMESPACES } from "../xigt/xml-writer.js";

const isNamespace = (name: string): boolean => name === "xmlns" || name.startsWith("xmlns:");

/** Keeps the ids of one output apart: the second `s1` becomes `s1_2`. */
export class UniqueIds {
  private readonly counts = new Map<string, number>();

  unique(id: string): string {
    let unique = id;
    let count = this.counts.get(id) ?? 1;
    while (this.counts.has(unique)) unique = `${id}_${++count}`;
    // A copy, since a slice of the input would keep its whole chunk in memory.
    this.counts.set(Buffer.from(unique).toString(), 1).set(id, count);
    return unique;
  }
}

export class CorpusMerger {
  private readonly ids = new UniqueIds();

  /** One corpus's entries, without its header, and with IGT ids that no earlier corpus has used. */
  async *add(entries: AsyncIterable<InputEntry>): AsyncGenerator<InputEntry> {
    let namespaces: Attributes = {};
    let described: Attributes = {};
    let metadata: XmlElement[] = [];
    let isEmpty = true;
    const standing = (node: XmlNode): InputEntry => ({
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
        const { example } = entry;
        const { stored } = example;
        example.id &&= this.ids.unique(example.id);
        // Only Xigt has a header that says anything.
        if (stored) {
          stored.id = example.id;
          for (const name in namespaces) stored.attributes[name] ??= namespaces[name];
          inheritMetadata(stored, metadata);
          if (example.language === UNDETERMINED) example.language = languageOf(stored);
          if (Object.keys(described).length > 0)
            stored.metadata = withNote(stored.metadata, { name: "corpus", attributes: described, text: "" });
        }
        isEmpty = false;
        entry.header = undefined;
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
  const taken = new Set(withIds(igt.metadata).map(({ attributes }) => attributes.id));
  const copies = structuredClone(metadata);
  for (const { attributes } of withIds(copies)) while (taken.has(attributes.id)) attributes.id += "-corpus";
  igt.metadata.push(...copies);
}

/** An example's own language, or else its corpus's. */
export const languageInCorpus = ({ language }: Example, header: CorpusHeader | undefined): Language =>
  language === UNDETERMINED && header ? languageOf({ metadata: [] }, header) : language;

/** Gives an example that names no language its corpus's, for code that sees it alone. */
export function inheritLanguage(example: Example, header: CorpusHeader | undefined): void {
  const [{ stored }, language] = [example, languageInCorpus(example, header)];
  if (language === example.language) return;
  example.language = language;
  if (stored) example.stored = { ...stored, metadata: [...stored.metadata, languageMetadata(language)] };
}
