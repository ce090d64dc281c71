/** Finds the language, gloss and translation line of each phrase among the normalized lines. */
import type { Example, Line } from "../../src/example/example.js";
import { primaryTag } from "../../src/example/example.js";
import { hasLayer } from "../../src/example/layers.js";

export interface PhraseLines {
  language?: Line;
  gloss?: Line;
  /** Several, where another tool left it wrapped. */
  translation: Line[];
}

const OTHER_READING = /\+(AL|LT)\b/i;
const FINISHED = /[.!?'"’”)\]]$/;

/** The lines of each phrase that the example has, or will have. Each L line begins one. */
export function linesOfPhrases(example: Example): PhraseLines[] {
  const groups: PhraseLines[] = [];
  for (const line of example.normalized) {
    const kind = primaryTag(line.tag);
    if (line.id === "" || line.text.trim() === "" || (kind !== "L" && kind !== "G" && kind !== "T")) continue;
    if (groups.length === 0 || (kind === "L" && groups[groups.length - 1].language))
      groups.push({ language: undefined, gloss: undefined, translation: [] });
    const group = groups[groups.length - 1];
    if (kind === "L") group.language = line;
    else if (kind === "G") group.gloss ??= line;
    else group.translation.push(line);
  }
  for (const group of groups) if (group.translation.length > 1) group.translation = translationIn(group.translation);
  if (!hasLayer(example, "p")) return groups;
  // A phrase that is there has the lines of the one that it refers to, or else of its place.
  const { phrases } = example;
  const byLine = new Map(groups.map((group) => [group.language?.id, group]));
  return phrases.map(
    ({ line }, i) =>
      (line?.sources[0] && byLine.get(line.sources[0])) ||
      (phrases.length === groups.length ? groups[i] : { translation: [] }),
  );
}

/** An alternative or literal translation serves only where there is no other. */
function translationIn(lines: Line[]): Line[] {
  const plain = lines.filter(({ tag = "" }) => !OTHER_READING.test(tag));
  if (plain.length <= 1) return [plain[0] ?? lines[0]];
  const last = plain.findIndex(({ text }) => FINISHED.test(text.trimEnd().slice(-1)));
  return last < 0 ? plain : plain.slice(0, last + 1);
}
