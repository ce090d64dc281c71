/** Turns parsed Xigt-JSON into the model. Every name is checked, since it will be written as XML. */
import { InputError } from "../errors.js";
import {
  type Attributes,
  type CorpusHeader,
  element,
  type Igt,
  type Item,
  isElement,
  type Tier,
  type XmlElement,
  type XmlNode,
} from "./model.js";

type Json = Record<string, unknown>;

const XML_NAME =
  /^[:A-Z_a-z\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u02FF\u0370-\u1FFF\u3001-\uD7FF][-.:\w\u00B7\u00C0-\u00D6\u00D8-\u00F6\u00F8-\u1FFF\u3001-\uD7FF]*$/;
/** Python's spelling of a name in a namespace: `{http://…}code`. */
const EXPANDED_NAME = /^\{([^}]*)\}(.*)$/s;

/** Its prefix is always `xml`, and no other may be bound to it. */
const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";

/** Decodes the value that begins on one line. */
export class JsonDecoder {
  /** By namespace. */
  private readonly prefixes = new Map([[XML_NAMESPACE, "xml"]]);

  constructor(
    private readonly line: number,
    corpus: Attributes = {},
  ) {
    for (const name in corpus) if (name.startsWith("xmlns:")) this.prefixes.set(corpus[name], name.slice(6));
  }

  header(corpus: Json): CorpusHeader {
    const { prolog, metadata, foreign, ...rest } = corpus;
    const attributes = this.attributes(rest);
    const above = this.nodes(prolog, "prolog");
    if (above.some((node) => typeof node === "string" || isElement(node))) this.fail('"prolog" to hold only comments');
    return { prolog: above, attributes, children: [...this.metadata(metadata), ...this.nodes(foreign, "foreign")] };
  }

  igt(value: unknown): Igt {
    const { metadata, tiers, foreign, ...rest } = this.object(value, "an IGT");
    const { id = "", ...attributes } = this.attributes(rest);
    const parts = this.list(tiers, "tiers").map((tier) => this.tier(tier));
    return this.withForeign<Igt>({ id, attributes, metadata: this.metadata(metadata), tiers: parts }, foreign);
  }

  node(value: unknown): XmlNode {
    if (typeof value === "string") return value;
    const { comment, instruction, name, attributes, children } = this.object(value, "an XML node");
    if (comment !== undefined) return { comment: this.text(comment, "comment") };
    if (instruction === undefined) {
      return element(this.name(name), this.attributes({ attributes }), this.nodes(children, "children"));
    }
    const text = this.text(instruction, "instruction");
    if (this.name(text.split(/\s/, 1)[0]).toLowerCase() === "xml") this.fail("an instruction other than xml");
    return { instruction: text };
  }

  private tier(value: unknown): Tier {
    const { metadata, items, foreign, ...rest } = this.object(value, "a tier");
    const { id = "", type = "", ...attributes } = this.attributes(rest);
    const tier: Tier = { id, type, attributes, items: this.list(items, "items").map((item) => this.item(item)) };
    if (this.list(metadata, "metadata").length > 0) tier.metadata = this.metadata(metadata);
    return this.withForeign(tier, foreign);
  }

  private item(value: unknown): Item {
    const { text, foreign, ...rest } = this.object(value, "an item");
    const { id = "", ...attributes } = this.attributes(rest);
    const item: Item = { id, attributes };
    if (text !== undefined && text !== null) item.text = this.text(text, "text");
    return this.withForeign(item, foreign);
  }

  private withForeign<T extends { foreign?: XmlNode[] }>(structure: T, foreign: unknown): T {
    if (foreign !== undefined) structure.foreign = this.nodes(foreign, "foreign");
    return structure;
  }

  private metadata(value: unknown): XmlElement[] {
    return this.list(value, "metadata").map((entry) => {
      const { metas, xml, ...rest } = this.object(entry, "metadata");
      const whole = xml === undefined ? undefined : this.node(xml);
      if (whole && isElement(whole)) return whole;
      const attributes = this.attributes(rest);
      const children = this.list(metas, "metas").map((meta) => this.meta(meta, "meta"));
      return element("metadata", attributes, children);
    });
  }

  private meta(value: unknown, defaultName?: string): XmlElement {
    const { name = defaultName, namespace, text, children, ...rest } = this.object(value, "a meta");
    const attributes = this.attributes(rest);
    const space = this.text(namespace ?? "", "namespace");
    const local = this.text(name, "name");
    const full = space === "" ? local : /[:/]/.test(space) ? `{${space}}${local}` : `${space}:${local}`;
    const inside = this.list(children, "children").map((child) => this.meta(child));
    return element(this.qualified(full, attributes), attributes, text ? [this.text(text, "text"), ...inside] : inside);
  }

  /** `id`, `type` and any key that Xigt does not define become attributes, beside those in `attributes`. */
  private attributes({ attributes, namespaces, ...rest }: Json): Attributes {
    const all: Attributes = {};
    const declared: Attributes = {};
    for (const [prefix, uri] of Object.entries(this.object(namespaces ?? {}, '"namespaces"'))) {
      if (uri === XML_NAMESPACE) continue;
      const isDefault = prefix === "" || prefix === "null";
      declared[isDefault ? "xmlns" : this.name(`xmlns:${prefix}`)] = this.text(uri, prefix);
      if (!isDefault) this.prefixes.set(String(uri), prefix);
    }
    for (const [name, value] of Object.entries({ ...rest, ...this.object(attributes ?? {}, '"attributes"') })) {
      if (value !== null) all[this.qualified(name, all)] = typeof value === "string" ? value : JSON.stringify(value);
    }
    return Object.assign(all, declared);
  }

  /** Gives a name its prefix, declaring one among `attributes` if its namespace has none. */
  private qualified(name: string, attributes: Attributes): string {
    const [, uri, local] = EXPANDED_NAME.exec(name) ?? [];
    if (uri === undefined) return this.name(name);
    const prefix = this.prefixes.get(uri) ?? `ns${Object.keys(attributes).length}`;
    if (!this.prefixes.has(uri)) attributes[`xmlns:${prefix}`] = uri;
    return this.name(`${prefix}:${local}`);
  }

  private name(value: unknown): string {
    const name = this.text(value, "name");
    return XML_NAME.test(name) ? name : this.fail(`an XML name, but found ${JSON.stringify(name.slice(0, 40))}`);
  }

  nodes(value: unknown, key: string): XmlNode[] {
    return this.list(value, key).map((node) => this.node(node));
  }

  private text(value: unknown, key: string): string {
    if (typeof value === "string" || typeof value === "number") return String(value);
    return this.fail(`"${key}" to be a string`);
  }

  private list(value: unknown, key: string): unknown[] {
    const list = value ?? [];
    return Array.isArray(list) ? list : this.fail(`"${key}" to be an array`);
  }

  object(value: unknown, what: string): Json {
    const isObject = typeof value === "object" && value !== null && !Array.isArray(value);
    return isObject ? (value as Json) : this.fail(`${what} to be an object`);
  }

  private fail(expected: string): never {
    throw new InputError(`not Xigt-JSON: expected ${expected}`, { line: this.line });
  }
}
