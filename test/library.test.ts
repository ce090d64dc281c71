import { expect, test } from "vitest";
import { enrichText, format, IgtView, parseGloss, read, UsageError } from "../src/index.js";

const CATS = "Kedi-ler süt-ü iç-ti.\ncat-PL milk-ACC drink-PST\n'The cats drank the milk.'\n";

test("a text becomes sentences whose words have every annotation", async () => {
  const [{ words, translationWords, language, status }] = await enrichText(CATS, { language: "tur" });
  expect([language.code, status]).toEqual(["tur", "draft"]);
  expect(words[0]).toMatchObject({
    form: "Kedi-ler",
    morphemes: [
      { form: "Kedi", gloss: "cat" },
      { form: "ler", gloss: "PL" },
    ],
    grams: ["PL"],
    lemma: "kedi",
    features: "Number=Plur",
    tag: "NOUN",
    head: 2,
    relation: "nsubj",
  });
  expect(words[0].links.map((link) => translationWords[link].form)).toContain("cats");
  expect(() => Object.assign(words[0], { tag: "VERB" })).toThrow(TypeError);
});

test("sentences and streams are formatted alike", async () => {
  const sentences = await enrichText(CATS);
  const conllu = format(sentences, "conllu");
  expect(conllu).toContain("1\tKediler\tkedi\tNOUN");
  expect(await format(read(Buffer.from(format(sentences, "xigt"))), "conllu")).toBe(conllu);
  expect(() => format(sentences, "connlu")).toThrow(UsageError);
});

test("an IGT with no words still gives a sentence", async () => {
  const sentences = await enrichText("doc_id=1 1 1 M\nline=1 tag=M:only a remark\n");
  expect(sentences.map(({ words }) => words)).toEqual([[]]);
  expect(format(sentences, "xigt")).toContain("only a remark");
});

test("a tier name that cannot exist is an error, and one that is only missing is not", async () => {
  const [{ igt, phrase }] = await enrichText(CATS, { tiers: ["w"] });
  const view = new IgtView(igt);
  expect(view.tags("w-pos", phrase.words)).toEqual([undefined, undefined, undefined]);
  for (const name of ["pos", "w", "w-ds"]) expect(() => view.tags(name, phrase.words)).toThrow(/give w-pos, /);
  expect(() => view.dependencies("w-dep", phrase.words)).toThrow(UsageError);
  await expect(enrichText(CATS, { tiers: ["w-dep"] })).rejects.toThrow(/no stage makes/);
});

test("the gloss grammar is exported", () => {
  expect(parseGloss("come.out-3sg.Past")).toMatchObject({ lexemes: ["come", "out"], grams: ["3", "SG", "PST"] });
});
