/** Cuts one JSON object into its members, and one array among them into its elements, in constant memory. */
import { InputError, messageOf } from "../errors.js";
import { LIMITS } from "../limits.js";

export interface JsonValue {
  /** The member's name; absent for an element of the streamed array. */
  key?: string;
  value: unknown;
  line: number;
  /** In characters. */
  size: number;
}

/** The streamed member itself comes first, as an empty array, and then its elements. */
export async function* readJsonValues(text: AsyncIterable<string>, streamedKey: string): AsyncGenerator<JsonValue> {
  const cutter = new Cutter(streamedKey);
  try {
    for await (const chunk of text) {
      cutter.write(chunk);
      yield* cutter.values.splice(0);
    }
    cutter.finish();
  } finally {
    // What was complete before a fault is still delivered.
    yield* cutter.values.splice(0);
  }
}

const FAULT = /^(.*?)(?: in JSON at position (\d+).*|, \.\.\."(.*)"(?:\.\.\.)? is not valid JSON|, ".*)?$/s;

class Cutter {
  readonly values: JsonValue[] = [];
  private readonly streamedKey: string;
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

  constructor(streamedKey: string) {
    this.streamedKey = streamedKey;
  }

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
      if (character !== "{") this.fail(`expected Xigt-JSON: an object with "${this.streamedKey}"`);
      this.place = "members";
    } else if (place === "after elements") {
      if (character !== "," && character !== "}") this.fail("malformed JSON: expected , or }");
      this.place = character === "," ? "members" : "after";
    } else if (character === "," || character === (place === "members" ? "}" : "]")) {
      if (character === "," || this.afterComma || this.piece.trim() !== "") this.deliver();
      if (character !== ",") this.place = place === "members" ? "after" : "after elements";
    } else if (place === "members" && character === "[" && this.namesStreamedMember()) {
      this.values.push({ key: this.streamedKey, value: [], line: this.line, size: 0 });
      this.place = "elements";
    } else return false;
    return true;
  }

  private namesStreamedMember(): boolean {
    return /^\s*"(\w+)"\s*:\s*$/.exec(this.piece)?.[1] === this.streamedKey;
  }

  private deliver(): void {
    const { piece } = this;
    const lineAt = (offset: number): number => this.pieceLine + piece.slice(0, offset).split("\n").length - 1;
    const found = { line: lineAt(piece.search(/\S|$/)), size: piece.length };
    if (piece.trim() === "") this.fail("malformed JSON: a comma with no value");
    try {
      if (this.place === "elements") this.values.push({ value: JSON.parse(piece), ...found });
      else
        for (const [key, value] of Object.entries(JSON.parse(`{${piece}}`))) this.values.push({ key, value, ...found });
    } catch (error) {
      // V8 gives either the position of the fault, or the text from ten characters before it.
      const [, fault, position, excerpt] = FAULT.exec(messageOf(error)) ?? [];
      const offset = excerpt && piece.includes(excerpt) ? piece.indexOf(excerpt) + 10 : Number(position);
      throw new InputError(`malformed JSON: ${fault}`, { line: offset >= 0 ? lineAt(offset) : found.line });
    }
  }

  private fail(message: string): never {
    throw new InputError(message, { line: this.line, column: Math.max(this.column, 1) });
  }
}
