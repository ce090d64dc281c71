/** Two formats of one line for each phrase, for parsers and aligners. */
import type { Phrase, Token } from "../example/example.js";
import { toBrackets } from "../example/trees.js";
import { linksByWord } from "../example/words.js";
import type { Writer } from "./format.js";
import { oneToken } from "./lines.js";
import { warnOfExtras } from "./written-sentence.js";

/** The phrase structure of the language's own words, one tree a line. */
export const ptbWriter: Writer = {
  name: "ptb",
  description: "phrase-structure trees in Penn Treebank brackets",
  extensions: [".ptb", ".mrg"],
  needs: ["w-ps"],
  write(example, context): string {
    const lines = example.phrases.flatMap(({ words, constituents }) => {
      const forms = words.map(({ text }) => oneToken(text));
      return constituents ? `${toBrackets(constituents, forms)}\n` : [];
    });
    if (lines.length === 0) context.warn("left out: it has no phrase structure");
    else if (lines.length < example.phrases.length) context.warn("a phrase is left out: it has no phrase structure");
    warnOfExtras(example, "ptb", context);
    return lines.join("");
  },
};

/** Bars are escaped as Moses does it, since they part the fields. */
const sideOf = (tokens: Token[]): string =>
  tokens.map(({ text }) => oneToken(text).replaceAll("|", "&#124;") || "_").join(" ");

const pairsOf = (phrase: Phrase): string =>
  linksByWord(phrase)
    .flatMap((linked, word) => linked.sort((first, second) => first - second).map((english) => `${word}-${english}`))
    .join(" ");

/** `Kedi-ler uyu-du ||| Cats slept . ||| 0-0 1-1` */
export const pharaohWriter: Writer = {
  name: "pharaoh",
  description: "parallel text with word links",
  extensions: [".pharaoh", ".align"],
  needs: ["w", "tw", "a"],
  write(example, context): string {
    const parallel = example.phrases.filter(({ words, englishWords }) => words.length > 0 && englishWords.length > 0);
    if (parallel.length < Math.max(example.phrases.length, 1)) {
      context.warn(`${parallel.length > 0 ? "a phrase is " : ""}left out: it lacks words or a translation`);
    }
    const lines = parallel.map((phrase) => {
      if (phrase.links.some(({ glossWord }) => phrase.glossWords[glossWord].word === undefined)) {
        context.warn("some links are left out: their glosses are paired with no word");
      }
      return `${sideOf(phrase.words)} ||| ${sideOf(phrase.englishWords)} ||| ${pairsOf(phrase)}\n`;
    });
    warnOfExtras(example, "pharaoh", context);
    return lines.join("");
  },
};
