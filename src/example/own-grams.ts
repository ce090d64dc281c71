/**
 * A corpus's own abbreviations. Each example keeps those that it uses with an unusual meaning, so that they survive
 * filtering, merging and threads:
 *
 *     <gram meaning="contact case">CONT</gram>
 */

import { parseGloss } from "../gloss/gloss.js";
import { DEFINITION_FIELDS, type GramDefinition, readingOf } from "../gloss/grams/definition.js";
import { inPlainCapitals } from "../gloss/leipzig.js";
import { tagDistribution } from "../languages/english/dictionary.js";
import { internTable } from "../languages/interned.js";
import type { Example } from "./example.js";
import { addNote, hasNote, notesOf, removeNotes } from "./notes.js";
import { forgetGuesses } from "./words.js";

const NOTE = "gram";
/** Parts with full stops between them, which a list may define as one: `D.PROX`. */
const DOTTED_PARTS = /[\p{L}\p{N}][\p{L}\p{M}\p{N}]*(?:\.[\p{L}\p{N}][\p{L}\p{M}\p{N}]*)*/gu;
const MOST_PARTS = 3;
/** A person before an abbreviation, or an index after it: `3SGNTR`, `CONT2`. */
const PERSON_GRAM_INDEX = /^([123](?:sg|pl|du)?)?(.*?)\d?$/iu;
const MOST_READINGS = 10_000;

/** Takes a whole gloss word, and keeps its morpheme boundaries. */
export type GlossRewriter = (gloss: string) => string;

/** Gives what a spelling is to be replaced by, if anything. */
type Replacer = (spelling: string) => string | undefined;

function replaceAbbreviations(gloss: string, replace: Replacer): string {
  const replaceOne = (spelling: string): string | undefined =>
    isEnglish(spelling, gloss) ? undefined : replace(spelling);
  const withPersonOrIndex = (part: string): string | undefined => {
    const [, person, rest = part] = PERSON_GRAM_INDEX.exec(part) ?? [];
    const reading = rest === part || rest === "" ? undefined : replaceOne(rest);
    return reading && person ? `${person}.${reading}` : reading;
  };
  return gloss.replace(DOTTED_PARTS, (dotted) => {
    const parts = dotted.split(".");
    for (let at = 0; at < parts.length; at++) {
      for (let length = Math.min(MOST_PARTS, parts.length - at); length > 0; length--) {
        const spelling = parts.slice(at, at + length).join(".");
        const reading = replaceOne(spelling) ?? (length === 1 ? withPersonOrIndex(spelling) : undefined);
        if (reading === undefined) continue;
        parts.splice(at, length, reading);
        break;
      }
    }
    return parts.join(".");
  });
}

/** With `AN` defined as animate, `an` is still the article, except as an affix to another word: `dog-an`. */
function isEnglish(spelling: string, gloss: string): boolean {
  if (spelling !== "I" && spelling === spelling.toUpperCase()) return false;
  const { morphemes, lexemes } = parseGloss(gloss);
  if (!lexemes.includes(spelling) || tagDistribution(spelling).length === 0) return false;
  const own = morphemes.find((morpheme) => morpheme.lexemes.includes(spelling));
  const isAffix = own?.lexemes.length === 1 && lexemes.length > 1;
  return !isAffix || (spelling !== "I" && lexemes[0] === spelling);
}

/** The definitions that an example carries, each under the spelling that it has there. */
export function gramsOf(example: Pick<Example, "notes">): GramDefinition[] {
  return notesOf(example, NOTE).map(({ text, attributes }) => ({ ...definedFields(attributes), gram: text.trim() }));
}

function definedFields(source: Partial<GramDefinition>): Record<string, string> {
  return Object.fromEntries(
    DEFINITION_FIELDS.flatMap((field) => (source[field] === undefined ? [] : [[field, source[field]]])),
  );
}

const readings = new Map<string, string | undefined>();

function knownReading(definition: GramDefinition): string | undefined {
  const key = JSON.stringify(definition);
  if (readings.size >= MOST_READINGS) readings.clear();
  if (!readings.has(key)) readings.set(key, readingOf(definition));
  return readings.get(key);
}

/** Rewrites a gloss of this example in grams that the gloss grammar knows. Absent if the example defines none. */
export function ownGramsOf(example: Pick<Example, "notes">): GlossRewriter | undefined {
  if (!hasNote(example, NOTE)) return undefined;
  const definitions = gramsOf(example);
  const bySpelling = new Map(definitions.map((definition) => [definition.gram, knownReading(definition)]));
  const spellings = [...bySpelling.keys()];
  return (gloss) =>
    spellings.some((spelling) => gloss.includes(spelling))
      ? replaceAbbreviations(gloss, (spelling) => bySpelling.get(spelling))
      : gloss;
}

/** A list of abbreviations, ready to be given to each example of its corpus. */
export class GramTable {
  private readonly exact = new Map<string, GramDefinition>();
  private readonly anyCase = new Map<string, GramDefinition>();

  /** Of two definitions of one abbreviation the first holds. */
  constructor(readonly definitions: readonly GramDefinition[]) {
    for (const definition of definitions.toReversed()) {
      const gram = inPlainCapitals(definition.gram);
      this.exact.set(gram, definition);
      this.anyCase.set(gram.toUpperCase(), definition);
    }
  }

  /** Records in the example the abbreviations that its glosses use, in place of what it said of the same ones. */
  addTo(example: Example, glosses: string[] = glossTextsOf(example)): void {
    const used = new Map(glosses.flatMap((text) => text.split(/\s+/).flatMap(this.usedIn)));
    const before = gramsOf(example);
    const unusual = [...used].flatMap(([gram, given]) => {
      const definition = { ...definedFields(given), gram };
      return knownReading(definition) === undefined ? [] : [definition];
    });
    const after = [...before.filter(({ gram }) => !used.has(gram)), ...unusual];
    const asText = (list: GramDefinition[]): string => String(list.map((one) => JSON.stringify(one)).sort());
    if (asText(after) === asText(before)) return;
    // Stored features were read off the grams as they were.
    forgetGuesses(example, ({ name }) => name === "features");
    removeNotes(example, ({ name }) => name === NOTE);
    for (const definition of after) addNote(example, NOTE, definition.gram, definedFields(definition));
  }

  private readonly usedIn = internTable((gloss) => {
    const used: [spelling: string, GramDefinition][] = [];
    replaceAbbreviations(gloss, (spelling) => {
      const plain = inPlainCapitals(spelling);
      // Lists set in small capitals come out in lower case, but a lone `s` in a gloss is not the list's `S`.
      const mayDifferInCase = plain.length > 1 || plain === plain.toUpperCase();
      const definition = this.exact.get(plain) ?? (mayDifferInCase ? this.anyCase.get(plain.toUpperCase()) : undefined);
      if (definition) used.push([spelling, definition]);
      return definition && spelling;
    });
    return used;
  });
}

/** Before segmentation, the lines that are tagged as glosses; or every line, if none is. */
function glossTextsOf({ raw, cleaned, normalized, phrases }: Example): string[] {
  const lines = [...raw, ...cleaned, ...normalized];
  const glossLines = lines.filter(({ tag }) => tag === undefined || tag.split("+")[0].includes("G"));
  const ownTexts = phrases.flatMap(({ glossWords, looseGlosses = [] }) =>
    glossWords
      .flatMap((glossWord) => [glossWord, ...glossWord.glosses])
      .flatMap(({ text, span }) => (span ? [] : text))
      .concat(looseGlosses),
  );
  const glosses = [...glossLines.map(({ text }) => text), ...ownTexts];
  return glosses.length > 0 ? glosses : lines.map(({ text }) => text);
}
