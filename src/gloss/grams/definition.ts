/** What a corpus says of one of its abbreviations, and the grams that this makes it. */

import { tagDistribution } from "../../languages/english/dictionary.js";
import { parseGloss } from "../gloss.js";
import { matchMeaning, nameOfGram } from "./meanings.js";
import { addOwnGram, gramOfCategory, infosOf, parseFeatures } from "./table.js";

export interface GramDefinition {
  /** The abbreviation: `CONT`. */
  gram: string;
  /** In words: "contact case". */
  meaning?: string;
  /** One of those in `data/grams.tsv`, or `word` for what is no gram. */
  category?: string;
  /** As UD writes them: `Case=Loc|Number=Plur`. */
  features?: string;
  /** The UPOS of a word that is only this gram. */
  tag?: string;
}

export const DEFINITION_FIELDS = ["meaning", "category", "features", "tag"] as const;
/** The category of an abbreviation that stands for an English word. */
export const WORD_CATEGORY = "word";
/** A meaning that starts with so many letters of the usual name is that name in another language: "Ergativ". */
const SAME_START = 4;

/** The columns of a table that say how these grams are read. */
export function describeGrams(grams: readonly string[]): Required<Omit<GramDefinition, "gram">> {
  const infos = infosOf(grams);
  const features = Object.entries(Object.assign({}, ...infos.map((info) => info.features)));
  return {
    meaning: infos.map((info) => nameOfGram(info.gram)).join(" "),
    category: [...new Set(infos.map(({ category }) => category))].join(" "),
    features: features.map((pair) => pair.join("=")).join("|"),
    tag: infos[0]?.upos ?? "",
  };
}

const usualGrams = ({ gram }: GramDefinition): readonly string[] => parseGloss(gram.toUpperCase()).grams;

/** The abbreviation as the gloss grammar should see it, such as `REM.PST`; absent if it has its usual meaning. */
export function readingOf(definition: GramDefinition): string | undefined {
  const { gram, meaning } = definition;
  if (definition.category === WORD_CATEGORY) return (meaning?.match(/\p{L}+/gu) ?? [gram]).join("_").toLowerCase();
  const usual = usualGrams(definition);
  const meant = gramsMeant(definition, usual);
  // In a table that `intent lexicon --grams` wrote, the columns that were left as they were have no say.
  const [before, now] = [describeGrams(usual), describeGrams(meant)];
  const edited = (field: "category" | "features" | "tag"): string | undefined =>
    definition[field] !== before[field] && definition[field] !== now[field] ? definition[field] : undefined;
  const [category, features, tag] = [edited("category"), edited("features"), edited("tag")];
  if (!category && features === undefined && !tag) return meant === usual ? undefined : meant.join(".");

  const like = (category && gramOfCategory(category)) || infosOf(meant)[0];
  return addOwnGram(gram, {
    category: category || (like?.category ?? ""),
    features: parseFeatures(features ?? (category ? "" : now.features)),
    upos: tag || (like?.upos ?? "PART"),
    relation: !tag || tag === like?.upos ? like?.relation : undefined,
  });
}

/** Returns `usual` itself where the meaning agrees with it. */
function gramsMeant({ gram, meaning }: GramDefinition, usual: readonly string[]): readonly string[] {
  if (!meaning || meaning === describeGrams(usual).meaning) return usual;
  const { grams, kind } = matchMeaning(meaning, usual);
  const names = grams.map((info) => info.gram);
  if (usual.length > 0 && usual.every((name) => names.includes(name))) return usual;
  if (names.length > 0) return names;
  if (kind) return [addOwnGram(gram, { ...kind, features: {} })];
  return contradicts(meaning, usual) ? [addOwnGram(gram, { category: "", features: {}, upos: "PART" })] : usual;
}

/** "CL clause" is no classifier. A meaning in another language proves nothing. */
function contradicts(meaning: string, usual: readonly string[]): boolean {
  const name = describeGrams(usual).meaning;
  const words = meaning.toLowerCase().match(/\p{L}+/gu) ?? [];
  if (name === "" || words.some((word) => word.slice(0, SAME_START) === name.slice(0, SAME_START))) return false;
  return words.length > 0 && words.every((word) => tagDistribution(word).length > 0);
}
