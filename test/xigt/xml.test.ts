import fc from "fast-check";
import { expect, test } from "vitest";
import { streamOf } from "../../src/formats/lines.js";
import { replaceForbidden } from "../../src/xigt/escape.js";
import { readXigtXml } from "../../src/xigt/xml-reader.js";
import { CORPUS_END, corpusStart, foreignToXml, igtToXml } from "../../src/xigt/xml-writer.js";
import { collect } from "../example/fixtures.js";

const read = (xml) => collect(readXigtXml(streamOf(xml)));
const toXml = ({ header, igt, node }) => (header ? corpusStart(header) : igt ? igtToXml(igt) : foreignToXml(node));

const UNUSUAL = `<?xml version="1.0" encoding="UTF-8"?>
<?xml-stylesheet href="a.css"?>
<!-- field trip -->
<xigt-corpus id="c" xmlns:x="urn:example">
  <metadata>
    <meta type="about">told by <x:name x:role="speaker">Ayşe</x:name> <x:b/> in May</meta>
  </metadata>
  <igt id="i1" x:checked="a &quot;lot&quot;&#10;">
    <tier id="q" type="prosody" xml:lang="tr">
      <metadata/>
      <item id="q1" type="tone">  H &amp; L &lt; </item>
      <item id="q2">L<x:boundary/>H</item>
      <!-- unsure -->
    </tier>
    <x:audio file="1.wav"/>
  </igt>
  <!-- end of tape -->
</xigt-corpus>
`;

test("what we do not understand is written back as it was", async () => {
  expect((await read(UNUSUAL)).map(toXml).join("") + CORPUS_END).toBe(UNUSUAL);
});

test("chunks may break anywhere", async () => {
  async function* byCharacter() {
    yield* UNUSUAL;
  }
  expect(await collect(readXigtXml(byCharacter()))).toEqual(await read(UNUSUAL));
});

test("any text stays text, but for the characters that XML forbids", async () => {
  const hostile = fc.string({
    unit: fc.constantFrom(..."<>&\"'\r\n\t ]a\f\0𐌰", "\ud800", "]]>", "&amp;"),
    minLength: 1,
  });
  await fc.assert(
    fc.asyncProperty(hostile, async (text) => {
      const tier = { id: "r", type: "odin", attributes: {}, items: [{ id: "r1", attributes: { tag: text }, text }] };
      const [, { igt }] = await read(
        corpusStart() + igtToXml({ id: "i", attributes: {}, metadata: [], tiers: [tier] }) + CORPUS_END,
      );
      const kept = replaceForbidden(text);
      expect(igt.tiers[0].items[0]).toEqual({ id: "r1", attributes: { tag: kept }, text: kept });
    }),
    { seed: 4 },
  );
  expect(replaceForbidden("a\f𐌰\ud800")).toBe("a\uFFFD𐌰\uFFFD");
});

test("truncated XML delivers its whole IGT, then names the line and column", async () => {
  const ids = [];
  const reading = async () => {
    for await (const { igt } of readXigtXml(streamOf('<xigt-corpus>\n<igt id="i1"/>\n<igt id="i2"><tier>')))
      ids.push(igt?.id);
  };
  await expect(reading()).rejects.toMatchObject({
    message: expect.stringMatching(/truncated/),
    position: { line: 3, column: 19 },
  });
  expect(ids).toContain("i1");
});

test("an entity declared in a DOCTYPE is not expanded", async () => {
  const xml = '<!DOCTYPE xigt-corpus [<!ENTITY cat "kedi">]><xigt-corpus><igt id="i1">&cat;</igt></xigt-corpus>';
  await expect(read(xml)).rejects.toThrow(/not expanded/);
});

test("deep nesting is refused by the limit's name", async () => {
  await expect(read(`<xigt-corpus>${"<a>".repeat(200)}`)).rejects.toThrow(/depth limit of 100/);
});

test("other XML is told what was expected", async () => {
  await expect(read("<html/>")).rejects.toThrow(/expected Xigt's <xigt-corpus>, but found <html>/);
});
