import fc from "fast-check";
import { onTestFinished } from "vitest";
import { sentencesOf } from "../../src/adapter/sentences.js";
import { IgtView } from "../../src/adapter/view.js";
import { displayOf } from "../../src/draw/display-of.js";
import { collect } from "../../src/editor/corpus/contents.js";
import { applyEdits } from "../../src/editor/edits/apply-edits.js";
import { Enrichment } from "../../src/editor/enrichment.js";
import { openWorkspace, startServer } from "../../src/editor/server.js";
import { Workspace } from "../../src/editor/workspace.js";
import { toBrackets } from "../../src/example/trees.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { encode } from "../../src/formats/xigt/encode.js";
import { read } from "../../src/io/read.js";
import { STAGES } from "../../stages/index.js";
import { collect as gather, igtFromLines, igtFromTiers } from "../example/fixtures.js";

const enrichment = new Enrichment(STAGES);

async function enrichedIgt(igt) {
  const example = decode(igt);
  await enrichment.enrich(example);
  return encode(example);
}

export const enriched = async (...lines) => enrichedIgt(await igtFromLines(...lines));

export const dogs = () => enriched("köpek-ler kedi-yi gör-dü", "dog-PL cat-ACC see-PST", "The dogs saw the cat.");

async function imported(text) {
  const [{ igt }] = (await gather(read(Buffer.from(text)))).filter(({ kind }) => kind === "igt");
  return enrichedIgt(igt);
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

/** Another tool's: its own ids and attributes, items that spell out their spans, a trace, and tiers that intent lacks. */
export const foreignDogs = () =>
  igtFromTiers(`
  <tier id="norm" type="odin" state="normalized"><item id="l" tag="L" line="1">(1) köpek-ler kedi-yi gör-dü</item>
    <item id="gl" tag="G" line="2">dog-PL cat-ACC see-PST</item><item id="tr" tag="T" line="3">'Dogs saw cats'</item></tier>
  <tier id="ph" type="phrases" content="norm"><item id="s" content="l[4:28]"/></tier>
  <tier id="wd" type="words" segmentation="ph"><item id="A" segmentation="s[0:9]" stress="1">köpek-ler</item>
    <item id="B" segmentation="s[10:17]" stress="2">kedi-yi</item><item id="C" segmentation="s[18:24]" stress="3"/></tier>
  <tier id="gls" type="glosses" alignment="wd" content="norm"><item id="gA" alignment="A" content="gl[0:6]"/>
    <item id="gB" alignment="B" content="gl[7:14]"/><item id="gC" alignment="C">see-PST</item></tier>
  <tier id="en" type="translations" alignment="ph" content="norm"><item id="e" alignment="s" content="tr[1:14]"/></tier>
  <tier id="ew" type="words" segmentation="en"><item id="e1" segmentation="e[0:4]"/><item id="e2" segmentation="e[5:8]"/>
    <item id="e3" segmentation="e[9:13]"/></tier>
  <tier id="al" type="bilingual-alignments" source="gls" target="ew"><item id="k1" source="gA" target="e1,e3"/></tier>
  <tier id="cat" type="pos" alignment="wd"><item id="c1" alignment="A,B" by="AY">N</item><item id="c2" alignment="C">V</item></tier>
  <tier id="cat2x" type="pos" alignment="wd"><item id="x1" alignment="A,B">nominal</item></tier>
  <tier id="ds" type="dependencies" dep="wd" head="wd"><item id="d1" dep="C">root</item>
    <item id="d2" dep="A" head="C">nsubj</item><item id="d3" dep="B" head="C">obj</item></tier>
  <tier id="ds2x" type="dependencies" dep="wd" head="wd"><item id="y1" dep="A" head="B"/><item id="y2" dep="B" head="C"/></tier>
  <tier id="ps" type="phrase-structure" alignment="wd" children="ps"><item id="nA" alignment="A,B">N</item>
    <item id="trace">pro</item><item id="nC" alignment="C">V</item><item id="vp" children="trace nC">VP</item></tier>
  <tier id="tone" type="tones" alignment="ph"><item id="tone1" alignment="s[22:24]">H</item></tier>`);

const small = fc.integer({ min: 0, max: 2 });
const path = fc.array(fc.integer({ min: 0, max: 1 }), { maxLength: 2 });
/** Any kind of edit, with the fields of every kind. */
export const anyEdit = fc.record({
  kind: fc.constantFrom(
    ..."line line split merge link unlink tag head head relation relabel group ungroup move lemma clitic start-tree unpin check".split(
      " ",
    ),
  ),
  ...Object.fromEntries(["line", "word", "part", "english", "glossWord", "gloss"].map((name) => [name, small])),
  tier: fc.constantFrom("w", "m", "gw", "g", "tw"),
  over: fc.constantFrom("w", "gw", "tw"),
  side: fc.constantFrom("w", "tw"),
  at: fc.integer({ min: 1, max: 5 }),
  head: fc.integer({ min: -1, max: 3 }),
  label: fc.constantFrom("NOUN", "obj", "NP"),
  tag: fc.constantFrom("L", "G", "T", "M"),
  text: fc.constantFrom(
    "",
    "kedi uyu-du",
    "köpek-ler=de o kediyi gördü .",
    "cat sleep-PST",
    "dog-PL=too cat-ACC see-PST",
    "The cat saw the dogs.",
  ),
  checked: fc.boolean(),
  path,
  to: path,
});

/** Makes each edit in turn, in the first phrase, and gives what came of the last. */
export async function edited(igt, ...edits) {
  let result = { igt, remade: [], discarded: [] };
  for (const edit of edits) {
    result = await applyEdits(result.igt, [{ phrase: 0, ...edit }], enrichment);
  }
  return { ...result, ...readable(result.igt) };
}

/** The first phrase as a grammar would print it. */
export function readable(igt) {
  const view = new IgtView(igt);
  const [phrase] = displayOf(decode(igt)).phrases;
  const { words, glossWords, englishWords, links, constituents, englishConstituents } = phrase;
  const texts = (tokens) => tokens.map(({ text }) => text);
  const tagsOf = (tokens) => tokens.map(({ tag }) => tag);
  return {
    view,
    sentence: sentencesOf(view)[0],
    tags: { w: tagsOf(words), gw: tagsOf(glossWords) },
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
    arcs: words.map(({ text, head, relation }) => `${text} ${relation} ${words[head]?.text ?? ""}`.trim()),
    tree: constituents && toBrackets(constituents, texts(words)),
    englishTree: englishConstituents && toBrackets(englishConstituents, texts(englishWords)),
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
