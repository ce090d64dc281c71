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
export type Observation = [order: Order, value: string, weight: number];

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
  [
    "adposition",
    "prepositions",
    "postpositions",
    ({ label, tag, links }) => label === "case" && tag === "ADP" && !links.some(({ tag }) => tag === "PROPN"),
  ],
];

const CLAUSE_ORDERS: [order: Order, roles: ("S" | "O" | "V")[]][] = [
  ["clause", ["S", "O", "V"]],
  ["subjectVerb", ["S", "V"]],
  ["objectVerb", ["O", "V"]],
  ["subjectObject", ["S", "O"]],
];

const isGenitiveMarker = ({ grams, gloss }: AnalysedWord): boolean => grams.includes("GEN") || gloss === "of";

export function nounPhraseOrders({ words }: AnalysedPhrase): Observation[] {
  const marked = new Set(
    words.flatMap((word, i) => (isGenitiveMarker(word) ? (word.label === "case" ? word.head : i) : [])),
  );
  return words.flatMap((word, i) => {
    if (word.head < 0 || !isNominal(words[word.head])) return [];
    const fitting = MODIFIERS.filter(([, , , fits]) => fits(word, marked.has(i)));
    return fitting.map(([order, before, after]): Observation => [order, i < word.head ? before : after, 1]);
  });
}

/**
 * Basic order is that of active, declarative main clauses. Papers seldom have many, so other clauses count too, at
 * this fraction for each way in which they fall short.
 */
export const INDIRECT_WEIGHT = 0.4;

/** Not the genitive subject of a participle, nor a nominative that English makes an object. */
const isPlainSubject = (word: AnalysedWord): boolean =>
  isNominal(word) &&
  !word.grams.includes("GEN") &&
  !word.links.some(({ label }) => label === "obj" || label === "conj");

const QUESTION_WORD = /\b(wh(o|om|ose|at|ich)?|how)\b/i;

/** Objects must be nouns, since pronouns often stand elsewhere. So do question words. */
export function clauseOrders(phrase: AnalysedPhrase, isCorrected: boolean): Observation[] {
  const { words } = phrase;
  const isFronted = (i: number): boolean =>
    words.some(({ gloss, head }, other) => (other === i || (head === i && other < i)) && QUESTION_WORD.test(gloss));
  const weightOf = (...shortfalls: boolean[]): number => INDIRECT_WEIGHT ** shortfalls.filter(Boolean).length;
  // With no word from English or a case, a role is a guess from the very order that we ask about.
  const isGuess = ({ label, links, grams }: AnalysedWord, cases: string[]): boolean =>
    !isCorrected && !links.some((linked) => linked.label === label) && !grams.some((gram) => cases.includes(gram));

  // In "wants her to go" English makes an object of what may be the lower verb's subject.
  const isRaised = ({ links }: AnalysedWord): boolean =>
    links.some((linked) => phrase.english.some(({ head, label }) => head === linked.head && label === "xcomp"));

  return words.flatMap(({ tag, head, grams }, verb) => {
    if (tag !== "VERB" || grams.includes("PASS")) return [];
    const find = (relation: string, fits: (word: AnalysedWord) => boolean): number =>
      words.findIndex((word, i) => word.head === verb && word.label === relation && fits(word) && !isFronted(i));
    const [subject, object] = [find("nsubj", isPlainSubject), find("obj", isNoun)];
    const auxiliary = find("aux", () => true);
    // A clause that begins with a finite auxiliary is verb-initial, as Welsh ones are.
    const places = {
      S: subject,
      O: object,
      V: auxiliary >= 0 && auxiliary < Math.min(subject, verb) ? auxiliary : verb,
    };
    const guessed = {
      S: subject >= 0 && isGuess(words[subject], ["NOM", "ERG"]),
      O: object >= 0 && (isGuess(words[object], ["ACC"]) || isRaised(words[object])),
      V: false,
    };
    return CLAUSE_ORDERS.flatMap(([order, roles]): Observation[] => {
      if (roles.some((role) => places[role] < 0)) return [];
      const value = roles.toSorted((first, second) => places[first] - places[second]).join("");
      return [
        [
          order,
          value,
          weightOf(
            head !== ROOT,
            isQuestion(phrase),
            roles.some((role) => guessed[role]),
          ),
        ],
      ];
    });
  });
}
