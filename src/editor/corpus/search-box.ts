/** What the page's search box takes: plain words, and the conditions of `intent search` as `tag:NOUN` or `--tag NOUN`. */

import { compileQuery } from "../../analysis/search/match.js";
import { CONSTRUCTION_NAMES, type ConstructionName, type Query } from "../../analysis/search/query.js";
import type { SearchedWord } from "../../analysis/search/searched.js";
import { UsageError } from "../../errors.js";
import { splitMorphemes } from "../../gloss/morphemes.js";
import { spellingOf } from "../../gloss/punctuation.js";
import { fold, type Summary, sentencesIn } from "./summary.js";

const LISTS: string[] = ["gram", "head-gram", "construction"];
const OF_A_WORD_OR_HEAD: string[] = ["word", "gloss", "tag"].flatMap((name) => [name, `head-${name}`]);
const NAME = [...LISTS, ...OF_A_WORD_OR_HEAD, "lemma", "relation", "translation"].join("|");
const SWITCHES: string[] = ["before-head", "after-head"];

/** A condition's name and its value, or else a plain term. Either may be in quotation marks. */
const TERM = new RegExp(`(?:--(${NAME})(?:[=\\s]+|$)|(${NAME})[:=])(?:"([^"]*)"?|(\\S*))|"([^"]*)"?|(\\S+)`, "gi");

/** The positions of a phrase and of a word in it. */
export type Hit = [phrase: number, word: number];

interface BoxSearch {
  relation?: string;
  /** The IGT's words that match, perhaps none; nothing if the IGT does not match. */
  hitsIn(summary: Summary): Hit[] | undefined;
}

const camelCase = (name: string): string => name.replace(/-(\w)/, (_, letter) => letter.toUpperCase());

function parse(text: string): { query: Query; terms: string[] } {
  const query: Record<string, string | string[] | boolean> = {};
  const terms: string[] = [];
  for (const [, flag, prefix, quotedValue, bareValue, quoted, bare] of text.matchAll(TERM)) {
    const [name, value] = [(flag ?? prefix)?.toLowerCase(), quotedValue ?? bareValue];
    const unflagged = bare?.replace(/^--/, "");
    // A condition with no value is still being typed.
    if (name && value) {
      const earlier = (query[camelCase(name)] ?? []) as string[];
      query[camelCase(name)] = LISTS.includes(name) ? [...earlier, ...value.split(",").filter(Boolean)] : value;
    } else if (SWITCHES.includes(unflagged)) query[camelCase(unflagged)] = true;
    else if (quoted || bare) terms.push(fold(quoted ?? bare));
  }
  const unknown = (query as Query).construction?.find((name: ConstructionName) => !CONSTRUCTION_NAMES.includes(name));
  if (unknown)
    throw new UsageError(`there is no construction "${unknown}": choose from ${CONSTRUCTION_NAMES.join(", ")}`);
  return { query, terms };
}

/** A plain term finds an IGT by any part of its text, but a word only by the whole of its form, gloss or a morpheme. */
function isNamedBy({ form, written = "", gloss }: SearchedWord, term: string): boolean {
  const parts = [form, gloss].flatMap((whole) => [whole, ...splitMorphemes(whole).map(({ text }) => text)]);
  return [...parts, ...written.split(" ")].some((part) => fold(part) === term || fold(spellingOf(part)) === term);
}

/** Nothing for an empty box. Throws a `UsageError` for a tag, gram or construction that does not exist. */
export function compileSearch(text: string): BoxSearch | undefined {
  const { query, terms } = parse(text);
  const match = Object.keys(query).length > 0 ? compileQuery(query) : undefined;
  if (!match && terms.length === 0) return undefined;
  return {
    relation: query.relation,
    hitsIn(summary): Hit[] | undefined {
      if (!terms.every((term) => summary.searchable.includes(term))) return undefined;
      const found = sentencesIn(summary).map((sentence) => {
        const positions = match ? match(sentence) : [];
        if (positions?.length !== 0) return positions;
        return sentence.words.flatMap((word, i) => (terms.some((term) => isNamedBy(word, term)) ? i : []));
      });
      if (match && !found.some(Boolean)) return undefined;
      return found.flatMap((words = [], phrase) => words.map((word): Hit => [phrase, word]));
    },
  };
}
