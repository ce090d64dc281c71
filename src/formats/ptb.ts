import { IgtView } from "../adapter/view.js";
import { toBrackets } from "../ud/brackets.js";
import { warnOfExtras } from "./extras.js";
import type { Writer } from "./format.js";
import { oneToken } from "./spacing.js";

/** The phrase structure of the language's own words, one tree a line. */
export const ptbWriter: Writer = {
  name: "ptb",
  description: "phrase-structure trees in Penn Treebank brackets",
  extensions: [".ptb", ".mrg"],
  needs: ["w-ps"],
  start: () => "",
  igt(igt, context): string {
    const view = new IgtView(igt);
    const lines = view.phrases.flatMap(({ words }) => {
      const tree = view.tree("w-ps", words);
      return tree
        ? `${toBrackets(
            tree,
            words.map(({ text }) => oneToken(text)),
          )}\n`
        : [];
    });
    if (lines.length === 0) context.warn("left out: it has no phrase structure");
    else if (lines.length < view.phrases.length) context.warn("a phrase is left out: it has no phrase structure");
    warnOfExtras(igt, "ptb", context);
    return lines.join("");
  },
  end: () => "",
};
