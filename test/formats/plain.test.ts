import { expect, test } from "vitest";
import { entriesOf, glossed, language, lineTags, load, rawLines } from "./corpus.js";

const CATS = "Kedi-ler uyu-du.\ncat-PL sleep-PST\n'Cats slept.'\n";
const DOG = "Köpek havla-dı.\ndog bark-PST\n'The dog barked.'\n";

test.each([
  ["three lines", CATS, "L G T"],
  ["no quotes", "Kedi-ler uyu-du.\ncat-PL sleep-PST\nCats slept.", "L G T"],
  ["no grams", "el gato duerme\nthe cat sleeps\nThe cat is sleeping.", "L G T"],
  ["grams in lower case", "kedi-ler uyu-du\ncat-pl sleep-pst\ncats slept", "L G T"],
  ["no translation", "Kedi-ler uyu-du.\ncat-PL sleep-PST", "L G"],
  ["no glosses", "Kediler uyudu.\n'The cats slept.'", "L T"],
  ["no glosses or quotes", "Kediler uyudu.\nCats slept.", "L T"],
  ["an unsegmented line", `(1) Kediler uyudu.\n${CATS}`, "L L G T"],
  ["another script above", "猫が寝た。\nneko=ga ne-ta\ncat=NOM sleep-PST\nThe cat slept.", "L L G T"],
  ["a heading", `(1) Turkish (field notes)\n${CATS}`, "M L G T"],
  ["a number on its own line", `(1)\n${CATS}`, "M L G T"],
  ["a wrapped sentence", "Kedi-ler ev-de\ncat-PL house-LOC\nuyu-du.\nsleep-PST\n'Cats slept at home.'", "L G L G T"],
  [
    "grams only after the wrap",
    "bugün küçük kedi\ntoday small cat\nuyu-du\nsleep-PST\n'The small cat slept.'",
    "L G L G T",
  ],
  ["a wrapped translation", "Kedi-ler uyu-du.\ncat-PL sleep-PST\n'The cats all went\nto sleep.'", "L G T T"],
  ["parts of speech", "Kedi-ler uyu-du.\ncat-PL sleep-PST\nN V\n'Cats slept.'", "L G M T"],
  ["glosses in Spanish", "wasi-kuna-pi tiya-n\ncasa-PL-LOC vivir-3\n'Vive en las casas.'", "L G T"],
  ["Chinese with tones", "1. wo3 chi1 le fan4\n   I eat PFV rice\n   I ate rice.", "L G T"],
])("a typed example with %s", async (_, text, expected) => {
  expect((await load(text)).igts.map(lineTags)).toEqual([expected]);
});

test.each([
  ["blank lines", `${CATS}\n${DOG}`],
  ["no blank lines", CATS + DOG],
  ["numbers", `(1) ${CATS}(2) ${DOG}`],
  ["letters", `(1) a. ${CATS}    b. ${DOG}`],
  ["a blank line after every line", `${CATS}\n${DOG}`.replaceAll("\n", "\n\n")],
  ["a blank line above each translation", `${CATS}\n${DOG}`.replaceAll("\n'", "\n\n'")],
  ["a title", `Field notes, May\n\n${CATS}\n${DOG}`],
])("two examples with %s", async (_, text) => {
  const { igts } = await load(text);
  expect(igts.map(lineTags)).toEqual(["L G T", "L G T"]);
  expect(glossed(igts[1]).at(-1)).toBe("The dog barked.");
});

test("the segmented line is the one that is glossed", async () => {
  const { igt } = await load(`Kediler uyudu.\n${CATS}`);
  expect(withoutStops(glossed(igt))).toEqual(["Kedi-ler/cat-PL", "uyu-du/sleep-PST", "Cats slept"]);
});

const withoutStops = (cells: string[]) => cells.map((cell) => cell.replace(".", ""));

test("a heading names the language, and otherwise --language does", async () => {
  const { igts } = await load(`(1) Turkish\n${CATS}\n${DOG}`, { language: "gag" });
  expect(igts.map(language)).toEqual(["Turkish tur", "Gagauz gag"]);
});

test("a stray line is kept and reported", async () => {
  const { igts, warnings } = await load(`${CATS}\nask again tomorrow\n\n${DOG}`);
  expect(igts.map(lineTags)).toEqual(["L G T", "M", "L G T"]);
  expect(warnings).toEqual([expect.stringMatching(/^5: a line stands alone/)]);
});

test.each([
  [
    "prose",
    "This is just some text.\nIt has no examples here.\n\nNor does this paragraph,\nwhich is well-known too.\nThe end.",
  ],
  ["a short note", "hello world\nthis is\nnot IGT\n"],
  ["dialogue", 'She turned to the U.S.-born man.\nHe gave her the NATO-made key.\n"Take it," he said.\n'],
  [
    "Latin filler",
    "Lorem ipsum dolor sit amet,\nconsectetur adipiscing elit sed do\neiusmod tempor incididunt ut labore.\n",
  ],
  ["German prose", "Der Hund lief in den Garten.\nDie Katze schlief auf dem Dach.\nEs war ein warmer Tag.\n"],
  ["JavaScript", "const a = b.PL;\nconst c = d.SG;\nexport { a, c };\n"],
  ["Python", "import os\nimport sys\n\ndef main():\n    print(os.PATH)\n    return sys.ARGV\n"],
  ["a table", "name,age\nAda,36\nAlan,41\n"],
  ["settings", "host: xkcd\nport: open\n"],
  ["a log", "2024-01-01 12:00 INFO start-up\n2024-01-01 12:01 WARN disk-full\n"],
  ["random letters", "qwzx vbnk plm\nasdf hjkl zxcv\nuiop qwer tyui\n"],
  ["one line", "Kediler uyudu.\n"],
])("%s is in no known format", async (_, text) => {
  await expect(entriesOf(text)).rejects.toThrow(/no known format/);
});

test("--from sentences takes each line for a language line", async () => {
  const { igts } = await load("Kediler uyudu.\n\nKöpek havladı.\n", { from: "sentences" });
  expect(igts.map(lineTags)).toEqual(["L", "L"]);
  expect(igts.map(rawLines)).toEqual([["Kediler uyudu."], ["Köpek havladı."]]);
});
