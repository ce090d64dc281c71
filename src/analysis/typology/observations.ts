/** What one phrase shows of its language's word order. */
import { mainRelation } from "../../igt/heads.js";
import { ROOT } from "../../igt/structures.js";
import type { AnalysedPhrase, AnalysedWord } from "../analysed-phrase.js";
import { isQuestion } from "../search/constructions.js";

export const ORDERS = [
  "clause",
  "subjectVerb",
  "objectVerb",
  "subjectObject",
  "adjectiveNoun",
  "numeralNoun",
  "genitiveNoun",
  "determinerNoun",
  "adposition",
] as const;

export type Order = (typeof ORDERS)[number];
export type Observation = [order: Order, value: string];

const isNoun = ({ tag }: AnalysedWord): boolean => tag === "NOUN" || tag === "PROPN";
const isNominal = (word: AnalysedWord): boolean => isNoun(word) || word.tag === "PRON";

const MODIFIERS: [
  order: Order,
  before: string,
  after: string,
  fits: (word: AnalysedWord, marked: boolean) => boolean,
][] = [
  ["adjectiveNoun", "Adj-N", "N-Adj", ({ label, tag }) => label === "amod" && tag === "ADJ"],
  ["numeralNoun", "Num-N", "N-Num", ({ label }) => label === "nummod"],
  [
    "genitiveNoun",
    "Gen-N",
    "N-Gen",
    (word, marked) => isNoun(word) && (word.label === "nmod:poss" || (word.label === "nmod" && marked)),
  ],
  ["determinerNoun", "Det-N", "N-Det", ({ label, tag }) => mainRelation(label) === "det" && tag === "DET"],
  ["adposition", "prepositions", "postpositions", ({ label, tag }) => label === "case" && tag === "ADP"],
];

const isGenitiveMarker = ({ grams, gloss }: AnalysedWord): boolean => grams.includes("GEN") || gloss === "of";

export function nounPhraseOrders({ words }: AnalysedPhrase): Observation[] {
  const marked = new Set(
    words.flatMap((word, i) => (isGenitiveMarker(word) ? (word.label === "case" ? word.head : i) : [])),
  );
  return words.flatMap((word, i) => {
    if (word.head < 0 || !isNominal(words[word.head])) return [];
    const fitting = MODIFIERS.filter(([, , , fits]) => fits(word, marked.has(i)));
    return fitting.map(([order, before, after]): Observation => [order, i < word.head ? before : after]);
  });
}

/**
 * Basic order is that of active, declarative main clauses. Objects must be nouns, since pronouns often stand
 * elsewhere. Without `trusted` labels, a role needs the word of English or of a case: the parser's own guess
 * comes from the order that we are asking about.
 */
export function clauseOrders(phrase: AnalysedPhrase, trusted: boolean): Observation[] {
  const { words } = phrase;
  const verb = words.findIndex(({ head, tag }) => head === ROOT && tag === "VERB");
  if (verb < 0 || isQuestion(phrase) || words[verb].grams.includes("PASS")) return [];
  const find = (relation: string, cases: string[], fits: (word: AnalysedWord) => boolean): number =>
    words.findIndex(
      (word) =>
        word.head === verb &&
        word.label === relation &&
        fits(word) &&
        (trusted ||
          word.links.some(({ label }) => label === relation) ||
          word.grams.some((gram) => cases.includes(gram))),
    );
  const [subject, object] = [find("nsubj", ["NOM", "ERG"], isNominal), find("obj", ["ACC"], isNoun)];
  const places = { S: subject, O: object, V: verb };
  const orderOf = (...roles: (keyof typeof places)[]): string =>
    roles.sort((first, second) => places[first] - places[second]).join("");
  const observations: Observation[] = [];
  if (subject >= 0) observations.push(["subjectVerb", orderOf("S", "V")]);
  if (object >= 0) observations.push(["objectVerb", orderOf("O", "V")]);
  if (subject >= 0 && object >= 0)
    observations.push(["subjectObject", orderOf("S", "O")], ["clause", orderOf("S", "O", "V")]);
  return observations;
}
