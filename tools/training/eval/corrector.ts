/**
 * `npm run corrector -- CORPORA` plays a user who corrects Chintang in the editor until it has its treebank's tags,
 * heads and relations, and counts the edits.
 */

import { drawTable } from "../../../src/draw/terminal-text.js";
import { collect } from "../../../src/editor/corpus/contents.js";
import type { Edit } from "../../../src/editor/edits/kinds.js";
import { Enrichment } from "../../../src/editor/enrichment.js";
import { Workspace } from "../../../src/editor/workspace.js";
import type { Word } from "../../../src/example/example.js";
import { inputEntryOf } from "../../../src/formats/xigt/format.js";
import { enrichText } from "../../../src/library/enrich-text.js";
import { mainRelation } from "../../../src/ud/relations.js";
import { STAGES } from "../../../stages/index.js";
import { depthOf } from "../../../stages/project/direct-projection.js";
import { corpusText } from "../corpora.js";
import { blocksOf, headsOf, type TreebankSentence, wordsIn } from "../treebank.js";
import { withoutAnswers } from "../treebanks/score.js";

const SENTENCES = 500;
const STRETCH = 100;

/** Tags come first, since the tree follows them; then heads from the root down; then relations. */
function nextEdit(words: readonly Pick<Word, "tag" | "head" | "relation">[], gold: TreebankSentence): Edit | undefined {
  const depth = (word: number): number => depthOf(headsOf(gold), word);
  const scored = [...gold.keys()].filter((word) => gold[word].upos !== "PUNCT").sort((a, b) => depth(a) - depth(b));
  let word = scored.find((at) => words[at].tag !== gold[at].upos);
  if (word !== undefined) return { kind: "tag", phrase: 0, over: "w", word, label: gold[word].upos };
  word = scored.find((at) => words[at].head !== gold[at].head);
  if (word !== undefined) return { kind: "head", phrase: 0, side: "w", word, head: gold[word].head };
  word = scored.find((at) => mainRelation(words[at].relation) !== mainRelation(gold[at].relation));
  return word === undefined ? undefined : { kind: "relation", phrase: 0, side: "w", word, label: gold[word].relation };
}

/** The edits of each sentence. The user takes longer over a sentence than the server does to learn. */
async function correct(blocks: string[], learns: boolean): Promise<number[]> {
  const drafts = await enrichText(blocks.map(withoutAnswers).join("\n\n"));
  const contents = await collect(drafts.map(({ igt }) => inputEntryOf(igt)));
  const workspace = new Workspace(new Enrichment(STAGES), contents);
  if (learns) await workspace.open();
  const counts: number[] = [];
  for (const [index, words] of blocks.map(wordsIn).entries()) {
    await workspace.learner.trained();
    for (let count = 0; ; count++) {
      const { version, igt } = await workspace.detail(index);
      const edit = nextEdit(igt.phrases[0].words, words);
      if (count > 6 * words.length)
        throw new Error(`sentence ${index + 1} cannot be corrected: ${JSON.stringify(edit)}`);
      await workspace.edit(index, { edit: edit ?? { kind: "check", checked: true }, version, discard: [] });
      if (edit) continue;
      counts.push(count);
      break;
    }
  }
  await workspace.close();
  return counts;
}

const all = blocksOf(corpusText("treebanks/measure/chintang.conllu"));
const blocks = Array.from({ length: SENTENCES }, (_, i) => all[Math.floor((i * all.length) / SENTENCES)]);
const sizes = blocks.map((block) => wordsIn(block).filter(({ upos }) => upos !== "PUNCT").length);
const [plain, learning] = [await correct(blocks, false), await correct(blocks, true)];

function rowOf(from: number, to: number): string[] {
  const [words, without, withLearning] = [sizes, plain, learning].map((counts) =>
    counts.slice(from, to).reduce((a, b) => a + b),
  );
  const figures = [without / words, withLearning / words, 1 - withLearning / without];
  return [`${from + 1}–${to}`, ...figures.map((share) => (100 * share).toFixed(1))];
}
const stretches = Array.from({ length: SENTENCES / STRETCH }, (_, i) => rowOf(i * STRETCH, (i + 1) * STRETCH));
const heading = ["sentences", "edits per 100 words", "with learning", "saved, %"];
process.stdout.write(drawTable([heading, ...stretches, rowOf(0, SENTENCES)], 1));
