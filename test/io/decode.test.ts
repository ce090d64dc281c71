import { gzipSync } from "node:zlib";
import fc from "fast-check";
import iconv from "iconv-lite";
import { describe, expect, test } from "vitest";
import { decodeBytes } from "../../src/io/decode.js";
import { read } from "../../src/io/read.js";
import { GERMAN, THREE } from "../odin-text.js";

async function* inChunks(bytes: Uint8Array, size: number) {
  for (let start = 0; start < bytes.length; start += size) yield bytes.subarray(start, start + size);
}

async function readAll(source, options = {}) {
  const igts = [];
  const warnings = [];
  for await (const entry of read(source, { ...options, onWarning: (warning) => warnings.push(warning) })) {
    if (entry.kind === "igt") igts.push(entry.igt);
  }
  return { igts, warnings };
}

async function decoded(...parts: Buffer[]) {
  const warnedLines = [];
  const text = await decodeBytes(Buffer.concat(parts), { warn: (_message, line) => warnedLines.push(line) });
  return { text, warnedLines };
}

const utf8 = (text: string) => Buffer.from(text);
const legacy = (text: string) => iconv.encode(text, "windows-1252");

const SAVED_AS = {
  "UTF-8 with a BOM": utf8(`\uFEFF${THREE}`),
  "UTF-16LE with a BOM": iconv.encode(`\uFEFF${THREE}`, "utf-16le"),
  "UTF-16BE with a BOM": iconv.encode(`\uFEFF${THREE}`, "utf-16be"),
  "UTF-16LE without one": iconv.encode(THREE, "utf-16le"),
  "UTF-16BE without one": iconv.encode(THREE, "utf-16be"),
  "UTF-32 with a BOM": iconv.encode(`\uFEFF${THREE}`, "utf-32le"),
  "Windows-1252": legacy(THREE),
  CRLF: utf8(THREE.replaceAll("\n", "\r\n")),
  CR: utf8(THREE.replaceAll("\n", "\r")),
  "Windows-1252 with CR": legacy(THREE.replaceAll("\n", "\r")),
  gzip: gzipSync(THREE),
  "lower-case tags": utf8(THREE.replace(/tag=.|L G T/g, (tags) => tags.toLowerCase())),
  "no blank lines": utf8(THREE.replaceAll("\n\n", "\n").trimEnd()),
  "a blank line after every line": utf8(THREE.replaceAll("\n", "\n\n")),
  "a title on top": utf8(`Examples for chapter 2\n\n${THREE}`),
};

describe.each(Object.entries(SAVED_AS))("a file saved with %s", (name, bytes) => {
  test.each([1, 7, 4096])("reads like the clean one, in chunks of %i bytes", async (size) => {
    const clean = await readAll(utf8(THREE));
    expect(clean.igts).toHaveLength(3);
    const guess = { file: "<input>", line: 3, message: expect.stringContaining("read as Windows-1252") };
    const warnings = name.startsWith("Windows-1252") ? [guess] : [];
    expect(await readAll(inChunks(bytes, size))).toEqual({ igts: clean.igts, warnings });
  });
});

test("Windows-1252 is recognised after a megabyte of ASCII", async () => {
  const text = `${"plain line\n".repeat(100_000)}Bäcker ‘baker’\n`;
  expect(await decoded(legacy(text))).toEqual({ text, warnedLines: [100_001] });
});

test("a stray byte in UTF-8 spoils nothing else, and is reported with its line", async () => {
  expect(await decoded(utf8("niña\nsüt "), legacy("é"), utf8("\nçay\n"))).toEqual({
    text: "niña\nsüt é\nçay\n",
    warnedLines: [2],
  });
});

test("a stray byte before any UTF-8 does not turn the rest to mojibake", async () => {
  expect(await decoded(legacy("café\n"), utf8("niña\nçay\n"))).toEqual({
    text: "café\nniña\nçay\n",
    warnedLines: [1, 2],
  });
});

test("Windows-1252 that happens to be valid UTF-8 on one line stays Windows-1252", async () => {
  const text = "süß\nGäste\nBäcker\nFuß’\n";
  expect((await decoded(legacy(text))).text).toBe(text);
});

test("a character may lie across the pieces of a very long line", async () => {
  const text = "語𐌰é".repeat(60_000);
  expect(await decoded(utf8(text))).toEqual({ text, warnedLines: [] });
});

test("--encoding overrides the guess", async () => {
  expect(await decodeBytes(iconv.encode("кошка", "koi8-r"), { encoding: "koi8-r" })).toBe("кошка");
  await expect(decodeBytes(utf8("x"), { encoding: "runes" })).rejects.toThrow('no encoding "runes"');
});

test("XML is read in the encoding that it declares, unless it was saved again as UTF-8", async () => {
  const xml = (encoding: string, text: string) => `<?xml version="1.0" encoding="${encoding}"?><a>${text}</a>`;
  expect(await decodeBytes(iconv.encode(xml("ISO-8859-2", "żółw"), "iso-8859-2"))).toContain("żółw");
  expect(await decodeBytes(utf8(xml("UTF-16", "żółw")))).toContain("żółw");
});

test("characters that XML forbids become U+FFFD as they are read", async () => {
  const { igts } = await readAll(utf8(GERMAN.replace("Bäcker", "B\x02cker\uFFFF")));
  expect(igts[0].tiers[0].items[0].text).toContain("B\uFFFDcker\uFFFD");
});

test("any line of Unicode survives any chunking, in UTF-8 and UTF-16", async () => {
  const line = fc.string({ unit: "grapheme" });
  const property = fc.asyncProperty(line, fc.integer({ min: 1, max: 9 }), fc.boolean(), async (text, size, wide) => {
    const bytes = Buffer.from(`doc_id=1 1 1 L\nline=1 tag=L:${text}\n`, wide ? "utf16le" : "utf8");
    expect((await readAll(inChunks(bytes, size))).igts[0].tiers[0].items[0].text).toBe(text);
  });
  await fc.assert(property, { seed: 1, numRuns: 100 });
});
