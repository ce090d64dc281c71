import {
  type CorpusHeader,
  childElements,
  element,
  type Igt,
  isElement,
  textOf,
  type XmlElement,
} from "../xigt/model.js";

export interface Language {
  name: string;
  /** ISO 639-3; `und` if unknown. */
  code: string;
}

export const UNDETERMINED: Language = { name: "", code: "und" };

/** Languages with no code are told apart by name. */
export function languageKey({ code, name }: Language): string {
  return code === "und" && name !== "" ? `und-${name.toLowerCase()}` : code;
}

/** The OLAC record of an IGT in `language` that is translated into English. */
export function languageMetadata({ name, code }: Language): XmlElement {
  const olac = (tag: string, itsCode: string, itsName: string): XmlElement =>
    element(tag, { "olac:code": itsCode, "xsi:type": "olac:language" }, itsName === "" ? [] : [itsName]);
  const meta = element("meta", { id: "meta1" }, [olac("dc:subject", code, name), olac("dc:language", "en", "English")]);
  return element("metadata", {}, [meta]);
}

/** Names the translation's language in the IGT's OLAC record, if it has one. */
export function setDescriptionLanguage(igt: Pick<Igt, "metadata">, { name, code }: Language): void {
  const records = igt.metadata.flatMap(childElements).flatMap(childElements);
  const record = records.find((child) => hasLocalName(child.name, "language"));
  const key = record && Object.keys(record.attributes).find((attribute) => hasLocalName(attribute, "code"));
  if (!record || !key || record.attributes[key] === code) return;
  record.attributes[key] = code;
  record.children = name === "" ? [] : [name];
}

/** The IGT's language by its own metadata, or else by its corpus's. */
export function languageOf(igt: Pick<Igt, "metadata">, header?: CorpusHeader): Language {
  return languageIn(igt.metadata) ?? languageIn(header?.children.filter(isElement) ?? []) ?? UNDETERMINED;
}

function languageIn(metadata: XmlElement[]): Language | undefined {
  for (const meta of metadata.flatMap(childElements)) {
    const { type, name = "", tiers = "phrases", "iso-639-3": code } = meta.attributes;
    if (type === "language" && /phrases|words/.test(tiers)) return { name, code: code?.toLowerCase() ?? "und" };
    for (const subject of childElements(meta).filter((child) => hasLocalName(child.name, "subject"))) {
      const key = Object.keys(subject.attributes).find((attribute) => hasLocalName(attribute, "code"));
      if (key) return { name: textOf(subject).trim(), code: subject.attributes[key].toLowerCase() };
    }
  }
  return undefined;
}

// Other tools bind the same namespaces to other prefixes.
function hasLocalName(name: string, local: string): boolean {
  return name === local || name.endsWith(`:${local}`);
}
