/** Makes the model of what a reader has found. Its layers are the source's, unless the input calls them drafts. */
import {
  addGlossWord,
  type Example,
  type GlossWord,
  type Line,
  newGlossWord,
  newLine,
  newMorph,
  newPhrase,
  newWord,
  type Word,
} from "../example/example.js";
import { readSentenceJudgment, withoutJudgment } from "../example/judgment.js";
import { addLayer, addSourceLayer, guess, runDate } from "../example/layers.js";
import { declareMetalanguage } from "../example/metalanguages.js";
import { addNote, IMPORTED_FROM } from "../example/notes.js";
import { ROOT } from "../example/structures.js";
import { setFields, setTree } from "../example/words.js";
import { isPunctuation, peel, withoutBrackets } from "../gloss/punctuation.js";
import { resolveLanguage } from "../languages/iso639.js";
import { plainForm, plainGloss, plainText, withoutInvisibles } from "../lines/characters.js";
import { EMPTY_CELL } from "../lines/columns.js";
import { UNSEGMENTED } from "../lines/versions.js";
import type { ExampleEntry, ReadContext } from "./format.js";
import { type GivenExample, type GivenMorpheme, type GivenWord, IMPORTED_DRAFT, joinMorphemes } from "./given.js";
import { rawImporter } from "./odin-reader.js";
import { oneLine } from "./spacing.js";
import { textOfNote } from "./xigt/notes.js";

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
    const { raw, file, language: own } = given;
    const example = toExample({
      docId: "0",
      lines: raw,
      language: own && own.code !== "und" ? own : (fallback ?? own),
    });
    if (format) addNote(example, IMPORTED_FROM, format);
    example.notes.push(...given.notes);
    declareMetalanguage(example, "glosses", given.glossLanguage);
    declareMetalanguage(example, "translation", given.translationLanguage);
    addCells(example, given);
    given.grams?.addTo(example);
    for (const { line, message } of given.faults) {
      addNote(example, "warning", message, { stage: "import" });
      context.warn(message, line, file);
    }
    yield { kind: "example", example, line: Number(raw[0].line), file };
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
  if (!example.tokenized) takeBrackets(example);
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

function normalizeCell(cell: Pick<GivenWord, "form" | "gloss">): void {
  cell.gloss &&= plainGloss(cell.gloss).trim();
  cell.form = plainForm(cell.form, cell.gloss).trim();
}

/** A word, and where its form and its gloss begin in their lines. */
interface Column {
  word: GivenWord;
  form: string;
  gloss: string;
  formAt: number;
  glossAt: number;
}

function addCells(example: Example, given: GivenExample): void {
  const { words, judgment } = takeJudgment(given);
  const { columns, language, glosses } = layOut(words, given.tokenized ?? false);
  const { L, G, T } = addLines(example, {
    L: language,
    G: given.unpairedGlosses || glosses,
    T: oneLine(given.translation ?? ""),
  });
  if (!L) return;
  if (judgment) example.attributes.judgment = L.judgment = judgment;
  if (given.unpairedGlosses) {
    // Pairing by column is the segment stage's work. Until it has made the words, only the notes hold their corrections.
    addValues(
      example,
      given.words,
      given.words.map(({ form }, i) => newWord(`w${i + 1}`, form)),
    );
    return;
  }

  const phrase = newPhrase(newLine("p1", language, [L.id]));
  if (T) phrase.translation = newLine("t1", T.text, [T.id]);
  const listsMorphemes = columns.some(({ word }) => word.morphemes);
  // Underlying forms are no spans of the written word, so they carry their own text.
  const areSpans = columns.every(({ word, form }) => !word.morphemes || joinMorphemes(word.morphemes, "form") === form);
  for (const [i, { word: cell, form, gloss, formAt, glossAt }] of columns.entries()) {
    const word = newWord(`w${i + 1}`, form, [formAt, formAt + form.length]);
    phrase.words.push(word);
    word.tag = cell.tag || undefined;
    if (cell.fields) {
      setFields(word, cell.fields);
      addNote(example, "word", form, { item: word.id, ...cell.fields });
    }
    const glossId = `gw${phrase.glossWords.length + 1}`;
    const glossWord = gloss ? newGlossWord(glossId, gloss, [glossAt, glossAt + gloss.length]) : undefined;
    if (glossWord) addGlossWord(phrase, glossWord, i);
    if (listsMorphemes)
      addMorphemes(example, word, glossWord, cell.morphemes ?? [{ boundary: "", form, gloss }], areSpans);
  }
  if (phrase.glossWords.length > 0) phrase.glossLine = G;
  if (given.dependencies) setTree(phrase.words, given.dependencies);
  example.phrases.push(phrase);
  addValues(
    example,
    columns.map(({ word }) => word),
    phrase.words,
  );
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

/** Gives the words the drafts and corrections of their cells, and writes those into the notes that stand for them. */
function addValues(example: Example, cells: GivenWord[], words: Word[]): void {
  if (!example.notes.some(({ isOfWords }) => isOfWords)) return;
  const holder = { ...example, phrases: [{ ...newPhrase(), words }] };
  const writeNotes = (isChosen: (name: string) => boolean): void => {
    for (const note of example.notes) {
      if (note.isOfWords && isChosen(note.name))
        Object.assign(note, { text: textOfNote(holder, note), isOfWords: false });
    }
  };
  for (const field of ["lemma", "features"] as const) {
    for (const [i, word] of words.entries()) guess(word, field, cells[i].drafts?.[field]);
  }
  writeNotes((name) => name !== "pinned");
  for (const [i, word] of words.entries()) {
    word.corrections = cells[i].corrections;
    guess(word, "lemma", word.lemma);
    guess(word, "features", word.features);
  }
  if (example.phrases.length === 0) writeNotes(() => true);
}

function takeJudgment({ words, judgment, tokenized, notes }: GivenExample): Pick<GivenExample, "words" | "judgment"> {
  const [first, ...rest] = words;
  if (!first || tokenized) return { words, judgment };
  const line = words.map(({ form }) => form).join(" ");
  const judged = readSentenceJudgment(line);
  if (!judged) return { words, judgment: judgment || judgmentOfSpelling(notes) };
  const form = first.form.slice(line.length - judged.rest.length);
  // Marks that have a gloss stand for an unknown word.
  if (form === "" && first.gloss && first.gloss !== first.form) return { words, judgment };
  const { morphemes: [head, ...others] = [] } = first;
  const morphemes = head && [{ ...head, form: withoutJudgment(head.form) }, ...others];
  const gloss = first.gloss?.startsWith(judged.judgment) ? withoutJudgment(first.gloss) : first.gloss;
  return { words: [{ ...first, form, gloss, morphemes }, ...rest], judgment: judgment || judged.judgment };
}

const judgmentOfSpelling = (notes: GivenExample["notes"]): string | undefined =>
  readSentenceJudgment(notes.find(({ name }) => name === UNSEGMENTED)?.text ?? "")?.judgment;

/** Writes the language and gloss lines. Punctuation stays in them, but outside a treebank it is in no word. */
function layOut(words: GivenWord[], tokenized: boolean): { columns: Column[]; language: string; glosses: string } {
  const columns: Column[] = [];
  let language = "";
  let glosses = "";
  for (const word of words) {
    const wholeGloss = word.gloss ?? "";
    if (word.form === "" && wholeGloss === "") continue;
    const whole = word.form || EMPTY_CELL;
    const isMark = word.form !== "" && isPunctuation(whole) && (wholeGloss === "" || isPunctuation(wholeGloss));
    if (tokenized || !isMark) {
      const [before, form] = tokenized || word.morphemes ? ["", whole] : peel(whole);
      const [glossBefore, gloss] = form === whole ? ["", wholeGloss] : peel(wholeGloss);
      const [formAt, glossAt] = [language.length + before.length, glosses.length + glossBefore.length];
      columns.push({ word, form, gloss, formAt, glossAt });
    }
    language += word.joined ? whole : `${whole} `;
    if (wholeGloss || !isMark) glosses += `${wholeGloss || EMPTY_CELL} `;
  }
  return { columns, language: language.trimEnd(), glosses: words.some(({ gloss }) => gloss) ? glosses.trimEnd() : "" };
}

/** Adds the cleaned and normalized lines, since the clean stage would take the raw lines' markup for text. */
function addLines(example: Example, texts: Record<string, string>): Record<string, Line | undefined> {
  const { raw, cleaned, normalized } = example;
  const lines: Record<string, Line> = {};
  for (const [tag, text] of Object.entries(texts)) {
    if (text === "") continue;
    const tagged = raw.filter((line) => line.tag?.includes(tag));
    const sources = tagged.length > 0 ? tagged : [raw[0]];
    const [number, about] = [cleaned.length + 1, { tag, numbers: sources[0].numbers }];
    cleaned.push(
      newLine(
        `c${number}`,
        text,
        sources.map(({ id }) => id),
        about,
      ),
    );
    lines[tag] = newLine(`n${number}`, text, [`c${number}`], about);
    normalized.push(lines[tag]);
  }
  if (cleaned.length > 0) for (const name of ["c", "n"]) addSourceLayer(example, name);
  return lines;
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
    if (glossWord && isGlossedByParts && gloss) {
      const span = glossSpans[i];
      glossWord.glosses.push({
        id: `g${number}.${i + 1}`,
        text: glossWord.text.slice(span[0], span[1]),
        span,
        morpheme,
      });
    }
  }
  // A gloss of the whole word is the gloss of none of its morphemes.
  if (glossWord && !isGlossedByParts)
    glossWord.glosses.push({ id: `g${number}.1`, text: glossWord.text, span: [], morpheme: undefined });
}

function spansOf(morphemes: GivenMorpheme[], part: "form" | "gloss"): number[][] {
  let end = 0;
  return morphemes.map((morpheme) => {
    const start = end + morpheme.boundary.length;
    end = start + (morpheme[part] || EMPTY_CELL).length;
    return [start, end];
  });
}
