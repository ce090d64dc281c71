/** CoNLL-U with glosses. Columns that the model has no place for are kept as the words' fields, from which the writer restores them. */

import { basename } from "node:path";
import { type Dependencies, isAbove, UNATTACHED } from "../../example/example.js";
import { preferredOf } from "../../example/metalanguages.js";
import { SOURCE_ID } from "../../example/notes.js";
import { isPunctuation } from "../../gloss/punctuation.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { Attributes } from "../../xigt/model.js";
import type { ReadContext } from "../format.js";
import { GivenExample, type GivenWord, toMorphemes, unreadable } from "../given.js";
import { languageNamed } from "../language-names.js";
import { type InputLine, oneLine, type RecordLine, readRecords, tokensOf } from "../lines.js";
import { COLUMNS, type Comment, NO_TREE, type Row, readReview, takeEntry, translationLanguageOf } from "./columns.js";

const COMMENT = /^\s*#\s*(?:([^\s=][^=]{0,40})=)?(.*)$/s;
const ROW_START = /^\s*(\d+)(?:[-.]\d+)?\s/;
/** UD names a treebank's files after its language: `tl_trg-ud-test.conllu`. */
const TREEBANK_FILE = /^([a-z]{2,3})_\w+-ud-/;

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  const code = context.language ? undefined : TREEBANK_FILE.exec(basename(context.path ?? ""))?.[1];
  let columns = COLUMNS;
  for await (const lines of readRecords(text, isTitle, beginsSentence)) {
    const declared = /^# global\.columns =(.*)/.exec(lines[0].text);
    if (declared) columns = tokensOf(declared[1].toLowerCase());
    const { example, language = code } = toExample(lines, columns);
    if (language) example.language = await languageNamed(language);
    yield example;
  }
}

const isTitle = (text: string): boolean => !COMMENT.test(text) && !text.includes("\t") && !ROW_START.test(text);
const numberOf = ({ text }: InputLine): number => Number(ROW_START.exec(text)?.[1]);

/** A sentence begins at a comment or a first word after rows, so blank lines may be missing or doubled. */
function beginsSentence(line: RecordLine, sentence: InputLine[]): boolean {
  const isEmptyNode = /^\s*[1-9]\d*\./.test(line.text);
  const restarts = COMMENT.test(line.text) || (numberOf(line) <= 1 && !isEmptyNode);
  if (!restarts && !line.afterBlank) return false;
  const numbers = sentence.filter(({ text }) => !/^\s*(?:#|\d+[-.])/.test(text)).map(numberOf);
  const goesOn = !restarts && numberOf(line) >= (numbers.findLast(Boolean) ?? 1);
  return numbers.length > 0 && !goesOn;
}

function toRow(text: string, columns: readonly string[]): Row | undefined {
  const cells = text.includes("\t") ? text.trim().split("\t") : tokensOf(text);
  if (cells.length !== columns.length) return undefined;
  const values = cells.map((cell, i) => (cell.trim() === "_" && columns[i] !== "form" ? "" : oneLine(cell)));
  return Object.fromEntries(columns.map((name, i) => [name, values[i] || undefined]));
}

const present = (row: Row): Attributes =>
  Object.fromEntries(
    Object.entries(row).flatMap(([name, value]) => (value && COLUMNS.includes(name) ? [[name, value]] : [])),
  );

function toExample(lines: InputLine[], columns: readonly string[]): { example: GivenExample; language?: string } {
  const example = new GivenExample();
  example.tokenized = true;
  const rows: Row[] = [];
  const comments: Comment[] = [];
  for (const { number, text } of lines) {
    const comment = COMMENT.exec(text);
    const row = comment ? undefined : toRow(text, columns);
    const key = comment?.[1]?.trim() ?? "";
    const tag = !comment ? "L-G" : translationLanguageOf(key, comment[2]) ? "T" : "M";
    example.raw.push({ line: number, tag, text });
    if (comment) comments.push([key, comment[2].trim()]);
    else if (row?.form && row.id === String(rows.length + 1)) rows.push(row);
    else if (row && /^\d+[-.]\d+$/.test(row.id ?? "")) {
      const { id = "", ...rest } = present(row);
      example.keep(id.includes("-") ? "multiword-token" : "empty-node", id, rest);
    } else {
      const fault = row
        ? `expected word ${rows.length + 1} and its form`
        : `a row needs ${columns.length} columns, parted by tabs`;
      return { example: unreadable(lines, `the sentence is kept raw: ${fault}`, number) };
    }
  }
  if (rows.length === 0) return { example: unreadable(lines, "comments with no sentence are kept raw") };

  example.words = rows.map(toWord);
  const language = readComments(readReview(comments, rows, example), example);
  if (!comments.some(([key, value]) => `${key} = ${value}` === NO_TREE) && rows.some(({ head }) => head)) {
    example.dependencies = toDependencies(rows);
    if (!example.dependencies)
      example.addFault(lines[0].number, "the tree is not used: a HEAD names no word, or the heads make a cycle");
  }
  return { example, language };
}

/** Returns the language, if a comment names it. */
function readComments(comments: Comment[], example: GivenExample): string | undefined {
  let language: string | undefined;
  const translations = comments.filter(([key, value]) => value !== "" && translationLanguageOf(key, value));
  const translation = preferredOf(translations, ([key, value]) => translationLanguageOf(key, value));
  example.translationLanguage = translation && translationLanguageOf(...translation);
  for (const comment of comments) {
    const [key, value] = comment;
    const name = key.toLowerCase();
    if (name === "sent_id") example.keep(SOURCE_ID, value);
    else if (name === "text") example.keep(UNSEGMENTED, value);
    else if (name === "language") language = value;
    else if (name === "judgment") example.judgment = value;
    else if (comment === translation) example.translation = value;
    else if (key === "") example.keep("comment", value);
    else if (`${key} = ${value}` !== NO_TREE) example.keepField(key, value);
    if (name === "gloss") glossFromComment(example.words, tokensOf(value));
  }
  return language;
}

/** Some treebanks give the glosses as one line instead. */
function glossFromComment(words: GivenWord[], glosses: string[]): void {
  const glossed = words.length === glosses.length ? words : words.filter(({ form }) => !isPunctuation(form));
  if (words.some(({ gloss }) => gloss) || glossed.length !== glosses.length) return;
  for (const [i, word] of glossed.entries()) word.gloss = glosses[i];
}

function toWord({ form = "", upos, lemma, xpos, feats, deps, misc }: Row): GivenWord {
  const entries = misc?.split("|") ?? [];
  const joined = takeEntry(entries, "SpaceAfter") === "No";
  takeEntry(entries, "HeadConf");
  takeEntry(entries, "TagConf");
  const segmented = takeEntry(entries, "MSeg");
  const byParts = takeEntry(entries, "MGloss");
  // A Gloss that differs from MGloss is a freer one of the whole word, and stays among the other entries.
  const named = byParts && !entries.includes(`Gloss=${byParts}`) ? byParts : takeEntry(entries, "Gloss");
  // Some treebanks put the gloss in MISC with no name.
  const isBare = named === undefined && entries.length === 1 && !/^[A-Z]\w*[a-z]\w*=|^_$/.test(entries[0]);
  const gloss = isBare ? entries.pop() : named;
  const fields = present({ lemma, xpos, feats, deps, misc: entries.join("|") });
  if (segmented) fields.segmented = segmented;
  const morphemes = segmented ? toMorphemes(segmented, gloss ?? "") : undefined;
  return { form, gloss: gloss?.trim(), morphemes, tag: upos, joined, fields };
}

function toDependencies(rows: Row[]): Dependencies | undefined {
  const heads = rows.map(() => UNATTACHED);
  for (const [word, { head }] of rows.entries()) {
    if (head === undefined) continue;
    if (!/^\d+$/.test(head) || Number(head) > rows.length || isAbove(heads, word, Number(head) - 1)) return undefined;
    heads[word] = Number(head) - 1;
  }
  return { heads, labels: rows.map(({ deprel }) => deprel ?? "") };
}
