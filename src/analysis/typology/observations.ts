/** What one sentence shows of its language's word order. */

import { ROOT } from "../../example/example.js";
import { mainRelation } from "../../ud/relations.js";
import { isQuestion, type SearchedEnglish, type SearchedSentence, type SearchedWord } from "../search/searched.js";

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
type Observation = [order: Order, value: string, weight: number];

const isNoun = ({ tag }: SearchedWord): boolean => tag === "NOUN" || tag === "PROPN";
const isNominal = (word: SearchedWord): boolean => isNoun(word) || word.tag === "PRON";

/** Gives the English words that a word is linked with. */
export type Linked = (word: SearchedWord) => SearchedEnglish[];

/** `marked`: the word has a genitive marker. */
type Fits = (word: SearchedWord, marked: boolean, linked: SearchedEnglish[]) => boolean;

const isPossessor: Fits = (word, marked) =>
  isNoun(word) && (word.relation === "nmod:poss" || (word.relation === "nmod" && marked));

const isAdposition: Fits = ({ relation, tag }, _marked, linked) =>
  relation === "case" && tag === "ADP" && !linked.some(({ tag }) => tag === "PROPN");

const MODIFIERS: [order: Order, before: string, after: string, fits: Fits][] = [
  ["adjectiveNoun", "Adj-N", "N-Adj", ({ relation, tag }) => relation === "amod" && tag === "ADJ"],
  ["numeralNoun", "Num-N", "N-Num", ({ relation }) => relation === "nummod"],
  ["genitiveNoun", "Gen-N", "N-Gen", isPossessor],
  ["determinerNoun", "Det-N", "N-Det", ({ relation, tag }) => mainRelation(relation) === "det" && tag === "DET"],
  ["adposition", "prepositions", "postpositions", isAdposition],
];

const CLAUSE_ORDERS: [order: Order, roles: ("S" | "O" | "V")[]][] = [
  ["clause", ["S", "O", "V"]],
  ["subjectVerb", ["S", "V"]],
  ["objectVerb", ["O", "V"]],
  ["subjectObject", ["S", "O"]],
];

const isGenitiveMarker = ({ grams, gloss }: SearchedWord): boolean => grams.includes("GEN") || gloss === "of";

export function nounPhraseOrders({ words }: SearchedSentence, linkedWith: Linked): Observation[] {
  const marked = new Set(
    words.flatMap((word, i) => (isGenitiveMarker(word) ? (word.relation === "case" ? word.head : i) : [])),
  );
  return words.flatMap((word, i) => {
    if (word.head < 0 || !isNominal(words[word.head])) return [];
    const fitting = MODIFIERS.filter(([, , , fits]) => fits(word, marked.has(i), linkedWith(word)));
    return fitting.map(([order, before, after]): Observation => [order, i < word.head ? before : after, 1]);
  });
}

/**
 * Basic order is that of active, declarative main clauses. Papers seldom have many, so other clauses count too, at
 * this fraction for each way in which they fall short.
 */
export const INDIRECT_WEIGHT = 0.4;

/** Not the genitive subject of a participle, nor a nominative that English makes an object. */
const isPlainSubject = (word: SearchedWord, linkedWith: Linked): boolean =>
  isNominal(word) &&
  !word.grams.includes("GEN") &&
  !linkedWith(word).some(({ relation }) => relation === "obj" || relation === "conj");

const QUESTION_WORD = /\b(wh(o|om|ose|at|ich)?|how)\b/i;

/** Objects must be nouns, since pronouns often stand elsewhere. Questions are left out, since they often invert. */
export function clauseOrders(sentence: SearchedSentence, linkedWith: Linked, isCorrected: boolean): Observation[] {
  if (isQuestion(sentence)) return [];
  const { words } = sentence;
  const isQuestionPhrase = (i: number): boolean =>
    words.some(({ gloss, head }, other) => (other === i || (head === i && other < i)) && QUESTION_WORD.test(gloss));
  // So do clauses that a wh-word opens: "I wonder what bought Ivan".
  const hasFrontedWord = (verb: number): boolean =>
    words.some(({ head }, i) => head === verb && i < verb && isQuestionPhrase(i));
  const weightOf = (...shortfalls: boolean[]): number => INDIRECT_WEIGHT ** shortfalls.filter(Boolean).length;
  // With no word from English or a case, a role is a guess from the very order that we ask about.
  const isGuess = (word: SearchedWord, cases: string[]): boolean =>
    !isCorrected &&
    !linkedWith(word).some(({ relation }) => relation === word.relation) &&
    !word.grams.some((gram) => cases.includes(gram));

  // In "wants her to go" English makes an object of what may be the lower verb's subject.
  const isRaised = (word: SearchedWord): boolean =>
    linkedWith(word).some((linked) =>
      sentence.translationWords.some(({ head, relation }) => head === linked.head && relation === "xcomp"),
    );

  return words.flatMap(({ tag, head, grams }, verb) => {
    if (tag !== "VERB" || grams.includes("PASS") || hasFrontedWord(verb)) return [];
    const find = (wanted: string, fits: (word: SearchedWord) => boolean): number =>
      words.findIndex(
        (word, i) => word.head === verb && word.relation === wanted && fits(word) && !isQuestionPhrase(i),
      );
    const [subject, object] = [find("nsubj", (word) => isPlainSubject(word, linkedWith)), find("obj", isNoun)];
    const auxiliary = find("aux", () => true);
    // A clause that begins with a finite auxiliary is verb-initial, as Welsh ones are.
    const isAuxiliaryFirst = auxiliary >= 0 && auxiliary < Math.min(subject, verb);
    const places = { S: subject, O: object, V: isAuxiliaryFirst ? auxiliary : verb };
    const guessed = {
      S: subject >= 0 && isGuess(words[subject], ["NOM", "ERG"]),
      O: object >= 0 && (isGuess(words[object], ["ACC"]) || isRaised(words[object])),
      V: false,
    };
    return CLAUSE_ORDERS.flatMap(([order, roles]): Observation[] => {
      if (roles.some((role) => places[role] < 0)) return [];
      const value = roles.toSorted((first, second) => places[first] - places[second]).join("");
      const restsOnGuess = roles.some((role) => guessed[role]);
      return [[order, value, weightOf(head !== ROOT, restsOnGuess)]];
    });
  });
}
