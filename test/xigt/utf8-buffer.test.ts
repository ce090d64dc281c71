import fc from "fast-check";
import { expect, test } from "vitest";
import { escapeAttribute } from "../../src/xigt/escape.js";
import { markup, markupTable, Utf8Buffer } from "../../src/xigt/utf8-buffer.js";

test("the bytes are those of the joined text, wherever the buffer has to grow", () => {
  const text = fc.string({ unit: fc.constantFrom(..."ab <\x7fé𐌰"), maxLength: 20 });
  fc.assert(
    fc.property(fc.integer({ min: 4000, max: 4100 }), text, text, text, (filled, before, value, after) => {
      const out = new Utf8Buffer();
      for (let i = 0; i < filled; i++) out.writeMarkup(markup("x"));
      out.writeBetween(markup(before), value, markup(after), escapeAttribute);
      out.writeMarkup(markup(after), markup(before));
      const expected = "x".repeat(filled) + before + escapeAttribute(value) + after + after + before;
      expect(out.takeText()).toBe(expected);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test("bytes that were taken are not changed by later writing", () => {
  const out = new Utf8Buffer();
  out.write("kedi");
  const taken = out.takeBytes();
  out.write("köpek");
  expect([Buffer.from(taken).toString(), out.takeText()]).toEqual(["kedi", "köpek"]);
});

test("a table of markup does not grow without bound", () => {
  const table = markupTable((name) => `<${name}>`);
  const first = table("a");
  expect(table("a")).toBe(first);
  for (let i = 0; i < 1000; i++) table(`n${i}`);
  expect(table("a")).not.toBe(first);
  expect(table("a")).toEqual(first);
});
