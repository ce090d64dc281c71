/** Gives each line the plain characters of its kind. */
import { joinAtNoBreakSpaces, plainForm, plainGloss, plainText } from "../../src/lines/characters.js";
import { countWords, SPACE_IN_WORD } from "../../src/lines/columns.js";
import { hasBlockMark, withoutBlockMarks, withoutInlineMarks } from "../../src/lines/markdown.js";
import { withoutLabels } from "./labels.js";
import type { Line } from "./line.js";

/** A bar or a dash before one line alone may be the language's, so the gloss or translation must have one too. */
export function removeMarkdown(lines: Line[]): Line[] {
  const isBlock = lines.some(({ kind, text }) => (kind === "G" || kind === "T") && hasBlockMark(text));
  const isMarked = isBlock && lines.some(({ kind, text }) => kind === "L" && hasBlockMark(text));
  const isListItem = (line: Line, i: number): boolean =>
    i === 0 && line.text.startsWith("- ") && lines[1]?.text.startsWith("  ");
  return lines.map((line, i) => {
    const text = withoutInlineMarks(isMarked || isListItem(line, i) ? withoutBlockMarks(line.text) : line.text);
    return text === line.text ? line : { ...line, text };
  });
}

export function normalizeCharacters(lines: Line[]): Line[] {
  const texts = lines.map(({ kind, text }) => (kind[0] === "G" ? plainGloss(text) : plainText(text)));
  lines.forEach((line, i) => {
    if (line.kind[0] !== "L") return;
    const gloss = lines[i + 1]?.kind[0] === "G" ? texts[i + 1] : undefined;
    texts[i] = plainForm(line.text, gloss);
    if (gloss !== undefined && (texts[i] !== line.text || gloss !== lines[i + 1].text)) {
      [texts[i], texts[i + 1]] = heldTogether(line.text, lines[i + 1].text) ?? [texts[i], gloss];
    }
  });
  return lines.map((line, i) => ({ ...line, text: texts[i].trimEnd() }));
}

/** Stands for a no-break space in a word while the other odd spaces are replaced. */
const HELD = "\ufffc";

/** No-break spaces hold a gloss or a word together if that evens the counts. Else they are spaces like any other. */
function heldTogether(language: string, gloss: string): [language: string, gloss: string] | undefined {
  const glosses = [gloss, joinAtNoBreakSpaces(gloss, ".")].map(plainGloss);
  for (const words of [language, joinAtNoBreakSpaces(language, HELD)]) {
    const plain = plainForm(words, glosses[0]).replaceAll(HELD, SPACE_IN_WORD);
    const fitting = glosses.find((text) => countWords(text) === countWords(withoutLabels(plain)));
    if (fitting !== undefined) return [plain, fitting];
  }
  return undefined;
}
