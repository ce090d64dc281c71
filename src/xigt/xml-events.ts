import sax from "sax";
import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { type Attributes, element, type XmlElement, type XmlNode } from "./model.js";

/** `open` and `close` are for the elements that stream; `node` is anything else, complete with all that it holds. */
type XmlEvent =
  | { kind: "open"; name: string; attributes: Attributes; line: number }
  | { kind: "close"; name: string }
  /** `rest` is what a shortcut left unread. */
  | { kind: "node"; node: XmlNode; line: number; rest?: string };

/** A quicker way to read those children of the root that have this name. `read` may decline any of them. */
interface Shortcut {
  name: string;
  read(xml: string): [node: XmlElement, rest: string] | undefined;
}

/** A longer element is left to the parser, which checks it against the limits as it comes. */
const LONGEST_SHORTCUT = 150_000;
/** A shorter chunk comes from a pipe that has paused, so a fault in it must be found without the rest of its element. */
const LEAST_TO_WAIT = 1 << 13;

/** Whether an element is too large to hold, so that its children come one by one. */
type Streams = (name: string, depth: number) => boolean;

/** Reads XML in constant memory. Entities other than XML's five are refused, so none is expanded or fetched. */
export function readXmlEvents(
  text: AsyncIterable<string>,
  streams: Streams,
  shortcut?: Shortcut,
): AsyncGenerator<XmlEvent> {
  return feed(text, new EventCollector(streams, shortcut));
}

/** Writes the text to a parser, and yields what that finds in each chunk. */
export async function* feed<Found>(
  text: AsyncIterable<string>,
  parser: { found: Found[]; write(chunk: string): void; finish(): void },
): AsyncGenerator<Found> {
  try {
    for await (const chunk of text) {
      parser.write(chunk);
      yield* parser.found.splice(0);
    }
    parser.finish();
  } finally {
    // What was complete before a fault is still delivered.
    yield* parser.found.splice(0);
  }
}

const ADVICE: [fault: string, advice: string][] = [
  ["Invalid character entity", "an unknown entity: write & as &amp; (entities declared in a DOCTYPE are not expanded)"],
  ["Max buffer length", `an attribute, comment or name over the XML parser's limit of 65,536 characters`],
];

/** Those that indent a tag are passed over, since no attribute holds a `<`. */
const BREAK_OR_TAB = /[\n\t](?![\n\t ]{0,80}<)/g;
const { ATTRIB_VALUE_QUOTED: IN_ATTRIBUTE, TEXT: IN_TEXT } = (sax as unknown as { STATE: Record<string, number> })
  .STATE;

class EventCollector {
  readonly found: XmlEvent[] = [];
  private readonly parser = sax.parser(true, { strictEntities: true } as sax.SAXOptions);
  private readonly streamed: string[] = [];
  private readonly held: XmlElement[] = [];
  private heldFrom = { line: 1, position: 0 };
  private heldElements = 0;
  private rootSeen = false;
  /** The start of an element that waits for its end, to be offered to the shortcut. */
  private waiting = "";

  constructor(
    private readonly streams: Streams,
    private readonly shortcut?: Shortcut,
  ) {
    const { parser } = this;
    parser.onopentag = ({ name, attributes }): void => this.open(name, attributes as Attributes);
    parser.onclosetag = (name): void => this.close(name);
    parser.ontext = parser.oncdata = (text): void => this.add(text);
    parser.oncomment = (comment): void => this.add({ comment });
    parser.onprocessinginstruction = ({ name, body }): void => {
      if (name.toLowerCase() !== "xml") this.add({ instruction: `${name} ${body}` });
    };
    parser.onerror = ({ message }): void => {
      const fault = message.split("\n")[0];
      this.fail(ADVICE.find(([start]) => fault.startsWith(start))?.[1] ?? `malformed XML: ${fault.toLowerCase()}`);
    };
  }

  write(chunk: string): void {
    const { shortcut, waiting } = this;
    if (shortcut) {
      // Only the rest of the waiting element is joined to it, since joining copies.
      const closing = `</${shortcut.name}>`;
      const end = waiting === "" ? -1 : chunk.indexOf(closing);
      const cut = end < 0 ? 0 : end + closing.length;
      if (cut > 0) this.writeWithShortcut(waiting + chunk.slice(0, cut), shortcut, false);
      const mayWait = waiting.length + chunk.length >= LEAST_TO_WAIT;
      this.writeWithShortcut(this.waiting + chunk.slice(cut), shortcut, mayWait);
    } else this.writeNormalized(chunk);
    if (this.held.length > 0 && this.parser.position - this.heldFrom.position > LIMITS.igtSize) {
      this.fail(`<${this.held[0].name}> is over the IGT size limit of ${LIMITS.igtSize} characters: divide it`);
    }
  }

  private get state(): number {
    return (this.parser as unknown as { state: number }).state;
  }

  private writeWithShortcut(text: string, { name, read }: Shortcut, mayWait: boolean): void {
    const { parser } = this;
    const [opening, closing] = [`<${name}`, `</${name}>`];
    // `indexOf` would stop at every `<`.
    const nextClosing = new RegExp(closing, "g");
    let [written, end] = [0, 0];
    this.waiting = "";
    for (let start = text.indexOf(opening); start >= 0; start = text.indexOf(opening, Math.max(start + 1, written))) {
      this.writeNormalized(text.slice(written, start));
      written = start;
      if (this.state !== IN_TEXT || this.streamed.length !== 1 || this.held.length > 0) continue;
      nextClosing.lastIndex = start;
      if (end >= 0 && end <= start) end = nextClosing.exec(text)?.index ?? -1;
      if ((end < 0 ? text.length : end) - start > LONGEST_SHORTCUT) continue;
      if (end < 0 && !mayWait) continue;
      if (end < 0) {
        this.waiting = text.slice(start);
        return;
      }
      const xml = text.slice(start, end + closing.length);
      const [node, rest] = read(xml) ?? [];
      if (node?.name !== name) continue;
      parser.flush();
      this.found.push({ kind: "node", node, line: parser.line + 1, rest });
      let lineEnd = -1;
      for (let at = xml.indexOf("\n"); at >= 0; at = xml.indexOf("\n", at + 1), parser.line++) lineEnd = at;
      parser.column = lineEnd < 0 ? parser.column + xml.length : xml.length - lineEnd - 1;
      written += xml.length;
    }
    this.writeNormalized(text.slice(written));
  }

  /** XML reads a line break or tab in an attribute as a space, unless it is written as `&#10;`. sax leaves that out. */
  private writeNormalized(chunk: string): void {
    const { parser } = this;
    let written = 0;
    for (const { 0: space, index } of chunk.matchAll(BREAK_OR_TAB)) {
      parser.write(chunk.slice(written, index));
      written = index;
      if (this.state !== IN_ATTRIBUTE) continue;
      parser.write(" ");
      written++;
      if (space === "\n") Object.assign(parser, { line: parser.line + 1, column: 0 });
    }
    parser.write(chunk.slice(written));
  }

  finish(): void {
    this.writeNormalized(this.waiting);
    const unclosed = this.held.at(-1)?.name ?? this.streamed.at(-1);
    if (unclosed) this.fail(`the XML is truncated: it ends inside <${unclosed}>. Copy or write the file again`);
    if (!this.rootSeen) this.fail("the XML ends before its root element: check that the file is complete");
    this.parser.close();
  }

  private open(name: string, attributes: Attributes): void {
    const depth = this.streamed.length + this.held.length;
    if (depth >= LIMITS.depth) this.fail(`elements are nested past the XML depth limit of ${LIMITS.depth}`);
    if (depth === 0 && this.rootSeen) this.fail("a second root element: give each XML document as its own file");
    this.rootSeen = true;
    const line = this.parser.line + 1;
    if (this.held.length === 0 && this.streams(name, depth)) {
      this.streamed.push(name);
      this.found.push({ kind: "open", name, attributes, line });
      return;
    }
    const opened = element(name, attributes);
    this.heldElements = this.held.length === 0 ? 1 : this.heldElements + 1;
    if (this.heldElements > LIMITS.igtParts) {
      this.fail(`<${this.held[0].name}> is over the IGT size limit of ${LIMITS.igtParts} elements: divide it`);
    }
    if (this.held.length === 0) this.heldFrom = { line, position: this.parser.position };
    else this.add(opened);
    this.held.push(opened);
  }

  private close(name: string): void {
    const closed = this.held.pop();
    if (!closed) {
      this.streamed.pop();
      this.found.push({ kind: "close", name });
    } else if (this.held.length === 0) {
      this.found.push({ kind: "node", node: closed, line: this.heldFrom.line });
    }
  }

  private add(node: XmlNode): void {
    const siblings = this.held.at(-1)?.children;
    if (!siblings) {
      const loose = typeof node === "string" ? node.trim() : node;
      if (loose !== "") this.found.push({ kind: "node", node: loose, line: this.parser.line + 1 });
    } else if (typeof node === "string" && typeof siblings.at(-1) === "string") {
      siblings.push(`${siblings.pop()}${node}`);
    } else {
      siblings.push(node);
    }
  }

  private fail(message: string): never {
    throw new InputError(message, { line: this.parser.line + 1, column: Math.max(this.parser.column, 1) });
  }
}
