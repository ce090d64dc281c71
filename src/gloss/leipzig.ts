/** The gloss grammar that every stage shares, after the Leipzig Glossing Rules (2015) and what authors really write. */

import { commonestOf, shareOf } from "../languages/english/dictionary.js";
import { lexemeOf, perLexeme } from "../languages/english/lexeme.js";
import { isCapitalised } from "../languages/foreign/spelling.js";
import { groupBy } from "../learn/tally.js";
import { lazy, readTable } from "../resources.js";
import { splitRun } from "./grams/runs.js";
import { gramSpelled, type Spelling, VERBAL_CATEGORIES } from "./grams/table.js";
import { type Morpheme, splitMorphemes } from "./morphemes.js";

/** What stands between the marks `. : ; \ _ > + /` and brackets (rules 4, 6 and 7): grams, or an English word. */
export interface GlossPart {
  text: string;
  /** The marks before it within its morpheme. */
  separator: string;
  /** Canonical names: `3sg` has `3` and `SG`. */
  grams: readonly string[];
  /** As it is written. A part has both in `was3sg`, and neither if it is an index. */
  lexeme?: string;
}

export interface GlossMorpheme extends Morpheme {
  parts: readonly GlossPart[];
  grams: readonly string[];
  lexemes: readonly string[];
}

export interface ParsedGloss {
  /** As `splitMorphemes` gives them. */
  morphemes: readonly GlossMorpheme[];
  grams: readonly string[];
  lexemes: readonly string[];
}

const PART = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:['’]\p{L}+)?/gu;
const NUMERAL = /^\d+$/;
/** The usual word or gram, or a number such as `1,000`. */
const ONE_PART = /^(?:[A-Za-z\d]+|\d+(?:[.,:]\d{2,3})+)$/;
/** Only a number or an `A` may read otherwise when it is the whole word. */
const OTHERWISE_ALONE = /[\dAᴀ]/;
/** Letters with no sign of a run of grams in them. */
const PLAIN_WORD = /^(?!.*(?:[Ss]g|[Pp]l)|.du$)[A-Za-z][a-z]{2,}$/;
const ORDINAL = /^\d+(?:st|nd|rd|th)$/;
const CAPITALS = /^[A-Z\d]+$/;
const INDEX = /^[ijk\d]$/;
const ZERO = /^[Øø0]$/;
/** `DEM4`: the digit only tells homonyms apart. */
const INDEXED_GRAM = /^(\p{L}{2,})[4-9]$/u;
/** `PastRem`, `ProxA`: grams that each begin with a capital. */
const CAPITALISED_RUN = /^[A-Z][a-z]+(?:[A-Z][a-z]*)+$/;
const STEM_THEN_RUN = /^(\p{L}\p{Ll}+?)([\dA-Z].*)$/u;
const PERSON_THEN_REST = /^([123](?:sg|pl|du|[sp](?![a-z]))?)(\p{L}+)$/iu;
/** As in Bantu. */
const MOST_NOUN_CLASSES = 23;
const SMALL_CAPITALS = "ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡxʏᴢ";
const ALL_SMALL_CAPITALS = /^(?=.*[^\dsfqx])[ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡʏᴢ\dsfqx]+$/u;

/** What a morpheme holds, as far as its own text tells. */
interface Content {
  parts: GlossPart[];
  grams: readonly string[];
  lexemes: readonly string[];
  /** The parts that could be English or grams. */
  doubtful: readonly GlossPart[];
  /** Whether it reads alike in every word that has other parts. */
  isSettled: boolean;
}

const NONE: readonly never[] = [];

function contentOf(morpheme: string, isAlone: boolean): Content {
  const parts = splitParts(morpheme);
  const doubtful = parts.filter((part) => !classifyAlone(part, isAlone && parts.length === 1));
  const isSettled = doubtful.length === 0 && !parts.some(rowsInContext);
  return { parts, grams: gramsOf(parts), lexemes: lexemesOf(parts), doubtful: isSettled ? NONE : doubtful, isSettled };
}

/** New glosses are mostly made of old morphemes, and share their parts. */
const usualContent = perLexeme(({ text }) => contentOf(text, false));

/** Callers want `glossOf`, which parses each gloss once. */
export function parse(gloss: string): ParsedGloss {
  const split = splitMorphemes(gloss);
  let contents = split.map(({ text }) => usualContent(lexemeOf(text)));
  let count = 0;
  for (let i = 0; i < contents.length; i++) count += contents[i].parts.length;
  if (contents.some(({ isSettled }) => !isSettled) || (count === 1 && OTHERWISE_ALONE.test(gloss))) {
    contents = split.map(({ text }) => contentOf(text, count === 1));
    readInContext(contents, count === 1);
  }
  let grams: readonly string[] = NONE;
  let lexemes: readonly string[] = NONE;
  const morphemes = split.map(({ text, start, end, boundary, spans }, i): GlossMorpheme => {
    const own = contents[i];
    grams = joined(grams, own.grams);
    lexemes = joined(lexemes, own.lexemes);
    if (spans) return { text, start, end, boundary, spans, parts: own.parts, grams: own.grams, lexemes: own.lexemes };
    return { text, start, end, boundary, parts: own.parts, grams: own.grams, lexemes: own.lexemes };
  });
  return { morphemes, grams, lexemes };
}

function joined(first: readonly string[], second: readonly string[]): readonly string[] {
  return first.length === 0 ? second : second.length === 0 ? first : first.concat(second);
}

function gramsOf(parts: GlossPart[]): readonly string[] {
  return parts.length === 1 ? parts[0].grams : parts.flatMap(({ grams }) => grams);
}

function lexemesOf(parts: GlossPart[]): readonly string[] {
  if (parts.length === 1) return parts[0].lexeme === undefined ? NONE : [parts[0].lexeme];
  return parts.flatMap(({ lexeme }) => lexeme ?? NONE);
}

function splitParts(morpheme: string): GlossPart[] {
  if (ONE_PART.test(morpheme)) return [{ text: morpheme, separator: "", grams: NONE }];
  const parts: GlossPart[] = [];
  PART.lastIndex = 0;
  for (let end = 0, match = PART.exec(morpheme); match; end = PART.lastIndex, match = PART.exec(morpheme))
    parts.push({ text: match[0], separator: morpheme.slice(end, match.index), grams: NONE });
  return parts;
}

/** Settles the doubtful parts by whether the word has another stem, and then the grams by their neighbours. */
function readInContext(contents: Content[], isOnePart: boolean): void {
  const hasStem = contents.some(({ lexemes }) => lexemes.length > 0);
  const first = contents.find(({ parts }) => parts.length > 0)?.parts[0];
  for (const { parts, doubtful } of contents) {
    for (const part of doubtful) {
      const isStem = part === first && (!hasStem || isCapitalised(part.text)) && (part.text.length > 1 || isOnePart);
      const spelling = gramSpelled(part.text.toLowerCase());
      // An underscore joins the words of an English phrase: `take_part` (rule 4A).
      if (isStem || part.separator === "_" || (spelling && continuesPhrase(part, spelling, parts)))
        part.lexeme = part.text;
      else part.grams = [spelling?.info.gram ?? part.text];
    }
  }
  contents.forEach((content, at) => {
    rereadGrams(content.parts, contents.at(at + 1)?.parts.at(0));
    content.grams = gramsOf(content.parts);
    content.lexemes = lexemesOf(content.parts);
  });
}

/** Fills in the part's grams or lexeme, or returns false if that depends on the rest of the word. */
function classifyAlone(part: GlossPart, isWholeWord: boolean): boolean {
  if (PLAIN_WORD.test(part.text) && !gramSpelled(part.text.toLowerCase())) {
    part.lexeme = part.text;
    return true;
  }
  const text = inPlainCapitals(part.text);
  if ((part.separator === "_" && INDEX.test(text)) || (ZERO.test(text) && !(isWholeWord && text === "0"))) return true;
  const spelling = gramSpelled(text.toLowerCase());
  const inCapitals = CAPITALS.test(text) && text !== "I";
  if (spelling && !(isWholeWord && (ORDINAL.test(text) || text === "A"))) {
    const { info, mark } = spelling;
    if (mark === "" || inCapitals || (mark === "?" && isCapitalised(text))) part.grams = [info.gram];
    else if (mark === "!") part.lexeme = text;
    else return false;
  } else if (NUMERAL.test(text)) {
    // Beside a stem, a small number is a noun class: `7-book`.
    if (isWholeWord || Number(text) > MOST_NOUN_CLASSES) part.lexeme = text;
    else part.grams = [text];
  } else if (ORDINAL.test(text) || text === "A") {
    part.lexeme = text;
  } else {
    Object.assign(part, readUnlisted(text, inCapitals));
  }
  return true;
}

function readUnlisted(text: string, inCapitals: boolean): Pick<GlossPart, "grams" | "lexeme"> {
  const run = splitRun(text);
  if (run) return { grams: run };
  const indexed = gramSpelled(INDEXED_GRAM.exec(text)?.[1].toLowerCase() ?? "");
  if (indexed && (inCapitals || indexed.mark === "") && indexed.info.category !== "classifier")
    return { grams: [indexed.info.gram] };
  const [, person, rest] = PERSON_THEN_REST.exec(text) ?? [];
  if (person) return { grams: [...(splitRun(person) ?? []), rest.toUpperCase()] };
  if (inCapitals) return { grams: [text] };
  const capitalised = CAPITALISED_RUN.test(text)
    ? text.split(/(?=[A-Z])/).map((piece) => gramSpelled(piece.toLowerCase()))
    : [];
  if (capitalised[0] && capitalised[0].mark === "")
    return { grams: capitalised.flatMap((piece) => piece?.info.gram ?? []) };
  const [, stem, ending] = STEM_THEN_RUN.exec(text) ?? [];
  const grams = stem === undefined ? undefined : splitRun(ending);
  if (!grams) return { grams: [], lexeme: text };
  return { grams: NUMERAL.test(ending) ? [] : grams, lexeme: stem };
}

/** `ᴇʀɢ` → `ERG`. */
export function inPlainCapitals(text: string): string {
  if (!ALL_SMALL_CAPITALS.test(text)) return text;
  return Array.from(text, (letter) => {
    const position = SMALL_CAPITALS.indexOf(letter);
    return position < 0 ? letter.toUpperCase() : String.fromCharCode(65 + position);
  }).join("");
}

const NOMINAL_CATEGORIES: string[] = ["case", "argument", "number", "gender", "determiner", "demonstrative"];
const NOMINAL_TAGS: string[] = ["NOUN", "PROPN", "PRON", "DET", "NUM"];

const contexts = lazy(() => groupBy(readTable("gram-contexts.tsv"), ([gram]) => gram));

const rowsInContext = ({ grams }: GlossPart): string[][] | undefined =>
  grams.length === 1 ? contexts().get(grams[0]) : undefined;

/** Applies `data/gram-contexts.tsv` to the parts of a morpheme: `CONT` is a case in `day-CONT.ESS`. */
function rereadGrams(parts: GlossPart[], following: GlossPart | undefined): void {
  parts.forEach((part, i) => {
    const rows = rowsInContext(part);
    if (!rows) return;
    const next = parts.at(i + 1);
    const neighbourAt: Record<string, string | undefined> = {
      opens: i === 0 ? next?.grams.at(0) : undefined,
      before: (next ?? following)?.grams.at(0),
      after: i > 0 ? parts[i - 1].grams.at(-1) : undefined,
    };
    const [, means] =
      rows.find(([, , place, neighbours]) => neighbours.split(" ").includes(neighbourAt[place] ?? "")) ?? [];
    if (means) part.grams = [means];
  });
}

/**
 * Whether a lower-case word that may also be a gram goes with the English in its own morpheme, as in `wooden.case` and
 * `mountain.pass`. It is a gram where it can inflect that word: `house.all`, `eat.pass`.
 */
function continuesPhrase(part: GlossPart, { info, mark }: Spelling, morpheme: GlossPart[]): boolean {
  const host = morpheme.find(({ lexeme }) => lexeme !== undefined);
  if (!host?.lexeme || part.text.length === 1) return false;
  const tags = lexemeOf(host.lexeme).tags;
  const commonest = commonestOf(tags) ?? "NOUN";
  if (VERBAL_CATEGORIES.includes(info.category))
    return tags.length > 0 && shareOf(tags, "VERB") + shareOf(tags, "AUX") < 1 / 10;
  if (morpheme.indexOf(part) < morpheme.indexOf(host) || part.text === info.category) return true;
  if (NOMINAL_CATEGORIES.includes(info.category)) return mark === "??" && !NOMINAL_TAGS.includes(commonest);
  return mark === "??" || commonest === "NOUN" || commonest === "ADJ";
}
