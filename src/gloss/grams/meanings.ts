/** Matches what a list of abbreviations says of a gram ("remote past", "contact case") to the grams that are known. */
import { lazy, readTable } from "../../resources.js";
import { type GramInfo, gramInfo } from "./table.js";

interface MatchedMeaning {
  grams: GramInfo[];
  /** The category that the meaning names, as a gram that stands for any of its kind: `ASP` for "neutral aspect". */
  kind?: GramInfo;
}

const WORD = /[\p{L}\p{N}]+/gu;
const ASIDE = /\([^()]*\)/g;
/** What follows says where a gram is used, not what it is: "nominalised form of verb". */
const QUALIFIER = /\s(?:of|for|in|on|with|used)\s.*/;
const VERBALIZING_ENDING = /i[sz](?:er|ed|ing|ation)$/;
const ADJECTIVE_OR_PLURAL_ENDING = /(?<=\p{L}{5})(?:al|e|s)$/u;
const LONGEST_PHRASE = 3;
/** These add nothing to another gram: "question particle", "plural suffix". */
const VAGUE_GRAMS: string[] = ["PTCL", "AFX", "CLIT", "AGR", "CASE", "ASP", "TNS", "MOD", "EVID", "NC"];

/** "Non-past" and "nonpast" are one word, and so are "nominalizer" and "nominalised". */
function stemsOf(text: string): string[] {
  const words =
    text
      .toLowerCase()
      .replace(/\bnon[- ]/g, "non")
      .match(WORD) ?? [];
  return words.map((word) => word.replace(VERBALIZING_ENDING, "iz").replace(ADJECTIVE_OR_PLURAL_ENDING, ""));
}

const meanings = lazy(() => new Map(readTable("gram-meanings.tsv").map(([gram, names]) => [gram, names.split(", ")])));
const byPhrase = lazy(
  () => new Map([...meanings()].flatMap(([gram, names]) => names.map((name) => [stemsOf(name).join(" "), gram]))),
);
const kinds = lazy(() =>
  readTable("gram-categories.tsv").map(([category, gram, allowed, names]) => ({
    category,
    gram,
    allowed: allowed.split(" "),
    stems: stemsOf(names),
  })),
);

/** "past" for `PST`. */
export function nameOfGram(gram: string): string {
  return meanings().get(gram)?.[0] ?? "";
}

/** `usual` are the grams that the abbreviation has with no list. */
export function matchMeaning(meaning: string, usual: readonly string[]): MatchedMeaning {
  const whole = meaning.toLowerCase();
  const core = matchStems(stemsOf(whole.replace(ASIDE, " ").replace(QUALIFIER, "")), usual);
  return core.grams.length > 0 || core.kind ? core : matchStems(stemsOf(whole), usual);
}

function matchStems(stems: string[], usual: readonly string[]): MatchedMeaning {
  const named = kinds().find((kind) => kind.stems.some((stem) => stems.includes(stem)));
  const fits = ({ gram, category, features }: GramInfo): boolean => {
    if (usual.includes(gram)) return true;
    // "Second" is a person in "second person dual", but not in "second genitive".
    if (features.Person) return stems.includes("person");
    return !named || named.allowed.includes(category);
  };
  const found = gramsNamed(stems).filter(fits);
  const telling = found.filter(({ gram }) => !VAGUE_GRAMS.includes(gram) || usual.includes(gram));
  const grams = telling.length > 0 || named ? telling : found.slice(0, 1);
  return { grams: withoutAlternatives(grams), kind: named && gramInfo(named.gram) };
}

/** The longest phrase first: "locative voice" is no locative. */
function gramsNamed(stems: string[]): GramInfo[] {
  const grams: GramInfo[] = [];
  for (let at = 0; at < stems.length; at++) {
    for (let length = Math.min(LONGEST_PHRASE, stems.length - at); length > 0; length--) {
      const info = gramInfo(byPhrase().get(stems.slice(at, at + length).join(" ")) ?? "");
      if (!info) continue;
      grams.push(info);
      at += length - 1;
      break;
    }
  }
  return grams;
}

/** Of two values for one feature, as in "dative/allative", the first is kept. */
function withoutAlternatives(grams: GramInfo[]): GramInfo[] {
  const clash = (first: GramInfo, second: GramInfo): boolean =>
    first === second || Object.keys(second.features).some((feature) => feature in first.features);
  return grams.filter((gram, i) => !grams.slice(0, i).some((earlier) => clash(earlier, gram)));
}
