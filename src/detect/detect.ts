/** Finds the IGT in a document and names their languages. */
import type { Language } from "../languages/language.js";
import { languagesOf } from "./language/languages.js";
import { findExamples, textLines } from "./lines/finder.js";
import type { Example } from "./lines/labels.js";
import { addSecondaryTags } from "./lines/secondary-tags.js";
import { type DetectionModel, shippedModel } from "./model.js";

export interface DetectedIgt {
  lines: Example;
  language: Language;
}

export interface DetectOptions {
  /** Stands for every example, in place of identification. */
  language?: Language;
  /** The document's title, where its format tells it from the text. */
  title?: string;
  model?: DetectionModel;
}

export function detect(
  document: string[],
  { language, title, model = shippedModel() }: DetectOptions = {},
): DetectedIgt[] {
  const englishCount = (word: string): number => model.english.get(word) ?? 0;
  const lines = textLines(document);
  const examples = findExamples(lines, model.lines, englishCount);
  if (examples.length === 0) return [];
  const languages = language
    ? examples.map(() => language)
    : languagesOf(lines, examples, title, model.languages, englishCount);
  const lineAt = new Map(lines.map((line) => [line.index, line]));
  return examples.map((example, i) => ({
    lines: addSecondaryTags(example, lineAt, languages[i].name),
    language: languages[i],
  }));
}
