/** Finds the header row of an example table, and what its columns hold. */

export const DELIMITERS: readonly string[] = [",", "\t", ";", "|"];

/** CLDF's term for a column, by the column's name in lower case and without spaces or underscores. */
const TERMS = new Map<string, string>([
  ["id", "id"],
  ["languageid", "languageReference"],
  ["languagename", "languageName"],
  ["language", "languageName"],
  ["primarytext", "primaryText"],
  ["analyzedword", "analyzedWord"],
  ["analysedword", "analyzedWord"],
  ["gloss", "gloss"],
  ["translatedtext", "translatedText"],
  ["translation", "translatedText"],
  ["partofspeech", "partOfSpeech"],
  ["grammaticalityjudgement", "grammaticalityJudgement"],
  ["comment", "comment"],
  ["source", "source"],
  ["name", "name"],
  ["iso639p3code", "iso639P3code"],
]);

export function termOf(column: string): string | undefined {
  return TERMS.get(column.toLowerCase().replace(/[^a-z\d]/g, ""));
}

/** The delimiter, if the line is the header of an example table. */
export function headerDelimiter(
  line: string,
  termFor: (column: string) => string | undefined = termOf,
): string | undefined {
  return DELIMITERS.find((delimiter) => {
    const terms = line.split(delimiter, 200).map((column) => termFor(column.replaceAll('"', "").trim()));
    const holdsText = terms.includes("primaryText") || terms.includes("analyzedWord");
    return terms.length > 1 && (holdsText || (terms.includes("gloss") && terms.includes("translatedText")));
  });
}
