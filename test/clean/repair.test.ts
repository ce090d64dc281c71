import { expect, test } from "vitest";
import { example } from "./example.js";

const cleaned = (...lines) => example(...lines).linesOf("c");

test("normalizeCharacters: tabs, odd spaces and ligatures", () => {
  expect(cleaned("L|ab\tbalık\u00a0var\u200b ", "T|ﬁsh")).toEqual(["L|ab      balık var", "T|fish"]);
});

test("dropBlankLines", () => {
  expect(cleaned("L|ev", "B|   ", "G|house")).toEqual(["L|ev", "G|house"]);
});

test("removeMargin keeps the columns", () => {
  expect(cleaned("L|    (1) ev", "G|        house")).toEqual(["L|(1) ev", "G|    house"]);
});

test("mergeSplitLines: pieces go back by column, and keep their origins", () => {
  const { view, linesOf } = example("L+CR|         ev-e", "L+CR|(1) Ali        git-ti", "G   |    Ali  home  went");
  expect(linesOf("c")).toEqual(["L+CR|(1) Ali  ev-e  git-ti", "G|    Ali  home  went"]);
  expect(view.tier("c").items[0].attributes).toMatchObject({ alignment: "r1,r2", line: "1 2" });
});

test("mergeSplitLines: untagged pieces, where the lower begins further left", () => {
  expect(cleaned("L|     Ali geldi", "L|(7)")).toEqual(["L|(7)  Ali geldi"]);
});

test("mergeSplitLines leaves lines that stand one over the other", () => {
  expect(cleaned("L+CR|Evlerde", "L+CR|Ev-ler-de")).toEqual(["L+CR|Evlerde", "L+CR|Ev-ler-de"]);
});
