import { expect, test } from "vitest";
import { languageOf } from "../../src/languages/language.js";
import { readOdin } from "../example/fixtures.js";
import { notesOf } from "../stored.js";

const CLEAN = `doc_id=9 4 6 L G T+AC
language: Turkish (tur)
checked: twice
line=4 tag=L:  (1) Köpek havla-dı.
line=5 tag=G:      dog   bark-PST\t
line=6 tag=T+AC:   'The dog barked: loudly.'

doc_id=9 8 9 L G
language: Turkish (tur)
line=8 tag=L:ev-ler
line=9 tag=G:house-PL
`;

async function withWarnings(text) {
  const warnings = [];
  const igts = await readOdin(text, { warn: (message, line) => warnings.push(`${line}: ${message}`) });
  return { igts, warnings, raw: igts.map((igt) => igt.tiers[0].items.map((item) => item.text)) };
}

test("a record becomes an IGT whose raw tier is the input", async () => {
  const { igts, raw, warnings } = await withWarnings(CLEAN);
  expect(igts.map(({ id }) => id)).toEqual(["igt9-1", "igt9-2"]);
  expect(igts[0].attributes).toEqual({ "doc-id": "9", "line-range": "4-6", "tag-types": "L G T+AC" });
  expect(raw[0]).toEqual(["  (1) Köpek havla-dı.", "      dog   bark-PST\t", "   'The dog barked: loudly.'"]);
  expect(languageOf(igts[0])).toEqual({ name: "Turkish", code: "tur" });
  expect(notesOf(igts[0], "header")).toEqual([{ name: "header", attributes: { name: "checked" }, text: "twice" }]);
  expect(warnings).toEqual([]);
});

test.each([
  ["no blank lines", CLEAN.replace("\n\n", "\n")],
  ["double spacing", CLEAN.replaceAll("\n", "\n\n")],
  ["a title", `Turkish examples\nsource: my notes\n\n${CLEAN}`],
  ["lower-case tags", CLEAN.replace(/tag=[^:]+|(?<=doc_id=).*/g, (text) => text.toLowerCase())],
  ["no last line end", CLEAN.trimEnd()],
])("%s changes nothing", async (_name, text) => {
  expect(await readOdin(text)).toEqual(await readOdin(CLEAN));
});

test("a damaged line is kept raw and reported with its line", async () => {
  const { raw, warnings } = await withWarnings(CLEAN.replace("line=5 tag=G:", "line=5 G"));
  expect(raw[0][1]).toBe("line=5 G      dog   bark-PST\t");
  expect(raw).toHaveLength(2);
  expect(warnings).toEqual([expect.stringMatching(/^5: a line is not of the form/)]);
});

test("a record that lost its header is still its own IGT", async () => {
  const { raw, warnings } = await withWarnings(CLEAN.replace(/doc_id=9 8.*\n.*\n/, ""));
  expect(raw[1]).toEqual(["ev-ler", "house-PL"]);
  expect(warnings).toEqual([expect.stringMatching(/^8: the record has no doc_id/)]);
});

test("a header with no lines is kept and reported", async () => {
  const { igts, warnings } = await withWarnings(`doc_id=3 x y\n\n${CLEAN}`);
  expect(igts).toHaveLength(3);
  expect(notesOf(igts[0], "header")[0].text).toBe("doc_id=3 x y");
  expect(warnings).toHaveLength(2);
});

test("the language option fills in only where the record is silent", async () => {
  const igts = await readOdin(CLEAN.replace("language: Turkish (tur)\n", ""), { language: "Finnish" });
  expect(igts.map((igt) => languageOf(igt).code)).toEqual(["fin", "tur"]);
});
