/** An example as the readers of structured formats see it, and how it becomes an IGT. */

import { declareMetalanguage } from "../adapter/metalanguage.js";
import { addNote, IMPORTED_FROM, type Note } from "../adapter/notes.js";
import type { GramTable } from "../adapter/own-grams.js";
import type { Dependencies } from "../example/structures.js";
import { resolveLanguage } from "../languages/iso639.js";
import type { Language } from "../languages/language.js";
import type { Attributes, CorpusEntry } from "../xigt/model.js";
import { normalizeCharacters } from "./example-characters.js";
import { addExampleTiers } from "./example-tiers.js";
import type { ReadContext } from "./format.js";
import type { Line } from "./lines.js";
import { recordImporter, type TaggedLine } from "./odin-record.js";
import { oneLine } from "./spacing.js";

export { UNSEGMENTED } from "../lines/versions.js";

export interface ExampleMorpheme {
  /** What stands between this morpheme and the one before it: `-`, `=` or `~`; nothing for a word's first. */
  boundary: string;
  /** The same in the gloss, where the input writes another. */
  glossBoundary?: string;
  form: string;
  gloss?: string;
  tag?: string;
  /** What has no tier; kept in a `morpheme` note. */
  fields?: Attributes;
}

export interface ExampleWord {
  /** Empty where only the gloss line has a cell. */
  form: string;
  gloss?: string;
  /** Absent where the word's own hyphens tell, which the segment stage reads. */
  morphemes?: ExampleMorpheme[];
  tag?: string;
  /** No space follows it. */
  joined?: boolean;
  /** What has no tier; kept in a `word` note. */
  fields?: Attributes;
}

export interface Example {
  /** The input's own lines. With no words, they are all that the IGT holds. */
  raw: TaggedLine[];
  /** The file that the lines are from, if the input only includes it. */
  file?: string;
  words: ExampleWord[];
  /** The words are tokens already, and punctuation is among them, as in a treebank. */
  tokenized?: boolean;
  /** Glosses that the input does not pair with the words. */
  unpairedGlosses?: string;
  translation?: string;
  judgment?: string;
  dependencies?: Dependencies;
  /** The tiers that the input says a program made. */
  drafts?: string[];
  language?: Language;
  /** Codes or names, where the input gives them: `es`, `pt-BR`, `Russian`. */
  glossLanguage?: string;
  translationLanguage?: string;
  /** The abbreviations that its document defines. */
  grams?: GramTable;
  notes: Note[];
  faults: { line: number; message: string }[];
}

export function newExample(raw: TaggedLine[]): Example {
  return { raw, words: [], notes: [], faults: [] };
}

/** Keeps text that has no tier, unless it is empty. */
export function keep(example: Example, name: string, text: string | undefined, attributes: Attributes = {}): void {
  if (text?.trim()) example.notes.push({ name, text: text.trim(), attributes });
}

/** Keeps a field under the name that the input gives it. */
export function keepField(example: Example, name: string, text: string | undefined): void {
  keep(example, "field", text, { name });
}

/** An example that could not be read: its lines are kept, and nothing is made of them. */
export function unreadable(lines: Line[], line: number, message: string): Example {
  const example = newExample(lines.map(({ number, text }) => ({ line: number, tag: "M", text })));
  example.faults.push({ line, message });
  return example;
}

/** Pairs cells by position if there are as many of each. If not, that is left to the segment stage. */
export function pairCells(example: Example, forms: string[], glosses: string[]): void {
  const paired = forms.length === glosses.length;
  example.words = forms.map((form, i) => ({ form: oneLine(form), gloss: paired ? oneLine(glosses[i]) : undefined }));
  if (!paired) example.unpairedGlosses = oneLine(glosses.join(" "));
}

/** Turns the examples of one input into IGT. `format` is absent where the raw lines are plain, for the stages to clean. */
export async function* importExamples(
  examples: Iterable<Example> | AsyncIterable<Example>,
  context: ReadContext,
  format?: string,
): AsyncGenerator<CorpusEntry> {
  const toIgt = recordImporter();
  const given = context.language ? await resolveLanguage(context.language) : undefined;
  for await (const example of examples) {
    normalizeCharacters(example);
    const { raw, language: own } = example;
    const language = own && own.code !== "und" ? own : (given ?? own);
    const igt = toIgt({ docId: "0", lines: raw, language });
    if (format) addNote(igt, IMPORTED_FROM, format);
    for (const { name, text, attributes } of example.notes) addNote(igt, name, text, attributes);
    declareMetalanguage(igt, "glosses", example.glossLanguage);
    declareMetalanguage(igt, "translation", example.translationLanguage);
    addExampleTiers(igt, example);
    example.grams?.addTo(igt);
    for (const { line, message } of example.faults) {
      addNote(igt, "warning", message, { stage: "import" });
      context.warn(message, line, example.file);
    }
    yield { kind: "igt", igt, line: Number(raw[0].line), ...(example.file && { file: example.file }) };
  }
}
