/** ELAN's `.eaf`. Its tiers refer to each other in any order, so one file is held whole. */

import { isUtf8 } from "node:buffer";
import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import type { ExampleEntry, InputEntry, ReadContext } from "../format.js";
import { importExamples } from "../import.js";
import { Chooser, quotedIds } from "./chooser.js";
import { type ElanTier, readDocument } from "./document.js";
import { examplesOf } from "./examples.js";
import { findLayouts, type Layout } from "./layout.js";
import { fieldOfType } from "./own-tiers.js";
import type { ElanOriginal } from "./write-back.js";

/** The bytes are kept, so that the file can be written back with its own line ends. */
export async function* readBytes(bytes: AsyncIterable<Uint8Array>, context: ReadContext): AsyncGenerator<InputEntry> {
  const stored = Buffer.concat(await gathered(bytes));
  const text = context.open ? (await gathered(context.open(stored, context.path))).join("") : stored.toString();
  yield* entriesOf(text, isUtf8(stored) ? stored.toString() : text, context);
}

export async function* readText(chunks: AsyncIterable<string>, context: ReadContext): AsyncGenerator<InputEntry> {
  const text = (await gathered(chunks)).join("");
  yield* entriesOf(text, text, context);
}

async function gathered<Chunk extends { length: number }>(chunks: AsyncIterable<Chunk>): Promise<Chunk[]> {
  const all: Chunk[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    checkSize(size, "save", 1);
    all.push(chunk);
  }
  return all;
}

export function checkSize(size: number, remedy: "save" | "export", line: number): void {
  const message = `over the limit of ${LIMITS.elanFile / 1e6} MB for an ELAN file: ${remedy} its tiers in parts`;
  if (size > LIMITS.elanFile) throw new InputError(message, { line });
}

export function checkTierCount(count: number, line: number): void {
  const message = `over the limit of ${LIMITS.elanTiers} tiers in an ELAN file`;
  if (count > LIMITS.elanTiers) throw new InputError(message, { line });
}

/** The parser's events are taken from it a piece at a time. */
async function* inPieces(text: string): AsyncGenerator<string> {
  const size = 1 << 16;
  for (let start = 0; start < text.length; start += size) yield text.slice(start, start + size);
}

async function* entriesOf(text: string, stored: string, context: ReadContext): AsyncGenerator<InputEntry> {
  const document = await readDocument(inPieces(text), context);
  const tiers = document.tiers.filter(({ type }) => !fieldOfType(type));
  checkTierCount(tiers.length, 1);
  const examples = await examplesOf(document, reportedLayouts(tiers, context));
  const entries: ExampleEntry[] = [];
  for await (const entry of importExamples(examples, context, "elan")) entries.push(entry);
  const igtIds = entries.map(({ example }) => example.id);
  const original: ElanOriginal = { format: "elan", text: stored, tiers: document.tiers, examples, igtIds };
  yield { kind: "header", header: { prolog: [], attributes: {}, children: [], original } };
  yield* entries;
}

/** Finds what each tier holds, and tells the user. */
export function reportedLayouts(tiers: ElanTier[], context: ReadContext): Layout[] {
  const chooser = new Chooser(tiers, context.markers);
  const layouts = findLayouts(tiers, chooser);
  for (const doubt of new Set(chooser.doubts)) context.warn(doubt, 1);
  if (layouts.length > 0) context.remark?.(describe(layouts));
  if (!layouts.some(({ gloss }) => gloss)) context.warn(noGlosses(tiers), 1);
  return layouts;
}

function noGlosses(tiers: ElanTier[]): string {
  const filled = tiers.filter((tier) => tier.profile.count > 0);
  if (filled.length === 0) return "the file has no glosses, and no annotations at all";
  return `the file has no glosses: if one of its tiers (${quotedIds(filled)}) holds them, give --markers gloss=TIER`;
}

/** In the words of `--markers`. Speakers whose tiers are named alike are described once. */
function describe(layouts: Layout[]): string {
  const described = layouts.map(({ text, words, forms, gloss, pos, lemma, translation }) => {
    const roles = { text, words, morphemes: forms, gloss, pos, lemma, translation };
    return Object.entries(roles)
      .flatMap(([role, tier]) => (tier ? `${role}=${tier.profile.name || tier.id}` : []))
      .join(", ");
  });
  return `ELAN tiers: ${[...new Set(described)].join("; ")}`;
}
