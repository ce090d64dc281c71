import { onTestFinished } from "vitest";
import { sentencesOf } from "../../src/adapter/sentence.js";
import { IgtView } from "../../src/adapter/view.js";
import { displayOf } from "../../src/draw/display-of.js";
import { collect } from "../../src/editor/corpus/contents.js";
import { applyEdits } from "../../src/editor/edits/apply-edits.js";
import { Enrichment } from "../../src/editor/enrichment.js";
import { openWorkspace, startServer } from "../../src/editor/server.js";
import { Workspace } from "../../src/editor/workspace.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { read } from "../../src/io/read.js";
import { toBrackets } from "../../src/ud/brackets.js";
import { STAGES } from "../../stages/index.js";
import { collect as gather, igtFromLines } from "../example/fixtures.js";

export const enrichment = new Enrichment(STAGES);

export async function enriched(...lines) {
  const igt = await igtFromLines(...lines);
  await enrichment.enrichIgt(igt);
  return igt;
}

export const dogs = () => enriched("köpek-ler kedi-yi gör-dü", "dog-PL cat-ACC see-PST", "The dogs saw the cat.");

async function imported(text) {
  const [{ igt }] = (await gather(read(Buffer.from(text)))).filter(({ kind }) => kind === "igt");
  await enrichment.enrichIgt(igt);
  return igt;
}

/** Its words are the input's own. */
export const toolboxDogs = () =>
  imported(
    "\\t Köpekler kediyi gördü.\n\\m köpek-ler kedi-yi gör-dü\n\\g dog-PL cat-ACC see-PST\n\\l The dogs saw the cat.\n",
  );

/** Its tags and tree are a person's too. */
export const treebankDogs = () =>
  imported(`# text_en = The dogs saw the cat.
1	köpekler	köpek	NOUN	_	Number=Plur	3	nsubj	_	Gloss=dog-PL|MSeg=köpek-ler
2	kediyi	kedi	NOUN	_	Case=Acc	3	obj	_	Gloss=cat-ACC|MSeg=kedi-yi
3	gördü	gör	VERB	_	Tense=Past	0	root	_	Gloss=see-PST|MSeg=gör-dü
4	.	.	PUNCT	_	_	3	punct	_	_
`);

/** Makes each edit in turn, in the first phrase, and gives what came of the last. */
export async function edited(igt, ...edits) {
  let result = { igt, remade: [], discarded: [] };
  for (const edit of edits) {
    result = await applyEdits(result.igt, [{ phrase: 0, ...edit }], enrichment, "2026-01-01T00:00:00Z");
  }
  return { ...result, ...readable(result.igt) };
}

/** The first phrase as a grammar would print it. */
export function readable(igt) {
  const view = new IgtView(igt);
  const [phrase] = displayOf(decode(igt)).phrases;
  const { words, glossWords, englishWords, links, dependencies, trees, tags } = phrase;
  const texts = (tokens) => tokens.map(({ text }) => text);
  const arcs = (tokens, tree) =>
    tree?.heads.map((head, i) => `${tokens[i].text} ${tree.labels[i]} ${tokens[head]?.text ?? ""}`.trim());
  return {
    view,
    sentence: sentencesOf(view)[0],
    tags,
    pairs: glossWords.map(({ text, word }) => `${words[word]?.text ?? "?"}/${text}`),
    words: texts(words),
    english: texts(englishWords),
    morphemes: glossWords.flatMap(({ glosses }) =>
      glosses.map(({ text, morpheme }) => `${morpheme?.text ?? "?"}/${text}`),
    ),
    links: links.map(
      ({ english, glossWord, gloss }) =>
        `${(glossWords[glossWord].glosses[gloss] ?? glossWords[glossWord]).text}=${englishWords[english].text}`,
    ),
    arcs: arcs(words, dependencies.w),
    tree: trees.w && toBrackets(trees.w, texts(words)),
    englishTree: trees.tw && toBrackets(trees.tw, texts(englishWords)),
  };
}

/** A server in this process until the test ends, and a client of the editor's routes. */
export async function serving(path = undefined) {
  const workspace = path ? await openWorkspace(path, enrichment) : new Workspace(enrichment, await collect([]));
  if (path) await workspace.open();
  const { address, close } = await startServer(workspace, 0);
  onTestFinished(close);
  const get = async (route) => (await fetch(`${address}api/editor/${route}`)).json();
  const post = async (route, body = undefined) =>
    (await fetch(`${address}api/editor/${route}`, { method: "POST", body })).json();
  const edit = async (index, change, discard = []) => {
    const { version } = await get(`igt?index=${index}`);
    return post(`edit?index=${index}`, JSON.stringify({ edit: { phrase: 0, ...change }, version, discard }));
  };
  return { address, workspace, get, post, edit };
}
