/** The gloss grammar that every stage shares, after the Leipzig Glossing Rules (2015) and what authors really write. */
import { shareOf, tagDistribution } from "../languages/english/dictionary.js";
import { lazy, readTable } from "../resources.js";
import { splitRun } from "./grams/runs.js";
import { type Spelling, spellingOf, VERBAL_CATEGORIES } from "./grams/table.js";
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
const NUMBER_WITH_SEPARATORS = /^\d+(?:[.,:]\d{2,3})+$/;
const ORDINAL = /^\d+(?:st|nd|rd|th)$/;
const CAPITALS = /^[A-Z\d]+$/;
const CAPITAL_FIRST = /^\p{Lu}/u;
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

/** Callers want `glossOf`, which parses each gloss once. */
export function parse(gloss: string): ParsedGloss {
  const split = splitMorphemes(gloss);
  const parts = split.map(({ text }) => splitParts(text));
  classifyParts(parts);
  rereadInContext(parts);
  const morphemes = split.map((morpheme, i) => ({ ...morpheme, parts: parts[i], ...contentOf(parts[i]) }));
  return { morphemes, ...contentOf(parts.flat()) };
}

function contentOf(parts: GlossPart[]): { grams: string[]; lexemes: string[] } {
  return { grams: parts.flatMap(({ grams }) => grams), lexemes: parts.flatMap(({ lexeme }) => lexeme ?? []) };
}

function splitParts(morpheme: string): GlossPart[] {
  if (NUMBER_WITH_SEPARATORS.test(morpheme)) return [{ text: morpheme, separator: "", grams: [] }];
  let end = 0;
  return Array.from(morpheme.matchAll(PART), ({ 0: text, index }) => {
    const separator = morpheme.slice(end, index);
    end = index + text.length;
    return { text, separator, grams: [] };
  });
}

/** Parts that could be English or grams wait until it is known whether the word has another stem. */
function classifyParts(morphemes: GlossPart[][]): void {
  const parts = morphemes.flat();
  const doubtful = parts.filter((part) => !classifyAlone(part, parts.length === 1));
  const hasStem = parts.some(({ lexeme }) => lexeme !== undefined);
  for (const part of doubtful) {
    const mayBeName = CAPITAL_FIRST.test(part.text);
    const isStem = part === parts[0] && (!hasStem || mayBeName) && (part.text.length > 1 || parts.length === 1);
    // An underscore joins the words of an English phrase: `take_part` (rule 4A).
    const spelling = spellingOf(part.text.toLowerCase());
    const morpheme = morphemes.find((others) => others.includes(part)) ?? [];
    if (isStem || part.separator === "_" || (spelling && continuesPhrase(part, spelling, morpheme)))
      part.lexeme = part.text;
    else part.grams = [spelling?.info.gram ?? part.text];
  }
}

/** Fills in the part's grams or lexeme, or returns false if that depends on the rest of the word. */
function classifyAlone(part: GlossPart, isWholeWord: boolean): boolean {
  const text = inPlainCapitals(part.text);
  if ((part.separator === "_" && INDEX.test(text)) || (ZERO.test(text) && !(isWholeWord && text === "0"))) return true;
  const spelling = spellingOf(text.toLowerCase());
  const inCapitals = CAPITALS.test(text) && text !== "I";
  if (spelling && !(isWholeWord && (ORDINAL.test(text) || text === "A"))) {
    const { info, mark } = spelling;
    if (mark === "" || inCapitals || (mark === "?" && CAPITAL_FIRST.test(text))) part.grams = [info.gram];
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
  const indexed = spellingOf(INDEXED_GRAM.exec(text)?.[1].toLowerCase() ?? "");
  if (indexed && (inCapitals || indexed.mark === "") && indexed.info.category !== "classifier")
    return { grams: [indexed.info.gram] };
  const [, person, rest] = PERSON_THEN_REST.exec(text) ?? [];
  if (person) return { grams: [...(splitRun(person) ?? []), rest.toUpperCase()] };
  if (inCapitals) return { grams: [text] };
  const capitalised = CAPITALISED_RUN.test(text)
    ? text.split(/(?=[A-Z])/).map((piece) => spellingOf(piece.toLowerCase()))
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

const contexts = lazy(() => {
  const byGram = new Map<string, { means: string; place: string; neighbours: string[] }[]>();
  for (const [gram, means, place, neighbours] of readTable("gram-contexts.tsv"))
    byGram.set(gram, [...(byGram.get(gram) ?? []), { means, place, neighbours: neighbours.split(" ") }]);
  return byGram;
});

/** Applies `data/gram-contexts.tsv` to the parts of each morpheme: `CONT` is a case in `day-CONT.ESS`. */
function rereadInContext(morphemes: GlossPart[][]): void {
  morphemes.forEach((parts, m) => {
    parts.forEach((part, i) => {
      const rows = part.grams.length === 1 ? contexts().get(part.grams[0]) : undefined;
      if (!rows) return;
      const next = parts[i + 1]?.grams[0];
      const neighbourAt: Record<string, string | undefined> = {
        opens: i === 0 ? next : undefined,
        before: i + 1 < parts.length ? next : morphemes[m + 1]?.[0]?.grams[0],
        after: parts[i - 1]?.grams.at(-1),
      };
      const row = rows.find(({ place, neighbours }) => neighbours.includes(neighbourAt[place] ?? ""));
      if (row) part.grams = [row.means];
    });
  });
}

/**
 * Whether a lower-case word that may also be a gram goes with the English in its own morpheme, as in `wooden.case` and
 * `mountain.pass`. It is a gram where it can inflect that word: `house.all`, `eat.pass`.
 */
function continuesPhrase(part: GlossPart, { info, mark }: Spelling, morpheme: GlossPart[]): boolean {
  const host = morpheme.find(({ lexeme }) => lexeme !== undefined);
  if (!host?.lexeme || part.text.length === 1) return false;
  const tags = tagDistribution(host.lexeme);
  const commonest = tags[0]?.[0] ?? "NOUN";
  if (VERBAL_CATEGORIES.includes(info.category))
    return tags.length > 0 && shareOf(tags, "VERB") + shareOf(tags, "AUX") < 1 / 10;
  if (morpheme.indexOf(part) < morpheme.indexOf(host) || part.text === info.category) return true;
  if (NOMINAL_CATEGORIES.includes(info.category)) return mark === "??" && !NOMINAL_TAGS.includes(commonest);
  return mark === "??" || commonest === "NOUN" || commonest === "ADJ";
}
