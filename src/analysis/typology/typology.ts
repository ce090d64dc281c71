/** A language's word orders and marked categories, weighed over its examples. */

import type { Example } from "../../example/example.js";
import { isGrammatical } from "../../example/judgment.js";
import { isTrusted } from "../../example/layers.js";
import { linksByWord } from "../../example/words.js";
import { parseGloss } from "../../gloss/gloss.js";
import { gramInfo } from "../../gloss/grams/table.js";
import { type Counted, Counter } from "../counting.js";
import { searchedSentencesOf } from "../search/searched.js";
import { clauseOrders, INDIRECT_WEIGHT, type Linked, nounPhraseOrders, ORDERS, type Order } from "./observations.js";

export interface Finding {
  /** The dominant order; `mixed` if there is none; `unknown` if the evidence is thin. */
  value: string;
  counts: Counted[];
}

export interface Marking {
  /** `unknown` if no gram of the kind is seen often enough. */
  value: string[] | "unknown";
  counts: Counted[];
}

export interface Profile {
  igt: number;
  /** Such as `SOV`, or `mixed` or `unknown`. */
  wordOrder: string;
  orders: Record<Order, Finding>;
  marked: Record<Category, Marking>;
}

const CATEGORIES = ["case", "tense", "number"] as const;
type Category = (typeof CATEGORIES)[number];

/** Less weight than two plain clauses is thin, and so are fewer than three clauses of any weight. */
const LEAST_WEIGHT = 2;
const LEAST_COUNT = 3;
/** An order is dominant with this share of two, a little under WALS's two thirds to allow for projection errors. */
const DOMINANT_SHARE = 0.6;
/** A gram that is seen once may be a slip, or another abbreviation. */
const LEAST_MARKS = 2;

const recordOf = <Key extends string, Value>(keys: readonly Key[], make: (key: Key) => Value): Record<Key, Value> =>
  Object.fromEntries(keys.map((key) => [key, make(key)])) as Record<Key, Value>;

/** Gathers what one language's IGT show. */
export class Typology {
  private igt = 0;
  private readonly orders = recordOf(ORDERS, () => new Counter());
  private readonly marks = recordOf(CATEGORIES, () => new Counter());

  add(example: Example): void {
    this.igt++;
    const isCorrected = isTrusted(example, "w-ds");
    for (const [i, sentence] of searchedSentencesOf(example).entries()) {
      const links = linksByWord(example.phrases[i]);
      const linkedWith: Linked = (word) =>
        links[sentence.words.indexOf(word)].map((at) => sentence.translationWords[at]);
      // Most marked examples are bad for other reasons than their basic order.
      const standing = isGrammatical(example, example.phrases[i]) ? 1 : INDIRECT_WEIGHT;
      const observations = [
        ...clauseOrders(sentence, linkedWith, isCorrected),
        ...nounPhraseOrders(sentence, linkedWith),
      ];
      for (const [order, value, weight] of observations) this.orders[order].add(value, example.id, weight * standing);
      for (const gram of sentence.glossLine.flatMap((gloss) => parseGloss(gloss).grams)) {
        this.marks[gramInfo(gram)?.category as Category]?.add(gram, example.id);
      }
    }
  }

  profile(): Profile {
    const orders = recordOf(ORDERS, (order) => dominant(this.orders[order]));
    const marked = recordOf(CATEGORIES, (category) => marking(this.marks[category]));
    orders.clause.value = wordOrder(orders);
    return { igt: this.igt, wordOrder: orders.clause.value, orders, marked };
  }
}

function dominant(counter: Counter): Finding {
  const counts = counter.ranked();
  const total = counts.reduce((sum, { weight }) => sum + weight, 0);
  if (total < LEAST_WEIGHT || counts.reduce((sum, { count }) => sum + count, 0) < LEAST_COUNT)
    return { value: "unknown", counts };
  return { value: counts[0].weight >= DOMINANT_SHARE * total ? counts[0].value : "mixed", counts };
}

function marking(counter: Counter): Marking {
  const counts = counter.ranked();
  const value = counts.filter(({ count }) => count >= LEAST_MARKS).map((counted) => counted.value);
  return { value: value.length > 0 ? value : "unknown", counts };
}

/** Few clauses have both a subject and an object, so the order of each with the verb decides where it can. */
function wordOrder({ subjectVerb, objectVerb, subjectObject, clause }: Record<Order, Finding>): string {
  const pairs = `${subjectVerb.value} ${objectVerb.value}`;
  if (pairs.includes("unknown")) return "unknown";
  if (pairs.includes("mixed")) return clause.value === "unknown" ? "mixed" : clause.value;
  if (pairs === "SV VO") return "SVO";
  if (pairs === "VS OV") return "OVS";
  // Subjects precede objects in nineteen languages of twenty, so only real evidence says otherwise.
  const order = subjectObject.value === "OS" ? "OS" : "SO";
  return pairs === "SV OV" ? `${order}V` : `V${order}`;
}
