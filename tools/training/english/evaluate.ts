/** Measures the tagger and parser on the English development sets, from their own tokens. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Tree } from "../../../src/example/example.js";
import { leavesOf } from "../../../src/example/trees.js";
import { mainRelation } from "../../../src/ud/relations.js";
import { toConstituents } from "../../../stages/parse/constituents.js";
import { type EnglishModel, readEnglishModel } from "../../../stages/parse/model.js";
import { analyseTranslation } from "../../../stages/parse/parser.js";
import { fromBrackets, readTreebank } from "../treebank.js";

/** In percent. Punctuation counts in the first three, as in the CoNLL shared tasks. */
interface EnglishScores {
  ewtUas: number;
  ewtLas: number;
  ewtUpos: number;
  gumBracketF1: number;
}

const LONGEST_BRACKETED = 20;
/** The tags that evalb's usual settings leave out. */
const UNSCORED_TAGS = [",", ":", ".", "``", "''"];
const FUNCTION_TAGS = /(?<=.)[-=].*/;

const percent = (part: number, whole: number): number => Math.round((1000 * part) / whole) / 10;

/** Each phrase as `NP 0 2`, as evalb counts them: no ROOT, no function tags, no punctuation, and PRT as ADVP. */
export function bracketsOf(tree: Tree, gold: Tree): string[] {
  const isScored = leavesOf(gold).map(({ label }) => !UNSCORED_TAGS.includes(label));
  const collect = (phrase: Tree): string[] => {
    if (phrase.word !== undefined) return [];
    const words = leavesOf(phrase).flatMap(({ word = -1 }) => (isScored[word] ? [word] : []));
    const category = phrase.label.replace(FUNCTION_TAGS, "").replace("PRT", "ADVP");
    const own = category === "ROOT" || words.length === 0 ? [] : [`${category} ${words[0]} ${words.at(-1)}`];
    return own.concat(phrase.children.flatMap(collect));
  };
  return collect(tree);
}

function bracketF1(model: EnglishModel, path: string): number {
  let [matched, total] = [0, 0];
  for (const line of readFileSync(path, "utf8").trim().split("\n")) {
    const { tree: gold, words } = fromBrackets(line);
    if (words.length > LONGEST_BRACKETED) continue;
    const wanted = bracketsOf(gold, gold);
    const found = bracketsOf(toConstituents(analyseTranslation(model, words)), gold);
    total += wanted.length + found.length;
    for (const bracket of found)
      if (wanted.includes(bracket)) matched += wanted.splice(wanted.indexOf(bracket), 1).length;
  }
  return percent(2 * matched, total);
}

export async function evaluateEnglish(
  sharedDir: string,
  model: EnglishModel = readEnglishModel(),
): Promise<EnglishScores> {
  let [words, attached, labelled, tagged] = [0, 0, 0, 0];
  for (const gold of readTreebank(join(sharedDir, "gold/english-ewt.conllu"))) {
    const { heads, labels, upos } = analyseTranslation(model, gold.words);
    gold.heads.forEach((head, word) => {
      words++;
      if (upos[word] === gold.upos[word]) tagged++;
      if (heads[word] !== head) return;
      attached++;
      if (mainRelation(labels[word]) === mainRelation(gold.labels[word])) labelled++;
    });
  }
  return {
    ewtUas: percent(attached, words),
    ewtLas: percent(labelled, words),
    ewtUpos: percent(tagged, words),
    gumBracketF1: bracketF1(model, join(sharedDir, "gold/english-gum.ptb")),
  };
}
