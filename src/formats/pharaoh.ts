import { IgtView } from "../adapter/view.js";
import type { Link, Phrase, Token } from "../example/structures.js";
import { warnOfExtras } from "./extras.js";
import type { Writer } from "./format.js";
import { oneToken } from "./spacing.js";

/** Bars are escaped as Moses does it, since they part the fields. */
const sideOf = (tokens: Token[]): string =>
  tokens.map(({ text }) => oneToken(text).replaceAll("|", "&#124;") || "_").join(" ");

function pairsOf({ glossWords }: Phrase, links: Link[]): string {
  const pairs = links.flatMap(({ glossWord, english }) => {
    const { word } = glossWords[glossWord];
    return word === undefined ? [] : [{ word, english }];
  });
  pairs.sort((first, second) => first.word - second.word || first.english - second.english);
  return [...new Set(pairs.map(({ word, english }) => `${word}-${english}`))].join(" ");
}

/** `Kedi-ler uyu-du ||| Cats slept . ||| 0-0 1-1` */
export const pharaohWriter: Writer = {
  name: "pharaoh",
  description: "parallel text with word links",
  extensions: [".pharaoh", ".align"],
  needs: ["w", "tw", "a"],
  start: () => "",
  igt(igt, context): string {
    const view = new IgtView(igt);
    const parallel = view.phrases.filter(({ words, englishWords }) => words.length > 0 && englishWords.length > 0);
    if (parallel.length < Math.max(view.phrases.length, 1)) {
      context.warn(`${parallel.length > 0 ? "a phrase is " : ""}left out: it lacks words or a translation`);
    }
    const lines = parallel.map((phrase) => {
      const links = view.links(phrase);
      if (links.some(({ glossWord }) => phrase.glossWords[glossWord].word === undefined)) {
        context.warn("some links are left out: their glosses are paired with no word");
      }
      return `${sideOf(phrase.words)} ||| ${sideOf(phrase.englishWords)} ||| ${pairsOf(phrase, links)}\n`;
    });
    warnOfExtras(igt, "pharaoh", context);
    return lines.join("");
  },
  end: () => "",
};
