/** Decides from the rest of a gloss word what an ambiguous part of it is. */
import { shareOf, tagDistribution } from "../languages/english/dictionary.js";
import { lazy, readTable } from "../resources.js";
import { type Spelling, VERBAL_CATEGORIES } from "./grams.js";
import type { GlossPart } from "./leipzig.js";

const NOMINAL_CATEGORIES: string[] = ["case", "argument", "number", "gender", "determiner", "demonstrative"];
const NOMINAL_TAGS: string[] = ["NOUN", "PROPN", "PRON", "DET", "NUM"];

const contexts = lazy(() => {
  const byGram = new Map<string, { means: string; place: string; neighbours: string[] }[]>();
  for (const [gram, means, place, neighbours] of readTable("gram-contexts.tsv"))
    byGram.set(gram, [...(byGram.get(gram) ?? []), { means, place, neighbours: neighbours.split(" ") }]);
  return byGram;
});

/** Applies `data/gram-contexts.tsv` to the parts of each morpheme: `CONT` is a case in `day-CONT.ESS`. */
export function rereadInContext(morphemes: GlossPart[][]): void {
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
export function continuesPhrase(part: GlossPart, { info, mark }: Spelling, morpheme: GlossPart[]): boolean {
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
