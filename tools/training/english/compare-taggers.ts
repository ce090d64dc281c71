/** `node dist/tools/training/english/compare-taggers.js CORPORA` sets the two English taggers side by side. */
import { join } from "node:path";
import { drawTable } from "../../../src/draw/terminal-text.js";
import { loadWinkTagger } from "../../../src/languages/english/wink-tagger.js";
import { readEnglishModel } from "../../../stages/parse/model.js";
import { analyseTranslation } from "../../../stages/parse/parser.js";
import { readTreebank } from "../treebank.js";
import { scoreTreebank } from "../treebanks/score.js";

type Tagger = (words: string[]) => (string | undefined)[];

const [shared = "../shared"] = process.argv.slice(2);
const sentences = readTreebank(join(shared, "gold/english-ewt.conllu"));
const wanted = sentences.flatMap(({ upos }) => upos);
const loaders: Record<"intent" | "wink", () => Promise<Tagger>> = {
  intent: async () => {
    const model = readEnglishModel();
    return (words) => analyseTranslation(model, words).upos;
  },
  wink: loadWinkTagger,
};

const rows = [["", "EWT UPOS", "loading, ms", "words/s", "Chintang UPOS", "UAS", "LAS"]];
const answers: (string | undefined)[][] = [];
for (const englishTagger of ["intent", "wink"] as const) {
  const started = performance.now();
  const tag = await loaders[englishTagger]();
  const loaded = performance.now();
  const found = sentences.flatMap(({ words }) => tag(words));
  const rate = (1000 * found.length) / (performance.now() - loaded);
  answers.push(found);
  const accuracy = (100 * found.filter((one, i) => one === wanted[i]).length) / wanted.length;
  const { upos, uas, las } = await scoreTreebank(join(shared, "treebanks/measure/chintang.conllu"), { englishTagger });
  const scores = [upos, uas, las].map((score) => score.toFixed(1));
  rows.push([englishTagger, accuracy.toFixed(1), (loaded - started).toFixed(0), rate.toFixed(0), ...scores]);
}
const disputed = [...wanted.keys()].filter((i) => answers[0][i] !== answers[1][i]);
const [ours, theirs] = answers.map((found) => disputed.filter((i) => found[i] === wanted[i]).length);
process.stdout.write(drawTable(rows, 1));
console.log(`They differ on ${disputed.length} words: intent is right on ${ours}, and wink on ${theirs}.`);
