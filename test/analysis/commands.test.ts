import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, expect, test } from "vitest";
import { folderWith, intent } from "../run-cli.js";

const TURKISH = [
  ["Çocuk süt-ü iç-ti.", "child milk-ACC drink-PST", "The child drank the milk."],
  ["Kadın büyük ev-i gör-dü.", "woman big house-ACC see-PST", "The woman saw the big house."],
  ["Kedi-ler balığ-ı ye-me-di.", "cat-PL fish-ACC eat-NEG-PST", "The cats did not eat the fish."],
  ["Kapı aç-ıl-dı.", "door open-PASS-PST", "The door was opened."],
  ["Çocuk uyu-du mu?", "child sleep-PST Q", "Did the child sleep?"],
  ["*Çocuk süt-te iç-ti.", "child milk-LOC drink-PST"],
];
const WELSH = [["Gwel-odd y ferch gi.", "see-PST the girl dog", "The girl saw a dog."]];

const records = (id, language, examples) =>
  examples.map((lines) => {
    const body = lines.map((text, i) => `line=${i + 1} tag=${"LGT"[i]}:${text}`);
    return `doc_id=${id} 1 3\nlanguage: ${language}\n${body.join("\n")}\n`;
  });
const TEXT = [...records("t", "Turkish (tur)", TURKISH), ...records("w", "Welsh (cym)", WELSH)].join("\n");

let enriched = "";
beforeAll(() => {
  enriched = intent(["enrich"], { input: TEXT }).stdout;
});

const run = (...args) => intent(args, { input: enriched });
const json = (...args) => JSON.parse(run(...args, "--json").stdout);
const idsIn = (xml) => [...xml.matchAll(/<igt id="igt([^"]+)"/g)].map((match) => match[1]);

test("stats counts each language, making the tiers first unless told not to", () => {
  const { total, languages } = JSON.parse(intent(["stats", "--json"], { input: TEXT }).stdout);
  expect(languages.map(({ code, igt, words }) => [code, igt, words])).toEqual([
    ["cym", 1, 4],
    ["tur", 6, 18],
  ]);
  expect(total.tiers).toMatchObject({ "w-ds": 7, t: 6 });
  expect(intent(["stats", "--as-is"], { input: TEXT }).stdout).toMatch(/^total +7 +0 +0 +- +0%/m);
});

test.each([
  [["--language", "welsh"], ["w-1"]],
  [["--language", "tur", "--lacks", "t"], ["t-6"]],
  [["--ungrammatical"], ["t-6"]],
  [
    ["--grammatical", "--has", "a", "--language", "cym,tur"],
    ["t-1", "t-2", "t-3", "t-4", "t-5", "w-1"],
  ],
  [
    ["--min-aligned", "60%"],
    ["t-1", "t-2", "t-3", "t-4", "t-5", "w-1"],
  ],
])("filter %j", (flags, ids) => {
  expect(idsIn(run("filter", ...flags).stdout)).toEqual(ids);
});

test("filter finds a tier that is not one of intent's by its id", () => {
  const input = enriched.replace("</igt>", '<tier id="tones" type="tones"/></igt>');
  expect(idsIn(intent(["filter", "--as-is", "--has", "tones"], { input }).stdout)).toEqual(["t-1"]);
});

test("split by language loses no IGT", () => {
  const folder = folderWith();
  run("split", "--by", "language", "-o", folder);
  expect(readdirSync(folder)).toEqual(["cym.xml", "tur.xml"]);
  expect(idsIn(readFileSync(join(folder, "tur.xml"), "utf8"))).toHaveLength(6);
});

test("split deals by its ratios, the same for the same seed", () => {
  const input = records("t", "Turkish (tur)", Array(30).fill(TURKISH[0])).join("\n");
  const parts = (seed) => {
    const folder = folderWith();
    intent(["split", "-o", folder, "--seed", seed], { input });
    return ["train", "dev", "test"].map((name) => idsIn(readFileSync(join(folder, `${name}.xml`), "utf8")));
  };
  const first = parts("1");
  expect(first.map((ids) => ids.length)).toEqual([24, 3, 3]);
  expect(new Set(first.flat()).size).toBe(30);
  expect(parts("1")).toEqual(first);
  expect(parts("2")).not.toEqual(first);
});

test("a language's name cannot lead out of the folder", () => {
  const folder = folderWith();
  intent(["split", "--by", "language", "-o", folder], { input: records("x", "../../up", WELSH).join("") });
  expect(readdirSync(folder)).toEqual(["und-______up.xml"]);
});

test.each([
  [["--gram", "pl"], ["t-3 Kedi-ler"]],
  [["--word", "süt", "--gram", "LOC"], ["t-6 süt-te"]],
  [
    ["--gloss", "saw"],
    ["t-2 gör-dü.", "w-1 Gwel-odd"],
  ],
  [["--tag", "adj"], ["t-2 büyük"]],
  [["--relation", "obj", "--after-head"], ["w-1 gi."]],
  [["--gram", "ACC", "--relation", "obj", "--head-gram", "NEG", "--before-head"], ["t-3 balığ-ı"]],
  [["--construction", "passive"], ["t-4"]],
  [["--construction", "question"], ["t-5"]],
  [["--construction", "negation"], ["t-3"]],
  [["--construction", "crossing"], []],
])("search %j", (flags, expected) => {
  const found = json("search", ...flags).map(({ id, matches }) =>
    [id.slice(3), ...matches.map(({ text }) => text)].join(" "),
  );
  expect(found).toEqual(expected);
});

test("search finds relative clauses and crossing arcs", () => {
  const input = records("x", "Latin (lat)", [
    ["magn-am puer vidit domum", "big-ACC boy.NOM see.PST house.ACC", "The boy saw a big house."],
    ["puer qui dormit venit", "boy.NOM who.NOM sleep.PRS come.PST", "The boy who sleeps came."],
  ]).join("\n");
  const tree = ["w4", "w3", "", "w3"].map(
    (head, i) => `<item id="d${i + 1}" dep="w${i + 1}"${head && ` head="${head}"`}/>`,
  );
  const segmented = intent(["segment"], { input }).stdout;
  const corrected = segmented.replace(
    "</igt>",
    `<tier id="d" type="dependencies" dep="w" head="w">${tree.join("")}</tier></igt>`,
  );
  const found = (name) =>
    idsIn(intent(["search", "--construction", name, "--to", "xigt"], { input: corrected }).stdout);
  expect([found("crossing"), found("relative-clause")]).toEqual([["x-1"], ["x-2"]]);
});

test("search marks the word, and refuses an empty question", () => {
  expect(run("search", "--gram", "PASS").stdout).toContain("  door  open-PASS-PST\n        ^^^\n");
  expect(run("search")).toMatchObject({ status: 2, stderr: expect.stringContaining("say what to look for") });
});

test("typology gives the order with its evidence, and unknown on one example", () => {
  const [welsh, turkish] = json("typology");
  expect(turkish).toMatchObject({
    code: "tur",
    wordOrder: "SOV",
    marked: { case: { value: ["ACC"] }, tense: { value: ["PST"] } },
  });
  expect(turkish.orders.clause.counts[0]).toMatchObject({
    value: "SOV",
    count: 3,
    examples: ["igtt-1", "igtt-2", "igtt-3"],
  });
  expect(turkish.orders.adjectiveNoun).toMatchObject({ value: "unknown", counts: [{ value: "Adj-N", count: 1 }] });
  expect(welsh).toMatchObject({ code: "cym", wordOrder: "unknown" });
  expect(run("typology").stdout).toMatch(/word order +SOV +SOV 3 \(igtt-1\)/);
});

const orderOf = (examples) =>
  JSON.parse(intent(["typology", "--json"], { input: records("w", "Welsh (cym)", examples).join("\n") }).stdout)[0]
    .wordOrder;

test("typology knows a verb-initial language", () => {
  const more = [
    ["Pryn-odd y dyn gar.", "buy-PST the man car", "The man bought a car."],
    ["Yf-odd y gath laeth.", "drink-PST the cat milk", "The cat drank milk."],
  ];
  expect(orderOf([...WELSH, ...more])).toBe("VSO");
});

test("questions and clauses that a wh-word opens are no evidence of the basic order", () => {
  const questions = Array(15).fill(["Kupi li Ivan kola?", "buy.PST Q Ivan car", "Did Ivan buy a car?"]);
  const embedded = Array(15).fill(["na kogo dade Ivan kola", "to whom give.PST Ivan car", "to whom Ivan gave a car"]);
  expect(orderOf([...questions, ...embedded])).toBe("unknown");
});

test("grammar reads rules off the trees of each language", () => {
  const [welsh, turkish] = json("grammar");
  expect(welsh.rules).toContainEqual(expect.objectContaining({ left: "S", right: ["VBD", "NP", "NP"], count: 1 }));
  expect(turkish.rules.find(({ left }) => left === "S").right).toEqual(["NP", "VP"]);
});

test("lexicon lists morphemes with their glosses and tags", () => {
  expect(json("lexicon", "--min-count", "3")[1].morphemes).toEqual([
    {
      morpheme: "çocuk",
      count: 3,
      glosses: [{ gloss: "child", count: 3 }],
      tags: [{ tag: "NOUN", count: 3 }],
      examples: ["igtt-1", "igtt-5", "igtt-6"],
    },
  ]);
});
