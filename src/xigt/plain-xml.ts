/**
 * A quick reader for IGT in the plain XML that programs write: double quotes, the usual entities, and no comments or
 * unknown elements among the tiers. One pattern vouches for the whole text, so reading it needs no further checks.
 * Anything else, and every fault, is left to the full parser.
 */
import { type Attributes, element, type Item, type Tier, type XmlElement } from "./model.js";

const ENTITIES: Record<string, string> = {
  amp: "&",
  lt: "<",
  gt: ">",
  quot: '"',
  apos: "'",
  "#9": "\t",
  "#10": "\n",
  "#13": "\r",
};
const ENTITY = `&(${Object.keys(ENTITIES).join("|")});`;
const EACH_ENTITY = new RegExp(ENTITY, "g");

const NAME = String.raw`[A-Za-z][\w.:-]*`;
const runOf = (character: string): string => `${character}*(?:${ENTITY.replace("(", "(?:")}${character}*)*`;
const SPACE = "[ \\n\\t]";
const ATTRIBUTES = `(?:${SPACE}+${NAME}="${runOf('[^"<&\\n\\t]')}")*${SPACE}*`;
const TEXT = runOf("[^<&]");
const ITEM = `${SPACE}*<item${ATTRIBUTES}(?:/>|>${TEXT}</item>)`;
const PROVENANCE = `${SPACE}*<metadata${ATTRIBUTES}>(?:\\n${SPACE}*<meta${ATTRIBUTES}/>)+\\n${SPACE}*</metadata>`;
const TIER = `${SPACE}*<tier${ATTRIBUTES}(?:/>|>(?:${PROVENANCE})*(?:${ITEM})*${SPACE}*</tier>)`;
const PLAIN_TIERS = new RegExp(`^(?:${TIER})*${SPACE}*$`);
const PLAIN_ELEMENTS = new RegExp(`^(?:(?:<${NAME}${ATTRIBUTES}/?>|</${NAME}>)${TEXT})+$`);

/** A third of an enriched IGT's items, which most commands never look at. */
const SELDOM_READ = "phrase-structure";
/** Metadata is a few levels deep. */
const MOST_DEPTH = 20;
const [SLASH, CLOSE, LAST_SPACE] = [..."/> "].map((mark) => mark.charCodeAt(0));

/** A name that is cut from the text must be hashed before it can be a key; these are keys already. */
const USUAL_NAMES: (string | undefined)[] = Array(1024).fill(undefined);
const slotOf = (firstLetter: number, length: number): number => ((firstLetter % 32) * 32 + length) % USUAL_NAMES.length;
const USUAL = [
  "id",
  "type",
  "alignment",
  "segmentation",
  "content",
  "dep",
  "head",
  "source",
  "target",
  "line",
  "tag",
  "date",
  "method",
];
for (const name of USUAL) USUAL_NAMES[slotOf(name.charCodeAt(0), name.length)] = name;

const unescaped = (text: string): string =>
  text.includes("&") ? text.replace(EACH_ENTITY, (_, name) => ENTITIES[name]) : text;

/** Goes from tag to tag of a text that is known to be plain. */
class Scanner {
  /** Just past the last tag that was read. */
  private at = 0;
  /** Of that tag. */
  isEmpty = false;
  id = "";
  type = "";
  private readonly hasEntities: boolean;

  constructor(private readonly source: string) {
    this.hasEntities = source.includes("&");
  }

  /** Goes to the next tag, and gives its name, after a slash if it closes. Empty at the end. */
  nextName(): string {
    const { source } = this;
    const start = source.indexOf("<", this.at) + 1;
    if (start === 0) return "";
    let end = start + 1;
    for (let code = source.charCodeAt(end); code > LAST_SPACE && code !== SLASH && code !== CLOSE; )
      code = source.charCodeAt(++end);
    this.at = end;
    return source.slice(start, end);
  }

  /** Reads the rest of the tag. `id`, and with `setsApart` 2 also `type`, go to the scanner's own fields instead. */
  attributes(setsApart: 0 | 1 | 2): Attributes {
    const { source } = this;
    const attributes: Attributes = {};
    this.id = this.type = "";
    for (let at = this.at; ; ) {
      let code = source.charCodeAt(at);
      while (code <= LAST_SPACE) code = source.charCodeAt(++at);
      if (code === SLASH || code === CLOSE) {
        this.isEmpty = code === SLASH;
        this.at = at + (this.isEmpty ? 2 : 1);
        return attributes;
      }
      const equals = source.indexOf("=", at);
      const end = source.indexOf('"', equals + 2);
      const usual = USUAL_NAMES[slotOf(code, equals - at)];
      const name =
        usual && source.startsWith(usual, at) && usual.length === equals - at ? usual : source.slice(at, equals);
      const value = this.between(equals + 2, end);
      if (setsApart > 0 && name === "id") this.id = value;
      else if (setsApart > 1 && name === "type") this.type = value;
      else attributes[name] = value;
      at = end + 1;
    }
  }

  /** Passes over the rest of an element whose child's name was just read, and gives its XML from that child on. */
  restUpTo(closing: string): string {
    const start = this.source.lastIndexOf("<", this.at);
    this.at = this.source.indexOf(closing, start);
    return this.source.slice(start, this.at);
  }

  /** Up to the next tag. */
  text(): string {
    const end = this.source.indexOf("<", this.at);
    return this.between(this.at, end < 0 ? this.source.length : end);
  }

  private between(start: number, end: number): string {
    const text = this.source.slice(start, end);
    return this.hasEntities ? unescaped(text) : text;
  }
}

/** An `<igt>` element without its tiers, and their XML for `readTiers`. Absent unless all of it is plain. */
export function splitPlainIgt(xml: string): [igt: XmlElement, tiers: string] | undefined {
  const end = xml.length - "</igt>".length;
  const first = xml.indexOf("<tier");
  const [head, tiers] = first < 0 ? [xml.slice(0, end), ""] : [xml.slice(0, first), xml.slice(first, end)];
  if (!PLAIN_ELEMENTS.test(head) || !PLAIN_TIERS.test(tiers)) return undefined;
  // A copy, since ids and language names outlive their IGT, and a slice would keep its whole chunk of input alive.
  const scanner = new Scanner(`${head}</igt>`);
  const open: XmlElement[] = [];
  for (let name = scanner.nextName(); name !== "" && open.length < MOST_DEPTH; name = scanner.nextName()) {
    const attributes = scanner.attributes(0);
    if (name[0] === "/") {
      const closed = open.pop();
      if (closed?.name !== name.slice(1)) return undefined;
      if (open.length === 0) return scanner.nextName() === "" ? [closed, tiers] : undefined;
    } else {
      const opened = element(name, attributes);
      if (open.length === 0 && scanner.isEmpty) return undefined;
      open.at(-1)?.children.push(opened);
      if (!scanner.isEmpty) open.push(opened);
    }
    const text = scanner.text();
    if (text !== "") open[open.length - 1].children.push(text);
  }
  return undefined;
}

/** Takes what `splitPlainIgt` gave. */
export function readTiers(xml: string): Tier[] {
  const scanner = new Scanner(xml);
  const tiers: Tier[] = [];
  let tier!: Tier;
  for (let name = scanner.nextName(); name !== ""; name = scanner.nextName()) {
    if (name === "item") {
      if (tier.type === SELDOM_READ) deferItems(tier, scanner.restUpTo("</tier>"));
      else tier.items.push(readItem(scanner));
    } else if (name === "tier") {
      const attributes = scanner.attributes(2);
      tier = { id: scanner.id, type: scanner.type, attributes, items: [] };
      tiers.push(tier);
    } else if (name === "metadata") {
      tier.metadata ??= [];
      tier.metadata.push(element(name, scanner.attributes(0)));
    } else if (name === "meta") tier.metadata?.at(-1)?.children.push(element(name, scanner.attributes(0)));
  }
  return tiers;
}

function readItem(scanner: Scanner): Item {
  const attributes = scanner.attributes(1);
  const item: Item = { id: scanner.id, attributes };
  const text = scanner.isEmpty ? "" : scanner.text();
  if (text !== "") item.text = text;
  return item;
}

const deferred = new WeakMap<Tier, Item[] | string>();

/** One accessor serves all tiers, so that they keep one shape in V8. */
const DEFERRED_ITEMS: PropertyDescriptor & ThisType<Tier> = {
  enumerable: true,
  configurable: true,
  get(): Item[] {
    const known = deferred.get(this) ?? [];
    if (typeof known !== "string") return known;
    const [scanner, items] = [new Scanner(known), [] as Item[]];
    for (let name = scanner.nextName(); name !== ""; name = scanner.nextName())
      if (name === "item") items.push(readItem(scanner));
    deferred.set(this, items);
    return items;
  },
  set(items: Item[]): void {
    deferred.set(this, items);
  },
};

function deferItems(tier: Tier, xml: string): void {
  deferred.set(tier, xml);
  Object.defineProperty(tier, "items", DEFERRED_ITEMS);
}
