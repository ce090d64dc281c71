/** Reads `--grams`: a table with a header row, or the list of abbreviations that a grammar prints. */
import { InputError } from "../errors.js";
import { asUpos } from "../example/tags.js";
import { DEFINITION_FIELDS, type GramDefinition, WORD_CATEGORY } from "../gloss/grams/definition.js";
import { matchMeaning } from "../gloss/grams/meanings.js";
import { gramCategories, gramInfo } from "../gloss/grams/table.js";
import { inPlainCapitals } from "../gloss/leipzig.js";
import { readTable } from "../resources.js";

type Field = keyof GramDefinition;

const ABBREVIATION = /^[\p{L}\p{N}][\p{L}\p{M}\p{N}.]{0,15}$/u;
const FEATURES = /^[A-Z]\w*(?:\[\w+\])?=[A-Z\d][\w,]*(?:\|[A-Z]\w*(?:\[\w+\])?=[A-Z\d][\w,]*)*$/;
const BULLET = /^\s*[-*•|]\s+/;
const LATEX_MARKUP = /\\(?:begin|end)\{.*|\\(?:textsc|textbf|textit|sc|item)\b|\\\\|[{}[\]]/g;
/** Between an abbreviation and its meaning, or between the columns of a list that is set in several. */
const GAP = /\s*(?:\t|\s{2}|\s[-–—|&]\s|\\>|[=:|&])[\s=:–—]*/;
/** In a list that runs on as a paragraph: "ABS absolutive, ERG ergative; 1 first person". */
const NEXT_ENTRY = /[,;]\s+(?=[\p{Lu}\d][\p{Lu}\d.]*(?:\s*[=:]|\s+[-–—‘'"“]?\s*\p{Ll}))/u;
/** One abbreviation, or several with one meaning: "NEG, NG negative". */
const ENTRY = /^((?:[^\s,]+,\s*(?=[\p{Lu}\d]))*[^\s,]+)[\s,]+(\S.*)$/u;
const WRAPPING = /^[\s"“‘']+|[\s"”’'.,;]+$/g;
/** The titles and page numbers of a printed list are few. */
const LEAST_SHARE_OF_ENTRIES = 0.5;

/** The file is something else, such as the corpus itself. */
export class NoGramListError extends InputError {}

/** Throws an `InputError` if the text is neither, or if a table has a value that does not exist. */
export async function parseGramList(text: string, file: string): Promise<GramDefinition[]> {
  const lines = text.normalize("NFC").split("\n");
  const definitions = (await tableIn(lines, file)) ?? listIn(lines);
  if (definitions) return definitions;
  throw new NoGramListError('this is no list of abbreviations: give one to a line, as in "CONT contact case"', {
    file,
  });
}

async function tableIn(lines: string[], file: string): Promise<GramDefinition[] | undefined> {
  const fieldNamed = new Map(
    readTable("gram-columns.tsv").flatMap(([field, names]) => names.split(" ").map((name) => [name, field as Field])),
  );
  const fieldsOf = (line: string, delimiter: string): (Field | undefined)[] =>
    line.split(delimiter).map((cell) => fieldNamed.get(cell.replace(/["#]/g, "").trim().toLowerCase()));
  const isHeader = (fields: (Field | undefined)[]): boolean =>
    fields.includes("gram") && DEFINITION_FIELDS.some((field) => fields.includes(field));
  for (const [at, line] of lines.entries()) {
    const delimiter = ["\t", ",", ";", "|"].find((mark) => isHeader(fieldsOf(line, mark)));
    if (!delimiter) continue;
    const { parse } = await import("csv-parse/sync");
    const fields = fieldsOf(line, delimiter);
    return lines.slice(at + 1).flatMap((row, i) => {
      const cellsOf = (quote: boolean): string[] => parse(row, { delimiter, quote, relax_quotes: true })[0] ?? [];
      const cells = cellsOf(row.split('"').length % 2 === 1);
      const definition: GramDefinition = { gram: "" };
      for (const [column, field] of fields.entries()) if (field) definition[field] ??= cells[column]?.trim();
      definition.gram = cells[fields.indexOf("gram")]?.trim() ?? "";
      if (!ABBREVIATION.test(definition.gram) || isHeader(fieldsOf(row, delimiter))) return [];
      const fault = faultIn(definition);
      if (fault) throw new InputError(fault, { file, line: at + i + 2 });
      return [tidied(definition)];
    });
  }
  return undefined;
}

/** What is wrong with a definition, and how to mend it. */
export function faultIn({ gram, category, features, tag }: GramDefinition): string | undefined {
  const known = [...gramCategories(), WORD_CATEGORY];
  if (!ABBREVIATION.test(gram)) return `"${gram}" cannot be a gram: use letters, digits and full stops`;
  if (category?.split(" ").some((name) => name !== "" && !known.includes(name.toLowerCase())))
    return `${gram} has the unknown category "${category}": give one of ${known.join(", ")}`;
  if (features && features !== "_" && !FEATURES.test(features))
    return `${gram} has the features "${features}": write them as UD does, as in Case=Loc|Number=Plur`;
  return tag && !asUpos(tag) ? `${gram} has the unknown tag "${tag}": give a UPOS tag, such as AUX` : undefined;
}

/** An empty cell says nothing, and `_` says that there are no features. */
export function tidied({ gram, meaning, category, features, tag }: GramDefinition): GramDefinition {
  return {
    gram: gram.replace(/\.$/, ""),
    meaning: meaning || undefined,
    category: category?.toLowerCase() || undefined,
    features: features === "_" ? "" : features || undefined,
    tag: asUpos(tag),
  };
}

function listIn(lines: string[]): GramDefinition[] | undefined {
  const written = lines
    .map((line) => line.replace(LATEX_MARKUP, "").replace(BULLET, "").trim())
    .filter((line) => /\p{L}/u.test(line) && !/^[#%]/.test(line));
  const entries = written.map((line) => line.split(NEXT_ENTRY).flatMap(entriesIn));
  const withEntries = entries.filter((found) => found.some(looksLikeGram)).length;
  if (withEntries === 0 || withEntries < LEAST_SHARE_OF_ENTRIES * written.length) return undefined;
  // Where the list is in capitals, a line that starts otherwise is a title, or the end of the meaning above it.
  const all = entries.flat();
  const inCapitals = all.filter(({ gram }) => !/\p{Ll}/u.test(inPlainCapitals(gram)));
  const isWord = ({ gram }: GramDefinition): boolean => /^\p{L}\p{Ll}{3,}$/u.test(gram);
  return inCapitals.length > all.length / 2 ? all.filter((entry) => !isWord(entry)) : all;
}

/** Any line is a word and a remainder. */
function looksLikeGram({ gram, meaning = "" }: GramDefinition): boolean {
  if (!/\p{Ll}/u.test(inPlainCapitals(gram))) return true;
  const { grams, kind } = matchMeaning(meaning, []);
  return grams.length > 0 || kind !== undefined || gramInfo(gram) !== undefined;
}

function entriesIn(line: string): GramDefinition[] {
  const cells = line.split(GAP).filter((cell) => cell !== "");
  const isPaired = cells.length % 2 === 0 && cells.every((cell, i) => i % 2 === 1 || ABBREVIATION.test(cell));
  if (isPaired) return cells.flatMap((cell, i) => (i % 2 === 0 ? definitionsOf(cell, cells[i + 1]) : []));
  const isInColumns = cells.length > 1 && cells.every((cell) => /^[\p{Lu}\d.]+ \S/u.test(cell));
  return (isInColumns ? cells : [cells.join(" ")]).flatMap((entry) => {
    const [, grams, meaning] = ENTRY.exec(entry) ?? [];
    return grams === undefined ? [] : definitionsOf(grams, meaning);
  });
}

function definitionsOf(grams: string, meaning: string): GramDefinition[] {
  return grams
    .split(/[,/]\s*/)
    .map((gram) => gram.replace(WRAPPING, ""))
    .filter((gram) => ABBREVIATION.test(gram))
    .map((gram) => ({ gram, meaning: meaning.replace(WRAPPING, "") }));
}

// The list of abbreviations within a book or a paper.

/** "Abbreviations", "List of glosses", "Symbols and abbreviations", "Glossing conventions". */
export const ABBREVIATIONS_TITLE =
  /^(?:[\p{L}-]+,? ){0,4}(?:abbreviations|glossing conventions|gloss(?:ing)? labels|abréviations|abreviaturas|abkürzungen)(?:,? [\p{L}-]+){0,5}[.:]?$|^(?:list of |interlinear )?glosses$/iu;

/** None if the lines are no such list. */
export function gramsInList(lines: string[]): GramDefinition[] {
  return listIn(lines.map((line) => line.normalize("NFC"))) ?? [];
}
