import { InputError, messageOf } from "../errors.js";
import { LIMITS } from "../limits.js";
import { JsonDecoder } from "./json-decoder.js";
import { type Attributes, type CorpusEntry, element, type XmlNode } from "./model.js";
import { feed } from "./xml-events.js";
import { OLAC_NAMESPACES } from "./xml-writer.js";

/**
 * Streams a Xigt-JSON corpus. JSON's keys have no order, and sorted ones put `namespaces` after `igts`. So until
 * `namespaces` has come, IGT wait for the header, up to a quarter of the IGT size limit.
 */
export async function* readXigtJson(text: AsyncIterable<string>): AsyncGenerator<CorpusEntry> {
  let members: JsonValue[] = [];
  let corpus: Attributes | undefined;
  const waiting: JsonValue[] = [];
  let waitingSize = 0;
  let epilog: XmlNode[] = [];
  let hasIgts = false;

  function* release(assumed: Attributes = {}): Generator<CorpusEntry> {
    const object = Object.fromEntries(members.map(({ key, value }) => [key, value]));
    const header = new JsonDecoder(members[0]?.line ?? 1, corpus).header(object);
    if (!corpus) {
      corpus = header.attributes = { ...assumed, ...header.attributes };
      yield { kind: "header", header };
    } else if (members.length > 0) {
      const late = [...header.prolog, ...header.children];
      if (Object.keys(header.attributes).length > 0) late.push(element("metadata", header.attributes));
      for (const node of late) yield { kind: "foreign", node };
    }
    members = [];
    for (const value of waiting.splice(0)) yield* toEntries(value, corpus);
  }

  for await (const found of feed(text, new Cutter())) {
    if (found.key === "igts") hasIgts = Array.isArray(found.value);
    else if (found.key === "epilog") epilog = new JsonDecoder(found.line, corpus).nodes(found.value, "epilog");
    else if (found.key !== undefined) members.push(found);
    else if (corpus) yield* toEntries(found, corpus);
    else {
      waiting.push(found);
      waitingSize += found.size;
      if (members.some(({ key }) => key === "namespaces")) yield* release();
      else if (waitingSize > LIMITS.igtSize / 4) yield* release(OLAC_NAMESPACES);
    }
  }
  if (!hasIgts) throw new InputError('not Xigt-JSON: expected an array named "igts"', { line: 1 });
  yield* release();
  for (const node of epilog) yield { kind: "foreign", node };
}

function* toEntries({ value, line }: JsonValue, corpus: Attributes): Generator<CorpusEntry> {
  const decoder = new JsonDecoder(line, corpus);
  const { before, ...entry } = decoder.object(value, "an IGT");
  for (const node of decoder.nodes(before, "before")) yield { kind: "foreign", node };
  // Release 1.0.0 made a comment an entry of its own.
  if ("xml" in entry && !("tiers" in entry)) yield { kind: "foreign", node: decoder.node(entry.xml) };
  else yield { kind: "igt", igt: decoder.igt(entry), line };
}

// Cuts the corpus into its members, and `igts` into its elements, in constant memory.

interface JsonValue {
  /** The member's name; absent for an element of `igts`. */
  key?: string;
  value: unknown;
  line: number;
  /** In characters. */
  size: number;
}

const FAULT = /^(.*?)(?: in JSON at position (\d+).*|, \.\.\."(.*)"(?:\.\.\.)? is not valid JSON|, ".*)?$/s;
const IGTS_KEY = /^\s*"igts"\s*:\s*$/;

/** `igts` itself comes first, as an empty array, and then its elements. */
class Cutter {
  readonly found: JsonValue[] = [];
  private place: "before" | "members" | "elements" | "after elements" | "after" = "before";
  private piece = "";
  private pieceLine = 1;
  private afterComma = false;
  private line = 1;
  private column = 0;
  /** Of brackets within the piece. */
  private depth = 0;
  private objects = 0;
  private inString = false;
  private escaped = false;

  write(chunk: string): void {
    let from = 0;
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk[at];
      this.column++;
      if (character === "\n") {
        if (this.inString) this.fail("malformed JSON: a string is not closed on its line");
        this.line++;
        this.column = 0;
      } else if (this.inString) {
        this.inString = this.escaped || character !== '"';
        this.escaped = !this.escaped && character === "\\";
      } else if (this.depth > 0) this.nest(character);
      else if (character !== " " && character !== "\t") {
        this.piece += chunk.slice(from, at);
        from = at;
        if (this.cutsAt(character)) {
          from++;
          this.piece = "";
          this.objects = 0;
          this.pieceLine = this.line;
          this.afterComma = character === ",";
        } else this.nest(character);
      }
    }
    this.piece += chunk.slice(from);
    if (this.piece.length > LIMITS.igtSize) {
      this.fail(`a value is over the IGT size limit of ${LIMITS.igtSize} characters: divide it`);
    }
  }

  finish(): void {
    if (this.place !== "after") this.fail("the JSON is truncated: copy or write the file again");
  }

  private nest(character: string): void {
    if (character === '"') this.inString = true;
    else if (character === "}" || character === "]") this.depth--;
    else if (character === "{" || character === "[") this.depth++;
    if (character === "{" && ++this.objects > 2 * LIMITS.igtParts) {
      // An element is an object, and has another for its attributes.
      this.fail(`a value is over the IGT size limit of ${LIMITS.igtParts} elements: divide it`);
    }
    if (this.depth < 0) this.fail(`malformed JSON: unexpected ${character}`);
    if (this.depth > LIMITS.depth) this.fail(`values are nested past the depth limit of ${LIMITS.depth}`);
  }

  /** Whether a character outside all of a piece's brackets ends the piece. */
  private cutsAt(character: string): boolean {
    const { place } = this;
    if (place === "after") this.fail("text follows the corpus: give each JSON document as its own file");
    if (place === "before") {
      if (character !== "{") this.fail('expected Xigt-JSON: an object with "igts"');
      this.place = "members";
    } else if (place === "after elements") {
      if (character !== "," && character !== "}") this.fail("malformed JSON: expected , or }");
      this.place = character === "," ? "members" : "after";
    } else if (character === "," || character === (place === "members" ? "}" : "]")) {
      if (character === "," || this.afterComma || this.piece.trim() !== "") this.deliver();
      if (character !== ",") this.place = place === "members" ? "after" : "after elements";
    } else if (place === "members" && character === "[" && IGTS_KEY.test(this.piece)) {
      this.found.push({ key: "igts", value: [], line: this.line, size: 0 });
      this.place = "elements";
    } else return false;
    return true;
  }

  private deliver(): void {
    const { piece } = this;
    const lineAt = (offset: number): number => this.pieceLine + piece.slice(0, offset).split("\n").length - 1;
    const where = { line: lineAt(piece.search(/\S|$/)), size: piece.length };
    if (piece.trim() === "") this.fail("malformed JSON: a comma with no value");
    try {
      if (this.place === "elements") this.found.push({ value: JSON.parse(piece), ...where });
      else
        for (const [key, value] of Object.entries(JSON.parse(`{${piece}}`))) this.found.push({ key, value, ...where });
    } catch (error) {
      // V8 gives either the position of the fault, or the text from ten characters before it.
      const [, fault, position, excerpt] = FAULT.exec(messageOf(error)) ?? [];
      const offset = excerpt && piece.includes(excerpt) ? piece.indexOf(excerpt) + 10 : Number(position);
      throw new InputError(`malformed JSON: ${fault}`, { line: offset >= 0 ? lineAt(offset) : where.line });
    }
  }

  private fail(message: string): never {
    throw new InputError(message, { line: this.line, column: Math.max(this.column, 1) });
  }
}
