import { expect, test } from "vitest";
import { example } from "../clean/example.js";

/** Each word with the gloss words that are aligned with it. */
function pairs(language, gloss) {
  const [{ words, glossWords }] = example(`L|${language}`, `G|${gloss}`).view.phrases;
  const glossOf = (position) => glossWords.filter(({ word }) => word === position).map(({ text }) => text);
  return words.map(({ text }, i) => `${text}=${glossOf(i).join(" ")}`);
}

test("by count, whatever the columns", () => {
  expect(pairs("Ali eve geldi.", "Ali      home came")).toEqual(["Ali=Ali", "eve=home", "geldi.=came"]);
});

test("punctuation on one line is passed over, and on both is paired", () => {
  expect(pairs("Ali , geldi ?", "Ali came ?")).toEqual(["Ali=Ali", ",=", "geldi=came", "?=?"]);
});

test("a placeholder is a gloss, and a full stop is not", () => {
  expect(pairs("Ali ya geldi", "Ali ??? came")).toEqual(["Ali=Ali", "ya=???", "geldi=came"]);
  expect(pairs("Ali geldi ya", "Ali came .")).not.toContain("ya=.");
});

test("by column, where words have no gloss", () => {
  const lines = ["Yuki ga  hon  o    yonda", "         book ACC  read.PST"];
  expect(pairs(...lines)).toEqual(["Yuki=", "ga=", "hon=book", "o=ACC", "yonda=read.PST"]);
  const { notes, warnings } = example(`L|${lines[0]}`, `G|${lines[1]}`);
  expect([notes("pairing"), notes("unpaired-words"), warnings]).toEqual([["by column"], ["Yuki ga"], []]);
});

test("by column, where a gloss has two words and the columns drift", () => {
  expect(pairs("Ali  dün        çıktı      evden", "Ali yesterday    went out    house.ABL")).toEqual([
    "Ali=Ali",
    "dün=yesterday",
    "çıktı=went out",
    "evden=house.ABL",
  ]);
});

test("with no columns nothing is paired, and a warning says so", () => {
  const { view, notes, warnings } = example("L|Ali evden çıktı", "G|Ali from the house left");
  expect(view.phrases[0].glossWords.map(({ word }) => word)).toEqual(new Array(5).fill(undefined));
  expect(warnings).toEqual([expect.stringContaining("words (3) and glosses (5) of p1 are left unpaired")]);
  expect(notes("unpaired-glosses")).toEqual(["Ali from the house left"]);
});

test("exact columns outweigh all else", () => {
  expect(pairs("evlerimizden o  çıktı", "from         he went out")).toEqual([
    "evlerimizden=from",
    "o=he",
    "çıktı=went out",
  ]);
});
