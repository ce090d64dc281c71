import fc from "fast-check";
import { expect, test } from "vitest";
import {
  ExpressionError,
  idsOf,
  parseExpression,
  resolveExpression,
  spanExpression,
} from "../../src/xigt/expression.js";

const texts = { w1: "kedi-ler", w2: "uyudu", "m1.1": "𐌰𐌱𐌲" };
const resolve = (expression) => resolveExpression(expression, (id) => texts[id]);

test.each([
  ["w1", "kedi-ler"],
  ["w1[0:4]", "kedi"],
  ["w1[0:4+5:8]", "kediler"],
  ["w1[0:4,5:8]", "kedi ler"],
  ["w1[5:]+w2[:2]", "leruy"],
  ["w1[-3:],w2", "ler uyudu"],
  ["w1 w2", "kedi-ler uyudu"],
  ["m1.1[1:2]", "𐌱"],
])("%s selects %s", (expression, text) => {
  expect(resolve(expression)).toBe(text);
});

test.each(["w1[", "w1[]", "w1[1]", "w1[a:b]", "w1,", "+w1", "1w", "w1[0:1,]", "w1[0:1]w2"])(
  "%s is malformed",
  (text) => {
    expect(() => parseExpression(text)).toThrow(ExpressionError);
  },
);

test("each id is listed once", () => {
  expect(idsOf("w1[0:2+5:7],w2")).toEqual(["w1", "w2"]);
});

test("any string parses or is refused as an expression", () => {
  const text = fc.string({ unit: fc.constantFrom(..."w1[]:,+-. é"), maxLength: 30 });
  fc.assert(
    fc.property(text, (expression) => {
      try {
        for (const { id } of parseExpression(expression)) expect(id).toMatch(/^\p{L}/u);
      } catch (error) {
        expect(error).toBeInstanceOf(ExpressionError);
      }
    }),
    { seed: 2, numRuns: 2000 },
  );
});

test("a written span selects the same text again, whatever the script", () => {
  const text = fc.string({ unit: "binary", maxLength: 6 });
  fc.assert(
    fc.property(text, text, text, (before, part, after) => {
      const whole = before + part + after;
      const span = spanExpression({ id: "p1", text: whole }, before.length, before.length + part.length);
      expect(resolveExpression(span, () => whole)).toBe(part);
    }),
    { seed: 3 },
  );
});
