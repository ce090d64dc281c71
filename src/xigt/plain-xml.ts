/**
 * A quick reader for IGT in the plain XML that programs write: double quotes, the usual entities, and no comments or
 * unknown elements among the tiers. One pattern vouches for the whole text, so reading it needs no further checks.
 * Anything else, and every fault, is left to the full parser.
 */

import { type Attributes, element, type Item, type Tier, type XmlElement } from "./model.js";
import { REFERENCES } from "./resolver.js";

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

/** Metadata is a few levels deep. */
const MOST_DEPTH = 20;
const END = -1;
const IS_BIG_ENDIAN = new Uint8Array(Uint16Array.of(1).buffer)[0] === 0;
const codesOf = (text: string): number[] => Array.from(text, (character) => character.charCodeAt(0));
const [OPEN, SLASH, CLOSE, EQUALS, QUOTE, LAST_SPACE] = codesOf('</>=" ');
/** Among plain tiers, these letters tell the elements apart. */
const [ITEM_INITIAL, TIER_INITIAL, AFTER_META] = codesOf("itd");

/** A name that is cut from the text must be hashed before it can be a key; these are keys already. */
const USUAL_NAMES: { name: string; units: number[] }[] = Array(1024).fill({ name: "", units: [] });
const slotOf = (firstLetter: number, length: number): number => ((firstLetter << 5) + length) & 1023;
for (const name of [...REFERENCES, "id", "line", "tag", "type", "date", "method"])
  USUAL_NAMES[slotOf(name.charCodeAt(0), name.length)] = { name, units: codesOf(name) };

/** Setting a property by its written name is several times as fast. */
function setAttribute(attributes: Attributes, name: string, value: string): void {
  if (name === "alignment") attributes.alignment = value;
  else if (name === "segmentation") attributes.segmentation = value;
  else if (name === "content") attributes.content = value;
  else if (name === "dep") attributes.dep = value;
  else if (name === "head") attributes.head = value;
  else if (name === "children") attributes.children = value;
  else if (name === "target") attributes.target = value;
  else if (name === "source") attributes.source = value;
  else attributes[name] = value;
}

const unescaped = (text: string): string =>
  text.includes("&") ? text.replace(EACH_ENTITY, (_, name) => ENTITIES[name]) : text;

/** The code units of the text that is being scanned. Reading them here takes a third of the time of `charCodeAt`. */
let units = new Uint16Array(1 << 13);
let unitBytes = Buffer.from(units.buffer);

function loadUnits(text: string): Uint16Array {
  if (text.length > units.length) {
    units = new Uint16Array(2 * text.length);
    unitBytes = Buffer.from(units.buffer);
  }
  const written = unitBytes.write(text, "utf16le");
  if (IS_BIG_ENDIAN) unitBytes.subarray(0, written).swap16();
  return units;
}

/** Goes from tag to tag of a text that is known to be plain. A new scanner puts an end to the one before it. */
class Scanner {
  /** Just past what was read last. */
  at = 0;
  /** Of the last tag. */
  isEmpty = false;
  id = "";
  type = "";
  readonly units: Uint16Array;
  private readonly hasEntities: boolean;

  constructor(private readonly source: string) {
    this.units = loadUnits(source);
    this.hasEntities = source.includes("&");
  }

  /** Goes into the next tag, and gives its first character. `END` if there is none. */
  nextTag(): number {
    const { units } = this;
    for (let at = this.at, last = this.source.length - 1; at < last; at++) {
      if (units[at] !== OPEN) continue;
      this.at = at + 1;
      return units[at + 1];
    }
    return END;
  }

  /** Goes to the next tag, and gives its name, after a slash if it closes. Empty at the end. */
  nextName(): string {
    if (this.nextTag() === END) return "";
    const { source, units, at: start } = this;
    let code = units[++this.at];
    while (code > LAST_SPACE && code !== SLASH && code !== CLOSE) code = units[++this.at];
    return source.slice(start, this.at);
  }

  /** Reads the rest of the tag. `id`, and with `setsApart` 2 also `type`, go to the scanner's own fields instead. */
  attributes(setsApart: 0 | 1 | 2): Attributes {
    const { source, units } = this;
    const attributes: Attributes = {};
    this.id = this.type = "";
    for (let at = this.at; ; ) {
      let code = units[at];
      while (code <= LAST_SPACE) code = units[++at];
      if (code === SLASH || code === CLOSE) {
        this.isEmpty = code === SLASH;
        this.at = at + (this.isEmpty ? 2 : 1);
        return attributes;
      }
      let equals = at + 1;
      while (units[equals] !== EQUALS) equals++;
      let end = equals + 2;
      while (units[end] !== QUOTE) end++;
      const usual = USUAL_NAMES[slotOf(code, equals - at)];
      const value = this.between(equals + 2, end);
      if (!this.spells(usual.units, at, equals)) attributes[source.slice(at, equals)] = value;
      else if (setsApart > 0 && usual.name === "id") this.id = value;
      else if (setsApart > 1 && usual.name === "type") this.type = value;
      else setAttribute(attributes, usual.name, value);
      at = end + 1;
    }
  }

  private spells(name: number[], at: number, end: number): boolean {
    const { units } = this;
    if (name.length !== end - at) return false;
    for (let i = 0; i < name.length; i++) if (units[at + i] !== name[i]) return false;
    return true;
  }

  /** Up to the next tag. */
  text(): string {
    const start = this.at;
    const end = this.source.indexOf("<", start);
    this.at = end < 0 ? this.source.length : end;
    return this.between(start, this.at);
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
  for (let initial = scanner.nextTag(); initial !== END; initial = scanner.nextTag()) {
    if (initial === ITEM_INITIAL) tier.items.push(readItem(scanner));
    else if (initial === TIER_INITIAL) {
      scanner.at += "tier".length;
      const attributes = scanner.attributes(2);
      tier = { id: scanner.id, type: scanner.type, attributes, items: [] };
      tiers.push(tier);
    } else if (initial === SLASH) continue;
    else if (scanner.units[scanner.at + "meta".length] === AFTER_META) {
      scanner.at += "metadata".length;
      tier.metadata ??= [];
      tier.metadata.push(element("metadata", scanner.attributes(0)));
    } else {
      scanner.at += "meta".length;
      tier.metadata?.at(-1)?.children.push(element("meta", scanner.attributes(0)));
    }
  }
  return tiers;
}

function readItem(scanner: Scanner): Item {
  scanner.at += "item".length;
  const attributes = scanner.attributes(1);
  const { id } = scanner;
  const text = scanner.isEmpty ? "" : scanner.text();
  return text === "" ? { id, attributes } : { id, attributes, text };
}
