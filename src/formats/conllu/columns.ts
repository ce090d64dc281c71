/** The columns and comments of CoNLL-U, as the reader and the writer both know them. */

import type { Example, Values, Word } from "../../example/example.js";
import { isChecked, isTrusted } from "../../example/layers.js";
import { addNote } from "../../example/notes.js";
import { ENGLISH, isWellKnown, metalanguageCode, UNKNOWN } from "../../languages/metalanguages.js";
import { hashString } from "../../learn/hash.js";
import { type GivenExample, IMPORTED_DRAFT } from "../given.js";
import { joinValues } from "../xigt/columns.js";

export const COLUMNS: readonly string[] = "id form lemma upos xpos feats head deprel deps misc".split(" ");

/** A row, by the names in `COLUMNS`. A column that is `_` is absent. */
export type Row = Record<string, string | undefined>;

/** The comment of a sentence whose heads only fill the columns, because UD requires a tree. */
export const NO_TREE = "tree = none";

/** MISC has no escape of its own for the bar that parts its entries. */
const BAR = "&#124;";

export function miscEntry(name: string, value: string): string {
  return `${name}=${value.includes("|") ? value.replaceAll("|", BAR) : value}`;
}

/** Removes an entry from a list of them, and returns its value. */
export function takeEntry(entries: string[], name: string): string | undefined {
  const at = entries.findIndex((entry) => entry.toLowerCase().startsWith(`${name.toLowerCase()}=`));
  if (at < 0) return undefined;
  const [entry] = entries.splice(at, 1);
  return entry.slice(name.length + 1).replaceAll(BAR, "|");
}

// The comments that hold a sentence's translations: `# text_fr`, `# text[eng]`, `# translation`.

const IN_A_LANGUAGE = /^(?:text|translation|trans)[_[-]([\p{L}-]+)\]?$/u;
const ENGLISH_KEY = /^english(?:_text)?$/;
/** For a translation whose language is not known. */
const PLAIN_KEY = "translation";
/** Codes of languages, but after `text_` they mean Latin letters, romanized and tokenized. */
const NOT_LANGUAGES: string[] = ["lat", "rom", "tok"];
/** Tells Indonesian from an identifier, in `# text_id`. */
const PROSE = /\p{L}(?: |[.?!]$)/u;

/** The code of the translation's language, or `und`; absent if the comment is no translation. */
export function translationLanguageOf(key: string, value: string): string | undefined {
  const name = key.toLowerCase();
  if (name === PLAIN_KEY) return UNKNOWN;
  if (ENGLISH_KEY.test(name)) return ENGLISH;
  const given = IN_A_LANGUAGE.exec(name)?.[1];
  const code = given && !NOT_LANGUAGES.includes(given) ? metalanguageCode(given) : undefined;
  return code && isWellKnown(code) && (code !== "id" || PROSE.test(value)) ? code : undefined;
}

export function translationKey(language: string): string {
  return language === UNKNOWN ? PLAIN_KEY : `text_${language}`;
}

// Who annotated a sentence, in CoNLL-U. `# draft = tags:1f3a tree:90bc` lists what a program made, each with a checksum
// of its columns: a part that someone has since changed in another editor no longer matches, and counts as corrected.
// `Corrected=Head,Relation` in MISC lists what a person set in one word, and `# checked = yes` vouches for it all.

const DRAFT = "draft";
const CHECKED = "checked";
const CORRECTED = "Corrected";

const COLUMNS_OF_PARTS = { lemmas: ["lemma"], tags: ["upos"], features: ["feats"], tree: ["head", "deprel"] } as const;
type DraftPart = keyof typeof COLUMNS_OF_PARTS;

const FIELDS: (keyof Values)[] = ["features", "head", "lemma", "relation", "tag"];
const DRAFT_ENTRY = /^(lemmas|tags|features|tree)(?::([0-9a-f]{4}))?$/;

function checksum(part: DraftPart, rows: Row[]): string {
  let text = "";
  for (const row of rows) for (const column of COLUMNS_OF_PARTS[part]) text += `${row[column] || "_"}\t`;
  return ((hashString(text.normalize("NFC")) >>> 0) % 0x10000).toString(16).padStart(4, "0");
}

/** `# checked`, or else `# draft` with the parts that a program made. */
export function reviewComment(example: Example, words: Word[], rows: Row[], hasTree: boolean): Comment {
  if (isChecked(example)) return [CHECKED, "yes"];
  const parts: DraftPart[] = [];
  if (!isTrusted(example, "w-pos")) {
    // An untagged treebank may have filled its lemmas or features by itself.
    if (words.every(({ fields }) => fields?.lemma === undefined)) parts.push("lemmas");
    parts.push("tags");
    if (words.every(({ fields }) => fields?.feats === undefined)) parts.push("features");
  }
  if (hasTree && !isTrusted(example, "w-ds")) parts.push("tree");
  return [DRAFT, parts.map((part) => `${part}:${checksum(part, rows)}`).join(" ")];
}

/** The parts that are still as a program made them; absent if the comment is somebody else's. */
function draftParts(comment: string, rows: Row[]): DraftPart[] | undefined {
  const entries = comment.split(/[\s,]+/).map((entry) => DRAFT_ENTRY.exec(entry));
  if (entries.includes(null)) return undefined;
  return entries.flatMap((entry) => {
    const [part, sum] = [entry?.[1] as DraftPart, entry?.[2]];
    return sum === undefined || sum === checksum(part, rows) ? part : [];
  });
}

export function correctedEntry(corrections: Values): string[] {
  const fields = FIELDS.filter((name) => corrections[name] !== undefined);
  const names = fields.map((name) => name[0].toUpperCase() + name.slice(1));
  return names.length > 0 ? [miscEntry(CORRECTED, names.join(","))] : [];
}

export type Comment = [key: string, value: string];

/** Gives the example, whose words are those of `rows`, its drafts and corrections. Returns the comments that are left. */
export function readReview(comments: Comment[], rows: Row[], example: GivenExample): Comment[] {
  readCorrections(rows, example);
  return comments.filter(([key, value]) => {
    const vouches = key === CHECKED && value === "yes";
    if (vouches) example.keep("review", "checked");
    const parts = key === DRAFT ? draftParts(value, rows) : undefined;
    if (parts) markDrafts(parts, example);
    return !vouches && !parts;
  });
}

/** A program's lemmas and features are stored as the classify stage stores them, so that it may remake them. */
function markDrafts(parts: DraftPart[], example: GivenExample): void {
  example.drafts = [...(parts.includes("tags") ? ["w-pos"] : []), ...(parts.includes("tree") ? ["w-ds"] : [])];
  for (const part of ["lemmas", "features"] as const) {
    if (!parts.includes(part)) continue;
    const [field, [column]] = [part === "lemmas" ? "lemma" : part, COLUMNS_OF_PARTS[part]] as const;
    for (const word of example.words) {
      word[field] = word.fields?.[column] ?? "";
      delete word.fields?.[column];
    }
    const values = new Map(example.words.map((word, i) => [`w${i + 1}`, word[field] ?? ""]));
    addNote(example, part, joinValues(values), { stage: "classify", method: IMPORTED_DRAFT });
  }
}

function readCorrections(rows: Row[], example: GivenExample): void {
  for (const [i, word] of example.words.entries()) {
    const { fields } = word;
    if (!fields?.misc?.includes(CORRECTED)) continue;
    const entries = fields.misc.split("|");
    const corrected = (takeEntry(entries, CORRECTED) ?? "").toLowerCase().split(",") as (keyof Values)[];
    // An entry with other values is somebody else's.
    if (!corrected.every((name) => FIELDS.includes(name))) continue;
    if (entries.length > 0) fields.misc = entries.join("|");
    else delete fields.misc;
    const { upos: tag, head, deprel: relation, lemma, feats: features = "" } = rows[i];
    const isOtherWord = /^\d+$/.test(head ?? "") && Number(head) <= rows.length && Number(head) !== i + 1;
    const values = { tag, head: isOtherWord ? Number(head) - 1 : undefined, relation, lemma, features };
    for (const field of corrected) if (values[field] !== undefined) example.correct(word, field, values[field]);
  }
}
