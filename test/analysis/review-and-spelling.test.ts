import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findingsFor } from "../../src/analysis/search/match.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { igtToXml } from "../../src/xigt/xml-writer.js";
import { dogs, edited, enriched } from "../editor/fixtures.js";
import { folderWith, intent } from "../run-cli.js";
import { addNote, markChecked } from "../stored.js";

const corpusOf = (igts) =>
  `<xigt-corpus>${igts.map((igt, i) => igtToXml({ ...igt, id: `i${i + 1}` })).join("")}</xigt-corpus>`;

test.each([
  ["Kitabı okudum.", "kitabı", [0]],
  ["Kitabı okudum.", "OKUDUM", [1]],
  ["Kitabı okudum.", "kitapı", [0]],
  ["Kitabı okudum.", "kitab", undefined],
  ["Ki tabı okudum.", "okudum", [1]],
  ["Kitabı okuy dum.", "dum", [1]],
])("in %j, the word %j is found at %j", async (unsegmented, word, found) => {
  const igt = await enriched("kitap-ı oku-du-m", "book-ACC read-PST-1SG", "I read the book.");
  addNote(igt, "unsegmented", unsegmented);
  expect(findingsFor({ word })(decode(igt)).hits[0]?.found.map(({ position }) => position)).toEqual(found);
});

test("a relation that does not exist is an error, unless the corpus has it", async () => {
  const output = join(folderWith(), "found.xml");
  const refused = intent(["search", "--relation", "nsbj", "-o", output], { input: corpusOf([await dogs()]) });
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringMatching(/no relation "nsbj".*mean nsubj\?/)]);
  expect(existsSync(output)).toBe(false);

  const { igt } = await edited(await dogs(), { kind: "relation", side: "w", word: 0, label: "nsbj" });
  const count = (relation) => intent(["search", "--relation", relation, "--count"], { input: corpusOf([igt]) }).stdout;
  expect(["nsbj", "vocative"].map(count)).toEqual(["1\n", "0\n"]);
});

test("stats and filter know what is draft, edited and checked", async () => {
  const checked = await dogs();
  markChecked(checked);
  const { igt } = await edited(await dogs(), { kind: "tag", over: "w", word: 0, label: "PROPN" });
  const input = corpusOf([await dogs(), igt, checked, await dogs()]);
  expect(intent(["stats"], { input }).stdout).toMatch(/draft +edited +checked\n.* 2 +1 +1\n/);
  const kept = intent(["filter", "--status", "edited,checked"], { input }).stdout;
  expect(kept.match(/(?<=<igt id=")\w+/g)).toEqual(["i2", "i3"]);
});

test("filter takes what a person checked as certain", async () => {
  const checked = await dogs();
  markChecked(checked);
  const kept = intent(["filter", "--min-confidence", "1"], { input: corpusOf([await dogs(), checked]) }).stdout;
  expect(kept.match(/(?<=<igt id=")\w+/g)).toEqual(["i2"]);
});
