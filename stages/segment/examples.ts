/** Finds the language, gloss and translation line of each example in an IGT. */
import { primaryTag } from "../../src/example/roles.js";
import type { Token } from "../../src/example/structures.js";
import type { IgtView } from "../../src/example/view.js";
import { firstId } from "../../src/xigt/expression.js";
import type { Item, Tier } from "../../src/xigt/model.js";

export interface Line extends Token {
  judgment?: string;
}

interface TaggedLine extends Line {
  tag: string;
  kind: string;
}

export interface ExampleLines {
  language?: Line;
  gloss?: Line;
  translation?: Line;
}

const OTHER_READING = /\+(AL|LT)\b/i;
const FINISHED = /[.!?'"’”)\]]$/;

/** Each L line begins an example. */
export function normalizedExamples(view: IgtView): ExampleLines[] {
  const tier = view.tier("n");
  if (!tier) return [];
  const groups: TaggedLine[][] = [[]];
  let hasLanguage = false;
  for (const item of tier.items) {
    const { tag = "", judgment } = item.attributes;
    const line: TaggedLine = { id: item.id, text: view.text(tier, item), judgment, tag, kind: primaryTag(tag) };
    if (line.id === "" || line.text.trim() === "") continue;
    if (line.kind === "L" && hasLanguage) groups.push([]);
    hasLanguage ||= line.kind === "L";
    groups[groups.length - 1].push(line);
  }
  return groups
    .map((lines) => ({
      language: lines.find(({ kind }) => kind === "L"),
      gloss: lines.find(({ kind }) => kind === "G"),
      translation: translationIn(lines.filter(({ kind }) => kind === "T")),
    }))
    .filter(({ language, gloss, translation }) => language ?? gloss ?? translation);
}

/**
 * An alternative or literal translation serves only where there is no other. Other tools leave a translation wrapped:
 * then the `id` is an expression that joins its lines.
 */
function translationIn(lines: TaggedLine[]): Line | undefined {
  const plain = lines.filter(({ tag }) => !OTHER_READING.test(tag));
  if (plain.length <= 1) return plain[0] ?? lines[0];
  const last = plain.findIndex(({ text }) => FINISHED.test(text.trimEnd().slice(-1)));
  const wrapped = last < 0 ? plain : plain.slice(0, last + 1);
  return { id: wrapped.map(({ id }) => id).join(","), text: wrapped.map(({ text }) => text).join(" ") };
}

/** The lines of each item of an existing phrase tier: those of the line that it refers to, or else of its place. */
export function examplesOfPhrases(phrases: Item[], examples: ExampleLines[]): ExampleLines[] {
  const byLine = new Map(examples.map((example) => [example.language?.id, example]));
  return phrases.map(({ attributes }, i) => {
    const line = firstId(attributes.content ?? attributes.segmentation);
    return (line && byLine.get(line)) || (phrases.length === examples.length ? examples[i] : {});
  });
}

/** Some tools keep each gloss line whole, in a tier of glosses that is aligned with the phrases. */
export function glossLineTier(view: IgtView): Tier | undefined {
  const phrases = view.tier("p");
  return phrases && view.igt.tiers.find((tier) => tier.type === "glosses" && tier.attributes.alignment === phrases.id);
}
