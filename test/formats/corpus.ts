import { expect } from "vitest";
import { IgtView } from "../../src/adapter/view.js";
import { WRITERS } from "../../src/formats/registry.js";
import { read, type SourceOptions } from "../../src/io/read.js";
import { serialize } from "../../src/io/write.js";
import { languageOf } from "../../src/languages/language.js";
import { STAGES } from "../../src/library/stages.js";
import { Enricher } from "../../src/pipeline/tier-stages.js";
import type { CorpusEntry, Igt } from "../../src/xigt/model.js";
import { validateIgt } from "../../src/xigt/validate.js";
import { notesOf } from "../stored.js";

const segmenter = new Enricher(STAGES, { tiers: ["p", "w", "m", "gw", "g", "t", "tw"] });

export async function entriesOf(text: string, options: SourceOptions = {}) {
  const entries: CorpusEntry[] = [];
  for await (const entry of read(Buffer.from(text), options)) entries.push(entry);
  return entries;
}

/** Reads a text or a file, segments what is not segmented, and checks that every IGT is valid. */
export async function load(source: string | { path: string }, options: SourceOptions = {}) {
  const igts: Igt[] = [];
  const warnings: string[] = [];
  const onWarning: SourceOptions["onWarning"] = ({ line, message }) => void warnings.push(`${line}: ${message}`);
  for await (const entry of read(typeof source === "string" ? Buffer.from(source) : source.path, {
    ...options,
    onWarning,
  })) {
    if (entry.kind !== "igt") continue;
    await segmenter.enrich(entry.igt);
    expect(validateIgt(entry.igt)).toEqual([]);
    igts.push(entry.igt);
  }
  return { igts, igt: igts[0], warnings };
}

export async function save(corpus: Igt[] | CorpusEntry[], format: string) {
  const warnings: string[] = [];
  let text = "";
  const writer = WRITERS.find(({ name }) => name === format)!;
  for await (const part of serialize(corpus, writer, ({ message }) => warnings.push(message))) text += part;
  return { text, warnings };
}

/** Each word with its gloss, `kedi-ler/cat-PL`, and then the translation. */
export function glossed(igt: Igt) {
  const [{ words, glossWords, translation }] = new IgtView(igt).phrases;
  const pairs = words.map(({ text, glossWord }) =>
    glossWord === undefined ? text : `${text}/${glossWords[glossWord].text}`,
  );
  return translation ? [...pairs, translation.text] : pairs;
}

/** Each gloss with its morpheme: `ler/PL`. */
export function morphemes(igt: Igt) {
  const { glossWords } = new IgtView(igt).phrases[0];
  return glossWords.flatMap(({ glosses }) => glosses.map(({ text, morpheme }) => `${morpheme?.text ?? ""}/${text}`));
}

export function tags(igt: Igt) {
  const view = new IgtView(igt);
  return view.tags("w-pos", view.phrases[0].words);
}

export const notes = (igt: Igt, name: string) => notesOf(igt, name).map(({ text }) => text);
export const lineTags = (igt: Igt) => igt.tiers[0].items.map(({ attributes }) => attributes.tag).join(" ");
export const rawLines = (igt: Igt) => igt.tiers[0].items.map(({ text }) => text);
export const language = (igt: Igt) => Object.values(languageOf(igt)).join(" ");
