/** The abbreviations that a corpus's glosses use, with how each is read: the table that `--grams` takes back. */

import type { Example } from "../example/example.js";
import { gramsOf } from "../example/own-grams.js";
import { parseGloss } from "../gloss/gloss.js";
import { describeGrams, type GramDefinition, readingOf } from "../gloss/grams/definition.js";
import { type GlossPart, inPlainCapitals } from "../gloss/leipzig.js";
import { Counter } from "./counting.js";

export interface GramEntry extends Required<GramDefinition> {
  count: number;
  /** A gloss word that has it. */
  example: string;
  /** How it is read beside certain other grams, where that differs. */
  note: string;
}

const COLUMNS = ["gram", "meaning", "category", "features", "tag", "count", "example", "note"] as const;

interface Uses {
  example: string;
  /** Each a reading's grams, joined by full stops. */
  readings: Counter;
  definition?: GramDefinition;
}

export class GramInventory {
  private readonly spellings = new Counter();
  private readonly uses = new Map<string, Uses>();

  add(example: Example): void {
    const glosses = example.phrases.flatMap(({ glossWords }) => glossWords.map(({ text }) => text));
    this.addGlosses(example.id, glosses, gramsOf(example));
  }

  addGlosses(igtId: string, glosses: readonly string[], definitions: readonly GramDefinition[]): void {
    const defined = new Map(definitions.map((definition) => [definition.gram, definition]));
    for (const text of glosses) {
      for (const part of parseGloss(text).morphemes.flatMap(({ parts }) => parts)) {
        if (defined.has(part.text) || isGram(part)) this.addUse(part, text, igtId, defined.get(part.text));
      }
      // `D.PROX`, defined as one.
      for (const [gram, definition] of defined)
        if (gram.includes(".") && text.includes(gram))
          this.addUse({ text: gram, separator: "", grams: [] }, text, igtId, definition);
    }
  }

  /** The commonest first. */
  entries(): GramEntry[] {
    return this.spellings.ranked().map(({ value: gram, count }) => {
      const { example, readings, definition } = this.uses.get(gram) as Uses;
      const reading = definition && readingOf(definition);
      const grams = parseGloss(reading ?? gram.toUpperCase()).grams;
      const { features, tag, ...described } = describeGrams(grams);
      const { meaning = described.meaning, category = described.category } = definition ?? {};
      const others = readings.ranked().filter(({ value }) => !definition && value !== grams.join("."));
      const uses = others.map(({ value, count }) => `${describeGrams(value.split(".")).meaning || value} in ${count}`);
      const note = uses.length > 0 ? `by context: ${uses.join(", ")}` : "";
      return { gram, meaning, category, features, tag, count, example, note };
    });
  }

  private addUse(part: GlossPart, example: string, igtId: string, definition?: GramDefinition): void {
    const spelling = inPlainCapitals(part.text);
    const uses = this.uses.get(spelling) ?? { example, readings: new Counter() };
    this.uses.set(spelling, uses);
    uses.definition ??= definition;
    uses.readings.add(part.grams.join("."), igtId);
    this.spellings.add(spelling, igtId);
  }
}

const isGram = ({ grams, lexeme }: GlossPart): boolean => grams.length > 0 && lexeme === undefined;

/** Tab-separated. An example that starts like a spreadsheet's formula (`=TOP`, `-PL`) gets a space before it. */
export function gramTableText(entries: readonly GramEntry[]): string {
  const cell = (value: string | number): string =>
    String(value)
      .replace(/[\p{Cc}"]/gu, " ")
      .replace(/^[=+@-]/, " $&");
  const rows = entries.map((entry) => COLUMNS.map((column) => cell(entry[column])));
  return [COLUMNS, ...rows].map((row) => `${row.join("\t")}\n`).join("");
}
