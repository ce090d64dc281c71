/** An example as a structured format gives it, in cells. `importExamples` makes the model of it. */

import type { Dependencies, Example, Note, Values, Word } from "../example/example.js";
import { addNote, hasNote } from "../example/notes.js";
import type { GramTable } from "../example/own-grams.js";
import { asUpos } from "../example/tags.js";
import { isPunctuation, opens } from "../gloss/punctuation.js";
import type { Language } from "../languages/language.js";
import { EMPTY_CELL } from "../lines/columns.js";
import type { RecordingNote } from "../lines/versions.js";
import type { Attributes } from "../xigt/model.js";
import type { ReadContext } from "./format.js";
import { type InputLine, oneLine } from "./lines.js";

export interface TaggedLine {
  line: number | string;
  /** Such as `L` or `T+AC`. */
  tag: string;
  text: string;
}

/** A word or a morpheme, with what the other lines say of it. */
export interface Cell extends Pick<Word, "tag" | "fields"> {
  /** Empty where only the gloss line has a cell. */
  form: string;
  gloss?: string;
}

export interface GivenMorpheme extends Cell {
  /** What stands between this morpheme and the one before it: `-`, `=` or `~`; nothing for a word's first. */
  boundary: string;
  /** The same in the gloss, where the input writes another. */
  glossBoundary?: string;
}

/** Its `lemma` and `features` are those that the input says a program made. The source's own are among its `fields`. */
export interface GivenWord extends Cell, Pick<Word, "lemma" | "features" | "corrections"> {
  /** Absent where the word's own hyphens tell, which the segment stage reads. */
  morphemes?: GivenMorpheme[];
  /** No space follows it. */
  joined?: boolean;
}

/** What a reader has found of one example. */
export class GivenExample {
  words: GivenWord[] = [];
  readonly notes: Note[] = [];
  private readonly faults: [line: number, message: string][] = [];
  /** The file that the lines are from, if the input only includes it. */
  file?: string;
  /** The words are tokens already, and punctuation is among them, as in a treebank. */
  tokenized?: boolean;
  /** Glosses that the input does not pair with the words. */
  unpairedGlosses?: string;
  translation?: string;
  judgment?: string;
  dependencies?: Dependencies;
  /** The layers that the input says a program made. */
  drafts?: string[];
  language?: Language;
  /** Codes or names, where the input gives them: `es`, `pt-BR`, `Russian`. */
  glossLanguage?: string;
  translationLanguage?: string;
  /** The abbreviations that its document defines. */
  grams?: GramTable;

  /** `raw` are the input's own lines. With no words, they are all that it holds. */
  constructor(readonly raw: TaggedLine[] = []) {}

  /** Keeps text as a note, unless it is empty. */
  keep(name: string, text: string | undefined, attributes: Attributes = {}): void {
    if (text?.trim()) addNote(this, name, text.trim(), attributes);
  }

  /** Keeps a field under the name that the input gives it. */
  keepField(name: string, text: string | undefined, lang?: string): void {
    this.keep("field", text, lang ? { name, lang } : { name });
  }

  /** A time is in seconds. Only the first speaker, start and end count. */
  keepRecording(name: RecordingNote, value: string): void {
    if (name !== "media" && hasNote(this, name)) return;
    this.keep(name, name === "start" || name === "end" ? millisecondsOf(value)?.toString() : value);
  }

  /** Keeps what a person set in a word. The first correction of a field makes room among the notes for them all. */
  correct(word: GivenWord, field: keyof Values, value: string | number): void {
    word.corrections = { ...word.corrections, [field]: value };
    if (!this.notes.some(({ isOfWords, attributes }) => isOfWords && attributes.field === field))
      this.notes.push({ name: "pinned", attributes: { field }, text: "", isOfWords: true });
  }

  /** Pairs cells by position if there are as many of each. If not, that is left to the segment stage. */
  pairCells(forms: string[], glosses: string[]): void {
    const paired = forms.length === glosses.length;
    this.words = forms.map((form, i) => ({ form: oneLine(form), gloss: paired ? oneLine(glosses[i]) : undefined }));
    if (!paired) this.unpairedGlosses = oneLine(glosses.join(" "));
  }

  addFault(line: number, message: string): void {
    this.faults.push([line, message]);
  }

  /** Tells the user, and keeps each as a warning of the example that was made of this. */
  reportFaults(example: Example, context: ReadContext): void {
    for (const [line, message] of this.faults) {
      addNote(example, "warning", message, { stage: "import" });
      context.warn(message, line, this.file);
    }
  }
}

/** The method of what the input says a program made. */
export const IMPORTED_DRAFT = "imported-draft";

export const taggedAs = (tag: string, lines: InputLine[]): TaggedLine[] =>
  lines.map(({ number, text }) => ({ line: number, tag, text }));

/** XML has no lines of its own, so the raw lines are those that its editor shows, by their tags. */
export const shownLines = (line: number, texts: Record<string, string>): TaggedLine[] =>
  Object.entries(texts).flatMap(([tag, text]) => (text !== "" || tag === "L" ? { line, tag, text } : []));

/** An example that could not be read: its lines are kept, and nothing is made of them. */
export function unreadable(lines: InputLine[], message: string, line = lines[0].number): GivenExample {
  const example = new GivenExample(taggedAs("M", lines));
  example.addFault(line, message);
  return example;
}

/** Punctuation that has no gloss but punctuation is no word. */
export const isBareMark = (form: string, gloss?: string): boolean =>
  isPunctuation(form) && (!gloss || isPunctuation(gloss));

/** Where punctuation has cells of its own, an opening mark touches the word after it, and most others the word before. */
export function joinPunctuation(words: GivenWord[]): void {
  for (const [i, word] of words.entries()) {
    const next = words[i + 1]?.form ?? "";
    word.joined ||= opens(word.form) || (isPunctuation(next) && !opens(next) && !/^["—–-]/.test(next));
  }
}

/** `62.5`, `62,5`, `01:02.500`, `00:01:02.500` */
const TIME = /^(?:(?:(\d+):)?(\d+):)?(\d+(?:[.,]\d+)?)$/;

/** Of a time in seconds, perhaps with minutes and hours. */
export function millisecondsOf(time: string): number | undefined {
  const [, hours = 0, minutes = 0, seconds] = TIME.exec(time.trim()) ?? [];
  if (!seconds) return undefined;
  return Math.round(1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds.replace(",", "."))));
}

/** What Toolbox and FLEx show where the analysis failed, or is not filled in. */
const UNFILLED = /^[-=~]?(?:\*{3}|<Not Sure>)[-=~]?$/;

export const isUnfilled = (cell: string): boolean => UNFILLED.test(cell);

/** `-ler` → `ler` */
export function bareMorpheme(cited: string): string {
  return cited.replace(/^[-=~](?=.)|(?<=.)[-=~]$/g, "");
}

/** The word that these morphemes make. Its category is that of its first stem with a part of speech. */
export function wordOfMorphemes(morphemes: GivenMorpheme[], isStem: boolean[]): GivenWord {
  const tags = morphemes.flatMap(({ tag }, i) => (tag && isStem[i] ? [tag] : []));
  const gloss = morphemes.some((morpheme) => morpheme.gloss) ? joinMorphemes(morphemes, "gloss") : undefined;
  return { form: joinMorphemes(morphemes, "form"), gloss, morphemes, tag: tags.find(asUpos) ?? tags[0] };
}

/** An infix stays within its host, `b<um>ili`, so that its place is not lost. */
export function toMorphemes(segmented: string, gloss: string): GivenMorpheme[] {
  const split = (text: string): string[] => text.split(/(?<=[^-=~])([-=~])(?=[^-=~])/);
  const [forms, glosses] = [split(segmented), split(gloss)];
  const paired = forms.length === glosses.length;
  return forms.flatMap((form, i) =>
    i % 2 === 0
      ? [{ boundary: forms[i - 1] ?? "", glossBoundary: glosses[i - 1], form, gloss: paired ? glosses[i] : undefined }]
      : [],
  );
}

export function joinMorphemes(morphemes: GivenMorpheme[], part: "form" | "gloss"): string {
  const boundaryOf = ({ boundary, glossBoundary }: GivenMorpheme): string =>
    (part === "gloss" && glossBoundary) || boundary;
  return morphemes.map((morpheme) => boundaryOf(morpheme) + (morpheme[part] || EMPTY_CELL)).join("");
}

// What transcribers put among the words that is no word.

/** Pauses and boundaries (`/`, `#rc`, `%`, `(.)`, `(0.4)`, `<p:>`), and what is unknown (`***`, `xxx`, `(??)`). */
const PLACEHOLDER = /^(?:[#%]\w*|[#%/|_]+|\*{2,}|\?{3,}|xxx+|\((?:[.?…]+|\d+[.,]\d+)\)|<p:>|<<.*>|[.]{2,}|…)[.,]?$/i;
/** An event or a remark: `[laughs]`, `((coughs))`, `<noise>`. */
const BRACKETED = /^(?:\[[^\]]+\]|\(\([^)]+\)\)|<[^>]+>)[.,]?$/;
/** A dropped argument, as in `0` glossed `0_we`. */
const ZERO = /^[0∅Ø](?:$|[_.])/;

/** Brackets and zeros are words if they have a gloss of their own. */
export function isPlaceholder(form: string, gloss = ""): boolean {
  if (form === "" || PLACEHOLDER.test(form)) return true;
  const isUnglossed = gloss === "" || gloss === form || PLACEHOLDER.test(gloss);
  if (ZERO.test(form)) return form === "0" ? isUnglossed || ZERO.test(gloss) : !/^0\./.test(form);
  return BRACKETED.test(form) && isUnglossed;
}
