/** Makes the model of what a reader has found. Its layers are the source's, unless the input calls them drafts. */

import type { Example, GlossWord, Line, Phrase, Word } from "../example/example.js";
import { addGlossWord, newGlossWord, newLine, newMorph, newPhrase, newWord, ROOT } from "../example/example.js";
import { readSentenceJudgment, withoutJudgment } from "../example/judgment.js";
import { addLayer, addSourceLayer, guess, runDate } from "../example/layers.js";
import { declareMetalanguage } from "../example/metalanguages.js";
import { addNote, IMPORTED_FROM, noteText } from "../example/notes.js";
import { setFields, setTree } from "../example/words.js";
import { peel, withoutBrackets } from "../gloss/punctuation.js";
import { resolveLanguage } from "../languages/iso639.js";
import { plainForm, plainGloss, plainText, withoutInvisibles } from "../lines/characters.js";
import { EMPTY_CELL } from "../lines/columns.js";
import { UNSEGMENTED } from "../lines/versions.js";
import type { ExampleEntry, ReadContext } from "./format.js";
import {
  type Cell,
  type GivenExample,
  type GivenMorpheme,
  type GivenWord,
  IMPORTED_DRAFT,
  isBareMark,
  joinMorphemes,
} from "./given.js";
import { oneLine } from "./lines.js";
import { rawImporter } from "./odin-reader.js";
import { textOfNote } from "./xigt/columns.js";

/** The examples of one input. `format` is absent where the raw lines are plain, for the stages to clean. */
export async function* importExamples(
  examples: Iterable<GivenExample> | AsyncIterable<GivenExample>,
  context: ReadContext,
  format?: string,
): AsyncGenerator<ExampleEntry> {
  const toExample = rawImporter();
  const fallback = context.language ? await resolveLanguage(context.language) : undefined;
  for await (const given of examples) {
    normalizeCharacters(given);
    if (!given.tokenized) {
      takeBrackets(given);
      takeJudgment(given);
    }
    if (!given.language || given.language.code === "und") given.language = fallback ?? given.language;
    const example = toExample(given);
    if (format) addNote(example, IMPORTED_FROM, format);
    example.notes.push(...given.notes);
    declareMetalanguage(example, "glosses", given.glossLanguage);
    declareMetalanguage(example, "translation", given.translationLanguage);
    addCells(example, given);
    given.grams?.addTo(example);
    given.reportFaults(example, context);
    yield { kind: "example", example, line: Number(given.raw[0].line), file: given.file };
  }
}

/** Passes the cells through the normalization that the clean stage gives to lines. */
function normalizeCharacters(example: GivenExample): void {
  // A treebank's forms are its authors' tokens, and its full-width digits and dashes are meant.
  const plainSpelling = example.tokenized ? withoutInvisibles : plainText;
  for (const word of example.words) {
    const { form } = word;
    normalizeCell(word);
    if (example.tokenized) word.form = withoutInvisibles(form) || form;
    for (const morpheme of word.morphemes ?? []) normalizeCell(morpheme);
  }
  for (const note of example.notes) if (note.name === UNSEGMENTED) note.text = plainSpelling(note.text);
  example.unpairedGlosses &&= plainGloss(example.unpairedGlosses);
  example.translation &&= plainText(example.translation);
}

/** The raw lines keep them. A gloss loses only those that its word had. */
function takeBrackets(example: GivenExample): void {
  example.words = example.words.filter((word) => {
    const bare = withoutBrackets(word.form);
    if (bare === word.form || word.morphemes) return true;
    [word.form, word.gloss] = [bare, word.gloss && withoutBrackets(word.gloss)];
    return bare !== "" || Boolean(word.gloss);
  });
}

function normalizeCell(cell: Cell): void {
  cell.gloss &&= plainGloss(cell.gloss).trim();
  cell.form = plainForm(cell.form, cell.gloss).trim();
}

function addCells(example: Example, given: GivenExample): void {
  const { phrase, cells, language, glosses } = layOut(given);
  const L = addLine(example, "L", language);
  const G = addLine(example, "G", given.unpairedGlosses || glosses);
  const T = addLine(example, "T", oneLine(given.translation ?? ""));
  if (L || G || T) for (const name of ["c", "n"]) addSourceLayer(example, name);
  if (!L) return;
  if (given.judgment) example.attributes.judgment = L.judgment = given.judgment;
  if (given.unpairedGlosses) {
    noteCorrections(example, given.words);
    return;
  }

  phrase.line = newLine("p1", language, [L.id]);
  if (T) phrase.translation = newLine("t1", T.text, [T.id]);
  if (phrase.glossWords.length > 0) phrase.glossLine = G;
  const listsMorphemes = cells.some(({ morphemes }) => morphemes);
  // Underlying forms are no spans of the written word, so they carry their own text.
  const areSpans = cells.every(
    ({ morphemes }, i) => !morphemes || joinMorphemes(morphemes, "form") === phrase.words[i].text,
  );
  for (const [i, word] of phrase.words.entries()) {
    const { tag, lemma, features, corrections, fields, morphemes } = cells[i];
    word.tag = tag || undefined;
    word.corrections = corrections;
    guess(word, "lemma", lemma);
    guess(word, "features", features);
    if (fields) {
      setFields(word, fields);
      addNote(example, "word", word.text, { item: word.id, ...fields });
    }
    const glossWord = word.glossWord === undefined ? undefined : phrase.glossWords[word.glossWord];
    const whole = { boundary: "", form: word.text, gloss: glossWord?.text };
    if (listsMorphemes) addMorphemes(example, word, glossWord, morphemes ?? [whole], areSpans);
  }
  if (given.dependencies) setTree(phrase.words, given.dependencies);
  example.phrases.push(phrase);
  addLayers(example, given.drafts ?? []);
}

/** Each that has something in it. */
function addLayers(example: Example, drafts: string[]): void {
  const [{ words, glossWords, translation }] = example.phrases;
  const layers = {
    p: true,
    w: words.length > 0,
    m: words.some(({ morphemes }) => morphemes.length > 0),
    gw: glossWords.length > 0,
    g: glossWords.some(({ glosses }) => glosses.length > 0),
    t: translation,
    "m-pos": words.some(({ morphemes }) => morphemes.some(({ tag }) => tag)),
    "w-pos": words.some(({ tag }) => tag),
    "w-ds": words.some(({ head }) => head >= ROOT),
  };
  for (const [name, isFilled] of Object.entries(layers)) {
    if (!isFilled) continue;
    if (drafts.includes(name))
      Object.assign(addLayer(example, name, IMPORTED_DRAFT).provenance ?? {}, { date: runDate() });
    else addSourceLayer(example, name);
  }
}

/** Pairing by column is the segment stage's work. Until it has made the words, only the notes hold their corrections. */
function noteCorrections(example: Example, cells: GivenWord[]): void {
  if (!cells.some(({ corrections }) => corrections)) return;
  const words = cells.map(({ form, corrections }, i) => ({ ...newWord(`w${i + 1}`, form), corrections }));
  const standIn = { ...example, phrases: [{ ...newPhrase(), words }] };
  example.notes = example.notes.map((note) => ({ ...note, text: textOfNote(standIn, note), isOfWords: false }));
}

/** Takes the marks off the first word, or else finds them in the unsegmented line. */
function takeJudgment(example: GivenExample): void {
  const [first] = example.words;
  if (!first) return;
  const line = example.words.map(({ form }) => form).join(" ");
  const judged = readSentenceJudgment(line);
  if (judged) {
    const form = first.form.slice(line.length - judged.rest.length);
    // Marks that have a gloss stand for an unknown word.
    if (form === "" && first.gloss && first.gloss !== first.form) return;
    first.form = form;
    if (first.morphemes?.[0]) first.morphemes[0].form = withoutJudgment(first.morphemes[0].form);
    if (first.gloss?.startsWith(judged.judgment)) first.gloss = withoutJudgment(first.gloss);
  }
  example.judgment ||= (judged ?? readSentenceJudgment(noteText(example, UNSEGMENTED) ?? ""))?.judgment;
}

/**
 * Writes the language and gloss lines, and makes a phrase of their words, each of which has one of the `cells`.
 * Punctuation stays in the lines, but outside a treebank it is in no word.
 */
function layOut(given: GivenExample): { phrase: Phrase; cells: GivenWord[]; language: string; glosses: string } {
  const { words, tokenized } = given;
  const phrase = newPhrase();
  const cells: GivenWord[] = [];
  let language = "";
  let glosses = "";
  for (const word of words) {
    const wholeGloss = word.gloss ?? "";
    if (word.form === "" && wholeGloss === "") continue;
    const whole = word.form || EMPTY_CELL;
    const isMark = word.form !== "" && isBareMark(whole, wholeGloss);
    if (tokenized || !isMark) {
      const [before, form] = tokenized || word.morphemes ? ["", whole] : peel(whole);
      const [glossBefore, gloss] = form === whole ? ["", wholeGloss] : peel(wholeGloss);
      const [formAt, glossAt] = [language.length + before.length, glosses.length + glossBefore.length];
      phrase.words.push(newWord(`w${cells.length + 1}`, form, [formAt, formAt + form.length]));
      const glossId = `gw${phrase.glossWords.length + 1}`;
      if (gloss) addGlossWord(phrase, newGlossWord(glossId, gloss, [glossAt, glossAt + gloss.length]), cells.length);
      cells.push(word);
    }
    language += word.joined ? whole : `${whole} `;
    if (wholeGloss || !isMark) glosses += `${wholeGloss || EMPTY_CELL} `;
  }
  const isGlossed = words.some(({ gloss }) => gloss);
  return { phrase, cells, language: language.trimEnd(), glosses: isGlossed ? glosses.trimEnd() : "" };
}

/** Adds a cleaned and a normalized line, since the clean stage would take the raw lines' markup for text. */
function addLine({ raw, cleaned, normalized }: Example, tag: string, text: string): Line | undefined {
  if (text === "") return undefined;
  const tagged = raw.filter((line) => line.tag?.includes(tag));
  const sources = (tagged.length > 0 ? tagged : [raw[0]]).map(({ id }) => id);
  const [number, about] = [cleaned.length + 1, { tag, numbers: (tagged[0] ?? raw[0]).numbers }];
  cleaned.push(newLine(`c${number}`, text, sources, about));
  normalized.push(newLine(`n${number}`, text, [`c${number}`], about));
  return normalized.at(-1);
}

/** The morphemes that an input lists, with their glosses and tags. */
function addMorphemes(
  example: Example,
  word: Word,
  glossWord: GlossWord | undefined,
  cells: GivenMorpheme[],
  areSpans: boolean,
): void {
  const isGlossedByParts = joinMorphemes(cells, "gloss") === glossWord?.text;
  const [formSpans, glossSpans] = [spansOf(cells, "form"), spansOf(cells, "gloss")];
  const number = word.id.slice(1);
  for (const [i, { form, gloss, tag, fields }] of cells.entries()) {
    const morpheme = newMorph(`m${number}.${i + 1}`, form || EMPTY_CELL, areSpans ? formSpans[i] : undefined);
    word.morphemes.push(morpheme);
    morpheme.tag = tag || undefined;
    if (form) morpheme.fields = fields;
    if (fields) addNote(example, "morpheme", form, { item: morpheme.id, ...fields });
    const span = glossSpans[i];
    if (isGlossedByParts && gloss)
      glossWord?.glosses.push({ id: `g${number}.${i + 1}`, text: glossWord.text.slice(...span), span, morpheme });
  }
  // A gloss of the whole word is the gloss of none of its morphemes.
  if (glossWord && !isGlossedByParts)
    glossWord.glosses.push({ id: `g${number}.1`, text: glossWord.text, span: [], morpheme: undefined });
}

function spansOf(morphemes: GivenMorpheme[], part: "form" | "gloss"): [start: number, end: number][] {
  let end = 0;
  return morphemes.map((morpheme) => {
    const start = end + morpheme.boundary.length;
    end = start + (morpheme[part] || EMPTY_CELL).length;
    return [start, end];
  });
}
