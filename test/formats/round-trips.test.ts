import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { expect, test } from "vitest";
import { IgtView } from "../../src/adapter/view.js";
import { InputError } from "../../src/errors.js";
import { GivenExample } from "../../src/formats/given.js";
import { importExamples } from "../../src/formats/import.js";
import { READERS, WRITERS } from "../../src/formats/registry.js";
import { encode } from "../../src/formats/xigt/encode.js";
import type { Igt } from "../../src/xigt/model.js";
import { entriesOf, glossed, language, load, rawLines, save } from "./corpus.js";

const SETTINGS = { seed: 6, numRuns: 80 };
const HOSTILE = [
  ..."\\{}$&#%_^~<>|\"'`=+-@,;[]*/",
  "--",
  "''",
  "\\\\",
  "\\input",
  "]]>",
  "\\t",
  "ŋ",
  "é",
  "𐌰",
  "猫",
  "PL",
  "1SG",
];
const inside = fc.array(fc.constantFrom(...HOSTILE, "a", "ku"), { maxLength: 4 }).map((parts) => parts.join(""));
// Marks at a word's edges are punctuation, which each format treats in its own way.
const word = inside.map((text) => `k${text}a`);
const example = fc.record({
  words: fc.array(fc.record({ form: word, gloss: word }), { minLength: 1, maxLength: 4 }),
  translation: fc.tuple(inside, word).map((parts) => parts.join(" ").trim()),
  judgment: fc.constantFrom("", "*", "?"),
});
const corpus = fc.array(example, { minLength: 1, maxLength: 3 });

async function igtsOf(examples: typeof corpus extends fc.Arbitrary<infer T> ? T : never) {
  async function* all() {
    for (const parts of examples) yield Object.assign(new GivenExample([{ line: 1, tag: "M", text: "" }]), parts);
  }
  const igts: Igt[] = [];
  for await (const entry of importExamples(all(), { language: "Turkish (tur)", warn: () => {} }, "test")) {
    igts.push(encode(entry.example));
  }
  return igts;
}

const content = (igt: Igt) => [glossed(igt), language(igt), igt.attributes.judgment];

test.each(["xigt", "json", "cldf", "latex"])("%s keeps words, glosses, translation, language and judgment", (format) =>
  fc.assert(
    fc.asyncProperty(corpus, async (examples) => {
      const igts = await igtsOf(examples);
      const back = await load((await save(igts, format)).text);
      expect([back.igts.map(content), back.warnings]).toEqual([igts.map(content), []]);
    }),
    SETTINGS,
  ),
);

test("conllu keeps glosses and translation, and a second trip changes nothing", () =>
  fc.assert(
    fc.asyncProperty(corpus, async (examples) => {
      const { text } = await save(await igtsOf(examples), "conllu");
      const { igts } = await load(text);
      const phrases = igts.map((igt) => new IgtView(igt).phrases[0]);
      expect(
        phrases.map(({ glossWords, translation }) => [glossWords.map((gloss) => gloss.text), translation?.text]),
      ).toEqual(examples.map(({ words, translation }) => [words.map(({ gloss }) => gloss), translation]));
      expect((await save(igts, "conllu")).text).toBe(text);
    }),
    SETTINGS,
  ));

test("odin keeps the lines, and a second trip changes nothing", () =>
  fc.assert(
    fc.asyncProperty(corpus, async (examples) => {
      const { text } = await save(await igtsOf(examples), "odin");
      const entries = await entriesOf(text);
      const glosses = entries.map((entry) => entry.kind === "igt" && rawLines(entry.igt)[1]);
      expect(glosses).toEqual(examples.map(({ words }) => words.map(({ gloss }) => gloss).join(" ")));
      expect((await save(entries, "odin")).text).toBe(text);
    }),
    SETTINGS,
  ));

test("no CLDF cell begins as a formula does", () =>
  fc.assert(
    fc.asyncProperty(corpus, async (examples) => {
      const cells: string[] = parse((await save(await igtsOf(examples), "cldf")).text).flat();
      expect(cells.filter((cell) => /^\s*[-=+@]/.test(cell))).toEqual([]);
    }),
    SETTINGS,
  ));

const FRAGMENTS: Record<string, string[]> = {
  latex: [
    "\\gll ",
    "\\glll ",
    "\\\\",
    "\\glt ",
    "\\ea",
    "\\z",
    "\\def\\x",
    "\\a",
    "\\'",
    "\\textsc",
    "\\gla ",
    "//",
    "\\exg.",
  ],
  toolbox: ["\n\\tx ", "\n\\mb ", "\n\\ge ", "\n\\ps ", "\n\\ft ", "\n\\ref ", " -", "   "],
  cldf: ["\nID,Primary_Text,Analyzed_Word,Gloss\n", "\n1,a,", "\t", ",", '"'],
  conllu: [
    "\n1\ta\t_\t_\t_\t_\t0\troot\t_\tGloss=",
    "\n2\t.\t_\t_\t_\t_\t1\tx\t_\tMSeg=",
    "|MGloss=",
    "\n# text_en = ",
  ],
  plain: ["\nkedi-ler ", "\ncat-PL ", "\n'Cats'", "\n(1) "],
  json: ['{"igts":[', '{"id":"i1"', ',"tiers":[', "]}", "null"],
};

test.each(READERS.filter(({ name }) => name in FRAGMENTS))(
  "the $name reader gives valid IGT or a message",
  ({ name }) => {
    const own = fc.constantFrom(...FRAGMENTS[name]);
    const fragment = fc.oneof(own, own, fc.constantFrom("a", "b-c", " ", "\n", ".", "é"), fc.constantFrom(...HOSTILE));
    const property = fc.asyncProperty(fc.array(fragment, { maxLength: 25, size: "max" }), async (fragments) => {
      try {
        const { igts } = await load(fragments.join(""), { from: name });
        for (const writer of WRITERS) await save(igts, writer.name);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
      }
    });
    return fc.assert(property, SETTINGS);
  },
);
