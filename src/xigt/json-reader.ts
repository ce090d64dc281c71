import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { JsonDecoder } from "./json-decoder.js";
import { type JsonValue, readJsonValues } from "./json-values.js";
import { type Attributes, type CorpusEntry, element, type XmlNode } from "./model.js";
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
    const header = new JsonDecoder(members[0]?.line ?? 1, corpus).header(objectOf(members));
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

  for await (const found of readJsonValues(text, "igts")) {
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

function objectOf(members: JsonValue[]): Record<string, unknown> {
  return Object.fromEntries(members.map(({ key, value }) => [key, value]));
}

function* toEntries({ value, line }: JsonValue, corpus: Attributes): Generator<CorpusEntry> {
  const decoder = new JsonDecoder(line, corpus);
  const { before, ...entry } = decoder.object(value, "an IGT");
  for (const node of decoder.nodes(before, "before")) yield { kind: "foreign", node };
  // Release 1.0.0 made a comment an entry of its own.
  if ("xml" in entry && !("tiers" in entry)) yield { kind: "foreign", node: decoder.node(entry.xml) };
  else yield { kind: "igt", igt: decoder.igt(entry), line };
}
