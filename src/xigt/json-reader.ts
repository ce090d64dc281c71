import { InputError } from "../errors.js";
import { LIMITS } from "../limits.js";
import { JsonDecoder } from "./json-decoder.js";
import { type JsonValue, readJsonValues } from "./json-values.js";
import { type Attributes, type CorpusEntry, element } from "./model.js";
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
    for (const value of waiting.splice(0)) yield toEntry(value, corpus);
  }

  for await (const found of readJsonValues(text, "igts")) {
    if (found.key === "igts") hasIgts = Array.isArray(found.value);
    else if (found.key !== undefined) members.push(found);
    else if (corpus) yield toEntry(found, corpus);
    else {
      waiting.push(found);
      waitingSize += found.size;
      if (members.some(({ key }) => key === "namespaces")) yield* release();
      else if (waitingSize > LIMITS.igtSize / 4) yield* release(OLAC_NAMESPACES);
    }
  }
  if (!hasIgts) throw new InputError('not Xigt-JSON: expected an array named "igts"', { line: 1 });
  yield* release();
}

function objectOf(members: JsonValue[]): Record<string, unknown> {
  return Object.fromEntries(members.map(({ key, value }) => [key, value]));
}

function toEntry({ value, line }: JsonValue, corpus: Attributes): CorpusEntry {
  const decoder = new JsonDecoder(line, corpus);
  const isForeign = typeof value === "object" && value !== null && "xml" in value && !("tiers" in value);
  return isForeign
    ? { kind: "foreign", node: decoder.node(value.xml) }
    : { kind: "igt", igt: decoder.igt(value), line };
}
