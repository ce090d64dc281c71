/** What the ELAN writers need of one IGT, as plain data: it is made in a worker, and the file is put together at the end. */

import { type Example, ROOT } from "../../example/example.js";
import { isChecked, isTrusted } from "../../example/layers.js";
import { declaredMetalanguages, standardRewriter } from "../../example/metalanguages.js";
import { notesOf } from "../../example/notes.js";
import { morphologyOf, uposOf } from "../../example/words.js";
import { RECORDING_NOTES } from "../../lines/versions.js";
import type { WriteContext } from "../format.js";
import { oneLine } from "../lines.js";
import { type Extra, extrasOf, type WrittenSentence, writtenSentencesOf, writtenText } from "../written-sentence.js";
import type { OwnField, OwnValue } from "./own-tiers.js";

export interface WordRecord {
  id: string;
  form: string;
  morphemes: { form: string; gloss: string }[];
  /** The position of its head, -1 for the root, or absent. */
  head?: number;
  values: Record<OwnField, OwnValue>;
}

interface Sentence {
  id: string;
  text: string;
  translation: string;
  words: WordRecord[];
  /** By the name of their tier. */
  fields: Extra[];
}

export interface SentenceRecord extends Sentence {
  igtId: string;
  speaker: string;
  /** In milliseconds. Unless the first is less than the second, the sentence has no time yet. */
  start: number;
  end: number;
  media: string[];
  /** ISO 639-3, or BCP 47 for the other two. */
  languages: { words?: string; glosses?: string; translation?: string };
}

/** One for each sentence. They share the IGT's time. */
export function recordsOf(example: Example, context: WriteContext): SentenceRecord[] {
  const fields = extrasOf(example);
  const noted = (name: string): string[] => fields.flatMap(([key, text]) => (key === name ? text : []));
  const others = fields.filter(([name]) => !RECORDING_NOTES.some((note) => note === name));
  for (const name of ["comment", "citation"]) for (const { text } of notesOf(example, name)) others.push([name, text]);
  const hasWords = example.phrases.some(({ words }) => words.length > 0);
  // An IGT that has no words is kept as a note.
  const note: Extra = ["note", oneLine(example.raw.map(({ text }) => text).join(" "))];
  const sentences = hasWords
    ? writtenSentencesOf(example, context).map((sentence) => sentenceRecord(sentence, example, others))
    : [{ id: example.id, text: "", translation: "", words: [], fields: [note, ...others] }];
  const { code } = example.language;
  const languages = { words: code === "und" ? undefined : code, ...declaredMetalanguages(example) };
  const shared = { igtId: example.id, speaker: noted("speaker")[0] ?? "", media: noted("media"), languages };
  const [start, end] = ["start", "end"].map((name) => Number(/^\d{1,10}$/.exec(noted(name)[0])?.[0]));
  const timeAt = (part: number): number =>
    end - start >= sentences.length ? start + Math.round(((end - start) * part) / sentences.length) : end || 0;
  return sentences.map((sentence, i) => ({ ...sentence, ...shared, start: timeAt(i), end: timeAt(i + 1) }));
}

function sentenceRecord(sentence: WrittenSentence, example: Example, fields: Extra[]): Sentence {
  const { id, translation, judgment, unpairedGlosses, segmentedTokens, tokens, phrase } = sentence;
  const morphology = morphologyOf(example, phrase, standardRewriter(example));
  const [hasTags, hasTree] = [isTrusted(example, "w-pos"), isTrusted(example, "w-ds")];
  const written = new Map(tokens.map((token) => [token.word, token.written]));
  const records = segmentedTokens.flatMap(({ word: position, segmented, gloss }): WordRecord[] => {
    if (position === undefined) return [];
    const word = phrase.words[position];
    const [upos, { lemma, features }] = [uposOf(phrase, word), morphology[position]];
    const value = (field: OwnField, text = "", isTrue = false): OwnValue => ({
      text: oneLine(text),
      isCorrected: isTrue || isChecked(example) || word.corrections?.[field] !== undefined,
    });
    const values = {
      // A tag that the input spells otherwise is only its translation into UD's.
      tag: value("tag", upos, hasTags && word.tag === upos),
      lemma: value("lemma", lemma),
      features: value("features", features),
      head: value("head", word.head >= ROOT ? String(word.head + 1) : "", hasTree),
      relation: value("relation", word.relation, hasTree),
    };
    const [form, head] = [written.get(position) ?? segmented, word.head >= ROOT ? word.head : undefined];
    return [{ id: word.id, form, morphemes: morphemesOf(segmented, gloss), head, values }];
  });
  const own: Extra[] = [
    ["judgment", judgment],
    ["note-unpaired", unpairedGlosses?.join(" ") ?? ""],
  ];
  const text = sentence.unsegmented ?? writtenText(sentence);
  return { id, text, translation, words: records, fields: [...own.filter(([, value]) => value), ...fields] };
}

/** Each after the first is cited with its boundary. A word whose gloss is cut otherwise stays whole. */
function morphemesOf(segmented: string, gloss: string): WordRecord["morphemes"] {
  const [forms, glosses] = [segmented, gloss].map((text) => text.split(/(?<=[^-=~])(?=[-=~][^-=~])/));
  return forms.length === glosses.length
    ? forms.map((form, i) => ({ form, gloss: glosses[i] }))
    : [{ form: segmented, gloss }];
}
