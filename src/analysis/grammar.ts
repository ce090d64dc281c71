/** Context-free rules, read off the language line's phrase structure (Xia and Lewis 2007, §5.1). */

import type { Example, Tree } from "../example/example.js";
import { isGrammatical } from "../example/judgment.js";
import { Counter } from "./counting.js";

export interface Rule {
  left: string;
  right: string[];
  count: number;
  /** Among the rules for `left`. */
  probability: number;
  examples: string[];
}

export class Grammar {
  private readonly counter = new Counter();

  add(example: Example): void {
    const addRules = ({ label, word, children }: Tree): void => {
      if (word !== undefined) return;
      this.counter.add([label, ...children.map((child) => child.label)].join("\t"), example.id);
      children.forEach(addRules);
    };
    for (const phrase of example.phrases) {
      if (phrase.constituents && isGrammatical(example, phrase)) addRules(phrase.constituents);
    }
  }

  /** The commonest first. */
  rules(): Rule[] {
    const totals = new Map<string, number>();
    const rules = this.counter.ranked().map(({ value, count, examples }) => {
      const [left, ...right] = value.split("\t");
      totals.set(left, (totals.get(left) ?? 0) + count);
      return { left, right, count, probability: 0, examples };
    });
    for (const rule of rules) rule.probability = rule.count / (totals.get(rule.left) as number);
    return rules;
  }
}
