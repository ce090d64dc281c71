/** UD's morphological features, read off a gloss's grams. */
import { lazy, readTable } from "../resources.js";
import { type GramInfo, gramInfo } from "./grams/table.js";
import type { GlossPart, ParsedGloss } from "./leipzig.js";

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
    features: features.split("|").map((pair) => pair.split("=")),
    grams: grams.split(" "),
    words: words.split(" "),
  })),
);

/** `upos` is empty where the word has no tag. */
export function readFeatures(parsed: ParsedGloss, upos: string): string {
  if (FEATURELESS.includes(upos)) return "";
  const features = featuresOfGrams(parsed, upos);
  if (upos === "PRON" || upos === "DET") addPronounType(features, parsed, upos);
  return inUdOrder([...features].filter(([name]) => !upos || canHave(upos, name)));
}

const canHave = (upos: string, feature: string): boolean => classesOfFeatures().get(feature)?.includes(upos) ?? true;

/** UD sorts features by name, whatever their case. */
function inUdOrder(features: [name: string, value: string][]): string {
  return features
    .sort(([first], [second]) => (first.toLowerCase() < second.toLowerCase() ? -1 : 1))
    .map(([name, value]) => `${name}=${value}`)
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

function featuresOfGrams(parsed: ParsedGloss, upos: string): Features {
  const { lexemes } = parsed;
  const infos = parsed.morphemes.flatMap(({ parts }) => joinAlternatives(parts).flatMap(({ infos }) => infos));
  const isVerb = upos ? VERBAL.includes(upos) : infos.some(({ category }) => category === "tense");
  const isNoun = upos ? upos === "NOUN" || upos === "PROPN" : lexemes.length > 0 && !isVerb;
  const canBePossessed = isNoun || (lexemes.length > 0 && upos !== "PRON" && upos !== "DET");
  const slots = slotsOf(parsed);
  const features: Features = new Map();

  const agreeingRoles = slots.flatMap((slot) => (slot.features.has("Person") ? slot.roles : []));
  for (const { gram, category, features: given } of infos) {
    if (AGREEMENT.includes(category) || (gram === "POSS" && canBePossessed)) continue;
    // In `see-3SG.ERG` and `dog-1SG.GEN` the case is the participant's, not the word's.
    if (category === "case" && (isVerb || isNoun) && agreeingRoles.includes(gram)) continue;
    for (const [name, value] of Object.entries(given)) features.set(name, value);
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

/** The subject's features are the verb's own. With no roles named, a second person is taken as the object. */
function verbalLayer({ roles, features }: Slot, hasSubject: boolean, known: Features): string {
  if (roles.some((role) => INDIRECT_ROLES.includes(role))) return "[io]";
  if (roles.some((role) => OBJECT_ROLES.includes(role)) || (hasSubject && roles.includes("ABS"))) return "[obj]";
  if (roles.some((role) => SUBJECT_ROLES.includes(role))) return "";
  const isAnother = features.has("Person") && known.has("Person") && features.get("Person") !== known.get("Person");
  return isAnother ? "[obj]" : "";
}

/** A slot ends with its morpheme, at `>` (rule 4E), or where a second person begins. */
function slotsOf({ morphemes }: ParsedGloss): Slot[] {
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
    for (const { infos, separator } of joinAlternatives(morpheme.parts)) {
      if (separator.includes(">")) {
        slot.roles.push("A");
        next(["P"]);
      }
      for (const info of infos) {
        if (info.features.Person && slot.features.has("Person")) next([]);
        addToSlot(slot, info);
      }
    }
    next([]);
  }
  return slots;
}

/** In `1/3p` and `DAT/LOC` a slash parts two values of one feature. In `1SG/3PL` it parts two participants. */
function joinAlternatives(parts: readonly GlossPart[]): { infos: GramInfo[]; separator: string }[] {
  const joined = parts.map(({ grams, separator }) => ({
    infos: grams.flatMap((gram) => gramInfo(gram) ?? []),
    separator,
  }));
  joined.forEach(({ infos, separator }, i) => {
    const [before, after] = [joined[i - 1]?.infos.at(-1), infos[0]];
    if (separator !== "/" || !before || before.category !== after?.category) return;
    const shared = Object.keys(after.features).filter((name) => name in before.features);
    if (shared.length === 0) return;
    const both = (name: string): string =>
      [...new Set([...before.features[name].split(","), after.features[name]])].sort().join();
    infos[0] = {
      ...after,
      features: { ...after.features, ...Object.fromEntries(shared.map((name) => [name, both(name)])) },
    };
    joined[i - 1].infos.pop();
  });
  return joined;
}

function addToSlot(slot: Slot, { gram, category, features }: GramInfo): void {
  if (!AGREEMENT.includes(category)) slot.roles.push(gram);
  else for (const [name, value] of Object.entries(features)) slot.features.set(name, value);
}
