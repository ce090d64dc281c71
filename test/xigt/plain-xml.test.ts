import fc from "fast-check";
import { expect, test } from "vitest";
import { enrichText, format } from "../../src/index.js";
import { splitPlainIgt } from "../../src/xigt/plain-xml.js";
import { readXigtXml } from "../../src/xigt/xml-reader.js";
import { GERMAN, record } from "../odin-text.js";

const XML = format(
  await enrichText(GERMAN + record(2, "A & B (tur)", ["b<um>ili", "<AV>buy", '"Tom & I" bought']), {
    tiers: ["w", "gw", "tw-ps"],
  }),
  "xigt",
);

/** The entries, and then the fault. */
async function outcome(xml: string, chunkSize: number) {
  const entries: unknown[] = [];
  try {
    const chunks = (async function* () {
      for (let at = 0; at < xml.length; at += chunkSize) yield xml.slice(at, at + chunkSize);
    })();
    for await (const entry of readXigtXml(chunks)) entries.push(entry);
  } catch (error) {
    entries.push(error.message, error.position);
  }
  return entries;
}

test("our own output takes the quick way", () => {
  expect(XML.match(/<igt .*?<\/igt>/gs)?.map((igt) => splitPlainIgt(igt)?.[0].name)).toEqual(["igt", "igt"]);
});

test("however the XML is spoiled, the quick way gives what the full parser does", async () => {
  const pieces = [
    "<!-- <igt> -->",
    "<x/>",
    "&",
    "&#65;",
    "&amp;",
    "'",
    '"',
    ">",
    "<",
    "/",
    "\n",
    " ",
    "text",
    "</igt>",
    "<igt/>",
    "<igts>",
    "<tier/>",
    "<item/>",
    "<![CDATA[</igt>]]>",
    "",
  ];
  const change = fc.tuple(fc.nat(XML.length), fc.boolean(), fc.nat(3), fc.constantFrom(...pieces));
  await fc.assert(
    fc.asyncProperty(
      fc.array(change, { maxLength: 2 }),
      fc.constantFrom(1000, 8200, 100_000),
      async (changes, chunkSize) => {
        const xml = changes.reduce((text, [near, isAtTag, cut, piece]) => {
          const at = isAtTag ? text.indexOf("<", near) : near;
          return text.slice(0, at) + piece + text.slice(at + (isAtTag ? 0 : cut));
        }, XML);
        // In pieces this small, no `<igt` is ever seen whole.
        expect(await outcome(xml, chunkSize)).toEqual(await outcome(xml, 3));
      },
    ),
    { seed: 11, numRuns: 300 },
  );
});
