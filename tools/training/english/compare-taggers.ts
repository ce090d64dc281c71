/** `node dist/tools/training/english/compare-taggers.js CORPORA` sets the two English taggers side by side. */

import { drawTable } from "../../../src/draw/terminal-text.js";
import { type EnglishTagger, loadWinkTagger } from "../../../src/languages/english/wink-tagger.js";
import { readEnglishModel } from "../../../stages/parse/model.js";
import { analyseTranslation } from "../../../stages/parse/parser.js";
import { readTreebank, textsOf } from "../treebank.js";
import { scoreTreebank, share } from "../treebanks/score.js";

const sentences = readTreebank("gold/english-ewt.conllu");
const wanted = sentences.flat().map(({ upos }) => upos);

function loadOwnTagger(): EnglishTagger {
  const model = readEnglishModel();
  return (words) => analyseTranslation(model, [...words]).upos;
}

const rows = [["", "EWT UPOS", "loading, ms", "words/s", "Chintang UPOS", "UAS", "LAS"]];
const answers: (string | undefined)[][] = [];
for (const englishTagger of ["intent", "wink"] as const) {
  const started = performance.now();
  const tag = englishTagger === "wink" ? await loadWinkTagger() : loadOwnTagger();
  const loaded = performance.now();
  const found = sentences.flatMap((words) => tag(textsOf(words)));
  const rate = (1000 * found.length) / (performance.now() - loaded);
  answers.push(found);
  const accuracy = share(found, (one, i) => one === wanted[i]);
  const { upos, uas, las } = await scoreTreebank("treebanks/measure/chintang.conllu", { englishTagger });
  const scores = [upos, uas, las].map((score) => score.toFixed(1));
  rows.push([englishTagger, accuracy.toFixed(1), (loaded - started).toFixed(0), rate.toFixed(0), ...scores]);
}
const disputed = [...wanted.keys()].filter((i) => answers[0][i] !== answers[1][i]);
const [ours, theirs] = answers.map((found) => disputed.filter((i) => found[i] === wanted[i]).length);
process.stdout.write(drawTable(rows, 1));
console.log(`They differ on ${disputed.length} words: intent is right on ${ours}, and wink on ${theirs}.`);
