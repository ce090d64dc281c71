/** Measures the tagger and parser on the English development sets, from their own tokens. */

import { percent } from "../../../src/analysis/eval/evaluation.js";
import type { Tree } from "../../../src/example/example.js";
import { leavesOf } from "../../../src/example/trees.js";
import { toConstituents } from "../../../stages/parse/constituents.js";
import { type EnglishModel, readEnglishModel } from "../../../stages/parse/model.js";
import { analyseTranslation } from "../../../stages/parse/parser.js";
import { corpusText } from "../corpora.js";
import { asTreebankSentence, fromBrackets, readTreebank, textsOf } from "../treebank.js";
import { type Figures, JUDGED, judge, share } from "../treebanks/score.js";

const LONGEST_BRACKETED = 20;
/** The tags that evalb's usual settings leave out. */
const UNSCORED_TAGS = [",", ":", ".", "``", "''"];
const FUNCTION_TAGS = /(?<=.)[-=].*/;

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

function bracketF1(model: EnglishModel): number {
  let [matched, total] = [0, 0];
  for (const line of corpusText("gold/english-gum.ptb").trim().split("\n")) {
    const { tree: gold, words } = fromBrackets(line);
    if (words.length > LONGEST_BRACKETED) continue;
    const wanted = bracketsOf(gold, gold);
    const found = bracketsOf(toConstituents(analyseTranslation(model, words)), gold);
    total += wanted.length + found.length;
    for (const bracket of found)
      if (wanted.includes(bracket)) matched += wanted.splice(wanted.indexOf(bracket), 1).length;
  }
  return percent({ right: 2 * matched, total });
}

/** Punctuation counts in the figures for EWT, as in the CoNLL shared tasks. */
export async function scoreEnglish(): Promise<Figures> {
  const model = readEnglishModel();
  const verdicts = readTreebank("gold/english-ewt.conllu").flatMap((gold) => {
    const parsed = asTreebankSentence(textsOf(gold), analyseTranslation(model, textsOf(gold)));
    return gold.map((word, i) => judge(word, parsed[i]));
  });
  const [ewt_upos, ewt_uas, ewt_las] = JUDGED.map((part) => share(verdicts, (verdict) => verdict[part]));
  return { ewt_upos, ewt_uas, ewt_las, gum_bracket_f: bracketF1(model) };
}
