import { expect, test } from "vitest";
import { glossed, load, morphemes, notes, rawLines, save, tags } from "./corpus.js";

const sfm = String.raw;

test("\\t \\m \\g \\l records; punctuation is no word", async () => {
  const { igts } = await load(sfm`\t Kediler uyudu.
\m Kedi-ler uyu-du .
\g cat-PL sleep-PST .
\l Cats slept.

\t Gel!
\m gel
\g come
\l Come!`);
  expect(igts.map(glossed)).toEqual([
    ["Kedi-ler/cat-PL", "uyu-du/sleep-PST", "Cats slept."],
    ["gel/come", "Come!"],
  ]);
  expect(notes(igts[0], "unsegmented")).toEqual(["Kediler uyudu."]);
});

test("a wrapped record with spaced morphemes, parts of speech and other fields", async () => {
  const { igts, igt, warnings } = await load(sfm`\_sh v3.0  400  Text

\id Cats
\ref cats.001
\tx Kediler    evde
\mb kedi -ler  ev    -de
\ge cat  -PL   house -LOC
\gn kedi -ÇOĞ  ev    -BUL
\ps n    -sfx  n     -case

\tx uyudu.
\mb uyu   -du
\ge sleep -PST
\ps v     -sfx

\ft The cats slept
at home.
\nt Said twice.`);
  expect([igts.length, warnings]).toEqual([1, []]);
  expect(glossed(igt)).toEqual(["kedi-ler/cat-PL", "ev-de/house-LOC", "uyu-du/sleep-PST", "The cats slept at home."]);
  expect(tags(igt)).toEqual(["n", "n", "v"]);
  expect(notes(igt, "field")).toEqual(["cats.001", "kedi -ÇOĞ  ev    -BUL", "Said twice.", "v3.0  400  Text", "Cats"]);
});

test("columns in bytes place a gap, a gloss of two words and a compound", async () => {
  const { igt } = await load(sfm`\tx çöpçü       şu  gökyüzü
\mb çöp     -çü şu  gök yüzü
\ge old junk  -AG        sky  face`);
  expect(morphemes(igt)).toEqual(["çöp/old junk", "çü/AG", "gök/sky", "yüzü/face"]);
  expect(glossed(igt)[2]).toBe("gök-yüzü/sky-face");
});

test("a hyphen within one morpheme's gloss does not divide it", async () => {
  const { igt } = await load("\\mb kayın -ım\n\\ge brother-in-law -1SG\n\\ft my brother-in-law");
  expect(morphemes(igt)).toEqual(["kayın/brother-in-law", "ım/1SG"]);
});

test("records need no translation, and no blank line", async () => {
  expect((await load("\\m ev-de\n\\g house-LOC\n\n\\m gel\n\\g come\n")).igts).toHaveLength(2);
  expect((await load("\\m ev-de\n\\g house-LOC\n\\l at home\n\\m gel\n\\g come\n\\l come")).igts).toHaveLength(2);
});

const OWN = "\\satz evde\n\\teile ev-de\n\\glosse house-LOC\n\\frei at home\n";

test.each(["text=satz,morphemes=teile,gloss=glosse,translation=frei", "\\satz \\teile \\glosse \\frei"])(
  "--markers %s",
  async (markers) => {
    expect(glossed((await load(OWN, { markers })).igt)).toEqual(["ev-de/house-LOC", "at home"]);
  },
);

test("markers that their content explains need no flag", async () => {
  expect(glossed((await load(OWN)).igt)).toEqual(["ev-de/house-LOC", "at home"]);
});

test("other unknown markers are named, with the flag that reads them", async () => {
  await expect(load("\\aa evde\n\\bb ev de da\n")).rejects.toThrow(/found \\aa \\bb.*--markers text=/);
  await expect(load(OWN, { markers: "colour=satz" })).rejects.toThrow(/cannot read "colour=satz"/);
});

test("a record with no sentence is kept raw, and reported with its line", async () => {
  const { igts, warnings } = await load("\\ref 1\n\\tx gel\n\\ge come\n\n\\ref 2\n\\ft Lost.\n");
  expect(rawLines(igts[1])).toEqual(["\\ref 2", "\\ft Lost."]);
  expect(warnings).toEqual([expect.stringMatching(/^5: the record has no text/)]);
});

test("glosses that do not line up are not forced onto words", async () => {
  const { igt } = await load("\\m bir iki üç dört\n\\g one two\n\\l Numbers.");
  expect(glossed(igt)).toEqual(["bir", "iki", "üç", "dört", "Numbers."]);
});

const HOME = ["ev-de/house-LOC", "uyu-du/sleep-PST", "She slept at home."];
const sentenceOf = async (text: string) => {
  const { igts } = await load(text);
  const { text: conllu } = await save(igts, "conllu");
  const rows = conllu.match(/^\d+\t.*/gm)?.map((row) => row.split("\t")) ?? [];
  return { igts, conllu, words: rows.map((row) => `${row[1]}/${/Gloss=([^|]*)/.exec(row[9])?.[1] ?? ""}`) };
};

test("a failed parse is neither a word nor a judgment", async () => {
  const { igts, words } = await sentenceOf(
    "\\ref 1\n\\tx Zeynep  evde\n\\mb *Zeynep ev    -de\n\\ge ***     house -LOC\n\\ft Zeynep is at home.\n",
  );
  expect([words, igts[0].attributes.judgment]).toEqual([["Zeynep/", "evde/house-LOC"], undefined]);
});

test("the record marker is the one that opens the records", async () => {
  const record = (n: number) =>
    `\\nr ${n}\n\\mb ev-de uyu-du\n\\ge house-LOC sleep-PST\n\\rf Она спала дома.\n\\ft She slept at home.\n`;
  expect((await load([1, 2, 3].map(record).join("\n"))).igts.map(glossed)).toEqual([HOME, HOME, HOME]);
});

test("of two translations the English is taken, whatever its marker", async () => {
  const { igt } = await load(
    "\\mb ev-de uyu-du\n\\ge house-LOC sleep-PST\n\\ft Sie hat zu Hause geschlafen.\n\\fe She slept at home.\n",
  );
  expect(glossed(igt)).toEqual(HOME);
});

test("morphemes may be joined in one word and spaced in the next", async () => {
  const { igt } = await load("\\tx evde       uyudu\n\\mb ev    -de  uyu-du\n\\ge house -LOC sleep-PST\n");
  expect(morphemes(igt)).toEqual(["ev/house", "de/LOC", "uyu/sleep", "du/PST"]);
});

test.each([
  [
    "ELAN's Toolbox export",
    "\\_sh v3.0  400  ElanExport\n\n\\block 001\n\\ELANBegin 1.500\n\\ELANEnd 3.000\n\\ELANParticipant Ada\n\\tx@Ada evde uyudu\n\\mb@Ada ev-de uyu-du\n\\ge@Ada house-LOC sleep-PST\n\\ft@Ada She slept at home.\n",
  ],
  [
    "ELAN's tab export",
    [
      "tx\tAda\t1.5\t3.0\tevde uyudu",
      "mb\tAda\t1.5\t3.0\tev-de uyu-du",
      "ge\tAda\t1.5\t3.0\thouse-LOC sleep-PST",
      "ft\tAda\t1.5\t3.0\tShe slept at home.\n",
    ].join("\n"),
  ],
  [
    "Scription",
    "---\ntitle: Night\n---\n\n\\sp Ada\n\\t 1.500-3.000\n\\txn evde uyudu\n\\m ev-de uyu-du\n\\gl house-LOC sleep-PST\n\\tln She slept at home.\n",
  ],
])("%s is read with no flag, with its speaker and time", async (_, text) => {
  const { words, conllu } = await sentenceOf(text);
  expect(words).toEqual(["evde/house-LOC", "uyudu/sleep-PST"]);
  expect(conllu).toMatch(/(?=.*# speaker = Ada\n)(?=.*# start = 1500\n)(?=.*# text_en = She slept)/s);
});
