import { expect, test } from "vitest";
import type { Example } from "../../src/example/example.js";
import { authorOf } from "../../src/example/layers.js";
import { glossedMorphemes } from "../../src/example/words.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { encode } from "../../src/formats/xigt/encode.js";
import { igtOf, opened } from "../../src/formats/xigt/format.js";
import { readCorpus } from "../../src/io/read.js";
import { UNDETERMINED } from "../../src/languages/language.js";
import { Job, type JobDescription } from "../../src/pipeline/job.js";
import { pack, unpack } from "../../src/pipeline/packing.js";
import { STAGES } from "../../stages/index.js";
import { save } from "./corpus.js";

const ODIN = "doc_id=1 1 3\nline=1 tag=L:kedi-ler uyu-du\nline=2 tag=G:cat-PL sleep-PST\nline=3 tag=T:Cats slept.\n";
const TOOLBOX =
  "\\ref 1\n\\tx kediler uyudu\n\\mb kedi -ler uyu -du\n\\ge cat -PL sleep -PST\n\\ps n -sfx v -sfx\n\\ft Cats slept.\n";
const CONLLU = `# sent_id = 1
# draft = lemmas tags
1\tkediler\tkedi\tPROPN\t_\tNumber=Plur\t2\tnsubj\t_\tCorrected=Tag,Head|MSeg=kedi-ler|MGloss=cat-PL
2\tuyudu\tuyu\tVERB\t_\t_\t0\troot\t_\tGloss=slept
`;

async function first(text: string): Promise<Example> {
  for await (const entry of readCorpus(Buffer.from(text), { defersTiers: true }))
    if (entry.kind === "example") return entry.example;
  throw new Error("no example");
}

const asXigt = async (example: Example) => first((await save([encode(example)], "xigt")).text);
const run = async (example: Example, description: JobDescription) =>
  (await (await Job.create(STAGES, description)).run([example])).examples[0];

test.each([ODIN, TOOLBOX, CONLLU])("a reader's example is what its Xigt decodes to (%#)", async (text) => {
  const example = await first(text);
  const content = ({ raw, cleaned, normalized, phrases, layers }: Example) => ({
    lines: [raw, cleaned, normalized],
    phrases,
    layers: layers.map(({ name, author }) => [name, author]),
  });
  expect(example.stored).toBeUndefined();
  expect(content(example)).toEqual(content(decode(encode(example))));
});

test("CoNLL-U says who made each value", async () => {
  const example = await first(CONLLU);
  const [cats, slept] = example.phrases[0].words;
  expect(cats.corrections).toEqual({ tag: "PROPN", head: 1 });
  expect(authorOf(example, slept, "tag")).toBe("program");
  expect(authorOf(example, slept, "head")).toBe("source");
  expect([cats.lemma, authorOf(example, cats, "lemma")]).toEqual(["kedi", "program"]);
  expect([cats.features, authorOf(example, cats, "features")]).toEqual(["Number=Plur", "source"]);
});

test("an example that crosses threads keeps each gloss with its morpheme, and its lack of a language", async () => {
  const example = await run(await first(TOOLBOX), {});
  const [copy] = unpack(pack([example]));
  const [{ words, glossWords }] = copy.phrases;
  expect(glossedMorphemes(words[0], [glossWords[0]])).toEqual([
    { form: "kedi", gloss: "cat" },
    { form: "ler", gloss: "PL" },
  ]);
  expect(copy.language).toBe(UNDETERMINED);
  expect(encode(copy)).toEqual(encode(example));
});

test("Xigt crosses threads as Xigt, whether or not it has been decoded", async () => {
  const unread = await asXigt(await first(TOOLBOX));
  expect(unread.unread).toContain("<tier");
  for (const copy of unpack(pack([unread, opened(unread)]))) expect(igtOf(copy)).toEqual(igtOf(unread));
});

test("Xigt is decoded only if there is something to do", async () => {
  const isDecoded = async (description: JobDescription) =>
    (await run(await asXigt(await first(TOOLBOX)), description)).phrases.length > 0;
  expect(await isDecoded({ tiers: ["w", "gw"] })).toBe(false);
  expect(await isDecoded({ tiers: ["tw"] })).toBe(true);
  expect(await isDecoded({ tiers: ["w"], glossLanguage: "es" })).toBe(true);
  expect(await isDecoded({ tiers: ["w"], splitClitics: true })).toBe(true);
});
