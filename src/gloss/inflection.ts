/** A gloss's grams without its words, and the features of UD that they give. */

import { derivations, Interned, internTable } from "../languages/interned.js";
import { lazy, readTable } from "../resources.js";
import { type GramInfo, infosOf, parseFeatures, VERBAL_CATEGORIES } from "./grams/table.js";
import type { ParsedGloss } from "./leipzig.js";

/** The grams between two marks of a gloss. Of the marks, only `/` and `>` matter. */
interface Part {
  infos: GramInfo[];
  mark: string;
}

/**
 * What `see-PST-3SG` and `eat-Past-3sg` share. Its text has a line for each morpheme that has grams, and on it, parted
 * by tabs, each part's mark and grams.
 */
export class Inflection extends Interned {
  readonly morphemes = this.text.split("\n").slice(1).map(readMorpheme);
  /** Those of its grams that are known. */
  readonly infos = this.morphemes.flatMap(({ grams }) => infosOf(grams));
  readonly categories = new Set(this.infos.map(({ category }) => category));
  /** Whether it has tense, aspect, mood, voice or another mark of verbs. */
  readonly isVerbal = this.infos.some(({ category }) => VERBAL_CATEGORIES.includes(category));
}

function readMorpheme(line: string): { grams: string[]; parts: Part[] } {
  const [grams, parts]: [string[], Part[]] = [[], []];
  for (const written of line.split("\t").slice(1)) {
    const [mark, ...own] = written.split(" ");
    const infos = infosOf(own);
    if (mark === "/" && parts.length > 0) joinAlternatives(parts[parts.length - 1].infos, infos);
    grams.push(...own);
    parts.push({ infos, mark });
  }
  return { grams, parts };
}

const inflections = internTable((text) => new Inflection(text));
export const [, perInflectionBy] = derivations<Inflection>();

export function inflectionOf({ morphemes }: ParsedGloss): Inflection {
  let text = "";
  for (const { grams, parts } of morphemes) {
    if (grams.length === 0) continue;
    text += "\n";
    for (const { separator, grams: own } of parts) {
      text += separator === "/" ? "\t/" : separator.includes(">") ? "\t>" : "\t.";
      for (const gram of own) text += ` ${gram}`;
    }
  }
  return inflections(text);
}

type Features = Map<string, string>;

/** The person, number and gender of one participant, with the grams that name its role. */
interface Slot {
  features: Features;
  roles: string[];
}

const AGREEMENT: string[] = ["person", "number", "gender"];
const OBJECT_ROLES: string[] = ["OBJ", "P", "O", "ACC"];
const INDIRECT_ROLES: string[] = ["IO", "DAT"];
const SUBJECT_ROLES: string[] = ["SBJ", "A", "S", "NOM", "ERG"];
const VERBAL: string[] = ["VERB", "AUX"];
const FEATURELESS: string[] = ["PUNCT", "SYM", "X"];

const classesOfFeatures = lazy(
  () => new Map(readTable("feature-classes.tsv").map(([feature, tags]) => [feature, tags.split(" ")])),
);
const pronounTypes = lazy(() =>
  readTable("pronoun-types.tsv").map(([features, grams, words = ""]) => ({
    features: Object.entries(parseFeatures(features)),
    grams: grams.split(" "),
    words: words.split(" "),
  })),
);

const featuresWithStem = perInflectionBy((grams, upos: string) => written(featuresOfGrams(grams, true, upos), upos));

/** `upos` is empty where the word has no tag. */
export function readFeatures(parsed: ParsedGloss, inflection: Inflection, upos: string): string {
  if (FEATURELESS.includes(upos)) return "";
  const hasStem = parsed.lexemes.length > 0;
  const isProForm = upos === "PRON" || upos === "DET";
  if (hasStem && !isProForm) return featuresWithStem(inflection, upos);
  const features = featuresOfGrams(inflection, hasStem, upos);
  if (isProForm) addPronounType(features, parsed, upos);
  return written(features, upos);
}

const canHave = (upos: string, feature: string): boolean => classesOfFeatures().get(feature)?.includes(upos) ?? true;

/** UD sorts features by name, whatever their case. */
function written(features: Features, upos: string): string {
  return Array.from(features.keys())
    .filter((name) => !upos || canHave(upos, name))
    .sort((first, second) => (first.toLowerCase() < second.toLowerCase() ? -1 : 1))
    .map((name) => `${name}=${features.get(name)}`)
    .join("|");
}

function addPronounType(features: Features, { grams, lexemes }: ParsedGloss, upos: string): void {
  const words = lexemes.map((lexeme) => lexeme.toLowerCase());
  const phrase = words.join(".");
  const type = pronounTypes().find(
    (row) =>
      grams.some((gram) => row.grams.includes(gram)) ||
      (phrase !== "" && (row.words.includes(phrase) || row.words.includes(words[0]))),
  );
  for (const [name, value] of type?.features ?? []) {
    // Only a determiner is an article: a pronoun glossed INDF is "someone".
    if (value !== "Art" || upos === "DET") features.set(name, value);
    else if (grams.includes("INDF")) features.set(name, "Ind");
  }
}

function featuresOfGrams(inflection: Inflection, hasStem: boolean, upos: string): Features {
  const isVerb = upos ? VERBAL.includes(upos) : inflection.categories.has("tense");
  const isNoun = upos ? upos === "NOUN" || upos === "PROPN" : hasStem && !isVerb;
  const canBePossessed = isNoun || (hasStem && upos !== "PRON" && upos !== "DET");
  const slots = slotsOf(inflection);
  const features: Features = new Map();

  for (const { parts } of inflection.morphemes) {
    for (const { infos } of parts) {
      for (const { gram, category, features: given } of infos) {
        if (AGREEMENT.includes(category) || (gram === "POSS" && canBePossessed)) continue;
        // In `see-3SG.ERG` and `dog-1SG.GEN` the case is the participant's, not the word's.
        if (category === "case" && (isVerb || isNoun) && isRoleOfPerson(gram, slots)) continue;
        for (const name in given) features.set(name, given[name]);
      }
    }
  }

  const hasSubject = slots.some(({ roles }) => roles.some((role) => SUBJECT_ROLES.includes(role)));
  for (const slot of slots) {
    const hasPerson = slot.features.has("Person");
    // On a noun, a digit alone is a noun class (`1-child`), and a person with a number is the possessor.
    if (isNoun && hasPerson && slot.features.size === 1 && slot.roles.length === 0) continue;
    const isPossessor = slot.roles.includes("POSS") || (isNoun && slot.roles.every((role) => role === "GEN"));
    let layer = "";
    if (canBePossessed && isPossessor && hasPerson) layer = "[psor]";
    else if (isVerb) layer = verbalLayer(slot, hasSubject, features);
    for (const [name, value] of slot.features) features.set(name + layer, value);
  }
  return features;
}

const isRoleOfPerson = (gram: string, slots: Slot[]): boolean =>
  slots.some(({ features, roles }) => features.has("Person") && roles.includes(gram));

/** The subject's features are the verb's own. With no roles named, a second person is taken as the object. */
function verbalLayer({ roles, features }: Slot, hasSubject: boolean, known: Features): string {
  if (roles.some((role) => INDIRECT_ROLES.includes(role))) return "[io]";
  if (roles.some((role) => OBJECT_ROLES.includes(role)) || (hasSubject && roles.includes("ABS"))) return "[obj]";
  if (roles.some((role) => SUBJECT_ROLES.includes(role))) return "";
  const isAnother = features.has("Person") && known.has("Person") && features.get("Person") !== known.get("Person");
  return isAnother ? "[obj]" : "";
}

/** A slot ends with its morpheme, at `>` (rule 4E), or where a second person begins. */
function slotsOf({ morphemes }: Inflection): Slot[] {
  const slots: Slot[] = [];
  for (const morpheme of morphemes) {
    const last = slots.at(-1);
    // In `1SG-POSS` and `1SG-OBJ`, the role is a morpheme of its own.
    const role = morpheme.grams.join();
    if (last?.features.has("Person") && last.roles.length === 0 && ["POSS", "OBJ", "SBJ"].includes(role)) {
      last.roles.push(role);
      continue;
    }
    let slot: Slot = { features: new Map(), roles: [] };
    const next = (roles: string[]): void => {
      if (slot.features.size > 0) slots.push(slot);
      slot = { features: new Map(), roles };
    };
    for (const { infos, mark } of morpheme.parts) {
      if (mark === ">") {
        slot.roles.push("A");
        next(["P"]);
      }
      for (const info of infos) {
        if (info.features.Person && slot.features.has("Person")) next([]);
        if (!AGREEMENT.includes(info.category)) slot.roles.push(info.gram);
        else for (const name in info.features) slot.features.set(name, info.features[name]);
      }
    }
    next([]);
  }
  return slots;
}

/** In `1/3p` and `DAT/LOC` a slash parts two values of one feature. In `1SG/3PL` it parts two participants. */
function joinAlternatives(earlier: GramInfo[], later: GramInfo[]): void {
  const [before, after] = [earlier.at(-1), later.at(0)];
  if (!before || before.category !== after?.category) return;
  const shared = Object.keys(after.features).filter((name) => name in before.features);
  if (shared.length === 0) return;
  const both = (name: string): string =>
    [...new Set([...before.features[name].split(","), after.features[name]])].sort().join();
  later[0] = {
    ...after,
    features: { ...after.features, ...Object.fromEntries(shared.map((name) => [name, both(name)])) },
  };
  earlier.pop();
}
