import { expect, test } from "vitest";
import { languageOf } from "../../src/languages/language.js";
import { LIMITS } from "../../src/limits.js";
import { readXigtJson } from "../../src/xigt/json-reader.js";
import type { CorpusEntry } from "../../src/xigt/model.js";
import { entriesOf, save } from "../formats/corpus.js";

const XML = `<?xml version="1.0" encoding="UTF-8"?>
<!-- above -->
<xigt-corpus id="c" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <metadata type="notes">
    <meta id="a">mixed <b>bold</b> text<!-- why --></meta>
  </metadata>
  <igt id="i1" doc-id="7">
    <metadata>
      <meta id="b">
        <dc:subject code="tur">Turkish</dc:subject>
      </meta>
    </metadata>
    <tier id="p" type="phrases">
      <item id="p1" type="x" line="3">"a" \\ ]}, 𐌰</item>
      <item id="p2">b<sub>i</sub></item>
    </tier>
    <extra/>
  </igt>
  <!-- between -->
  <igt id="i2">
  </igt>
</xigt-corpus>
`;

async function readInPieces(json: string, size = 1) {
  async function* pieces() {
    for (let at = 0; at < json.length; at += size) yield json.slice(at, at + size);
  }
  const entries: CorpusEntry[] = [];
  for await (const entry of readXigtJson(pieces())) entries.push(entry);
  return entries;
}

test("XML survives a trip through JSON, wherever the chunks break", async () => {
  const { text } = await save(await entriesOf(XML), "json");
  expect((await save(await readInPieces(text), "xigt")).text).toBe(XML);
});

test("the layout is that of xigtjson", async () => {
  const corpus = JSON.parse((await save(await entriesOf(XML), "json")).text);
  expect(corpus).toMatchObject({ id: "c", namespaces: { dc: "http://purl.org/dc/elements/1.1/" } });
  expect(corpus.igts[0].metadata).toEqual([
    {
      metas: [
        { id: "b", children: [{ name: "subject", namespace: "dc", attributes: { code: "tur" }, text: "Turkish" }] },
      ],
    },
  ]);
  expect(corpus.igts[0].tiers[0].items[0]).toEqual({
    id: "p1",
    type: "x",
    attributes: { line: "3" },
    text: '"a" \\ ]}, 𐌰',
  });
});

test("keys may come in any order, and names may carry their namespace", async () => {
  const subject = { name: "subject", namespace: "urn:dc", attributes: { "{urn:olac}code": "tur" }, text: "Turkish" };
  const corpus = {
    igts: [{ id: "i1", metadata: [{ metas: [{ children: [subject] }] }] }],
    namespaces: { dc: "urn:dc" },
  };
  const [header, entry] = await readInPieces(JSON.stringify(corpus, null, 2), 7);
  expect(header).toMatchObject({ header: { attributes: { "xmlns:dc": "urn:dc" } } });
  expect(entry.kind === "igt" && [languageOf(entry.igt), entry.line]).toEqual([{ name: "Turkish", code: "tur" }, 3]);
});

test.each(
  [
    ['{"igts":[\n{"id":"i1"},\n{"id":', /truncated/, 3],
    ['{"igts":[\n{"id":"i1",\n"tiers" []}]}', /malformed JSON/, 3],
    ['{"igts":[{},\n]}', /a comma with no value/, 2],
    ['{"igts":[\n{"tiers":3}]}', /"tiers" to be an array/, 2],
    ['{"igts":[\n{"attributes":{"a=\\"><x":"b"}}]}', /an XML name/, 2],
    ['{"igts":[]}\n{}', /text follows/, 2],
    ['{"name":"x"}', /"igts"/, 1],
    [`{"igts":[\n${"[".repeat(LIMITS.depth + 1)}`, /depth limit/, 2],
    [`{"igts":[\n"${"a".repeat(LIMITS.igtSize)}`, /size limit/, 2],
  ].map(([json, message, line]) => ({ json: json as string, message, line })),
)("refusal: $message", async ({ json, message, line }) => {
  await expect(readInPieces(json, 1 << 16)).rejects.toMatchObject({
    message: expect.stringMatching(message as RegExp),
    position: { line },
  });
});
