import { describe, expect, test } from "vitest";
import { example, normalized } from "./example.js";

const ALI_CAME = ["L|Ali geldi", "G|Ali came", "T|Ali came."];

describe("retagging", () => {
  test("splitSharedLines", () => {
    expect(normalized("L-T|Ali geldi   'Ali came.'", "G|Ali came")).toEqual(ALI_CAME);
    expect(normalized("L|Ali geldi   ‘Ali came.’", "G|Ali came")).toEqual(ALI_CAME);
    expect(normalized("L-T|ev ‘house’", "L-T|su ‘water’")).toEqual(["L|ev", "T|house", "L|su", "T|water"]);
    expect(normalized("L-G|ev-de     house-LOC")).toEqual(["L|ev-de", "G|house-LOC"]);
  });

  test("demoteWordlessLines", () => {
    expect(normalized("L|(4) b.", "G|    Ali came")).toEqual(["G|Ali came", "M|(4) b."]);
  });

  test("promoteGlossedLine", () => {
    expect(normalized("L|as shown here.", "M|(2) Ali geldi", "G|    Ali came", "T|Ali came.")).toEqual([
      ...ALI_CAME,
      "M|as shown here.",
    ]);
  });

  test("demoteIntroduction", () => {
    expect(normalized("L|Consider this", "L|(2) Ali geldi", "G|    Ali came", "T|Ali came.")).toEqual([
      ...ALI_CAME,
      "M|Consider this",
    ]);
  });

  test("retagQuotedLines", () => {
    expect(normalized("L|Ali geldi", "G|Ali came", "G|‘Ali came.’")).toEqual(ALI_CAME);
  });

  test("a starred tag counts as the tag", () => {
    expect(normalized("*L|Ali geldi", "*G+CR|Ali came", "*T|Ali came.")).toEqual(ALI_CAME);
  });
});

describe("wrapped lines", () => {
  test("pairs and translations are rejoined", () => {
    const { linesOf, view } = example(
      "L|(1) Ali dün",
      "G|    Ali yesterday",
      "L|    geldi",
      "G|    came",
      "T|    'Ali came",
      "T|    yesterday.'",
    );
    expect(linesOf("n")).toEqual(["L|Ali dün geldi", "G|Ali yesterday came", "T|Ali came yesterday."]);
    expect(view.tier("n").items[0].attributes).toMatchObject({ alignment: "c1,c3", line: "1 3" });
  });

  test("columns survive where the counts differ", () => {
    expect(normalized("L|Ali dün", "G|    yesterday", "L|geldi", "G|came")).toEqual([
      "L|Ali dün        geldi",
      "G|    yesterday  came",
    ]);
  });

  test("a lettered pair is another example", () => {
    expect(normalized("L|a. geldi", "G|   came", "L|b. gitti", "G|   went")).toEqual([
      "L|geldi",
      "G|came",
      "L|gitti",
      "G|went",
    ]);
  });

  test("the glosses go with the segmented line, though its spelling has as many words as they", () => {
    const lines = normalized("L|Ev de yandı", "L|ev=de yan-dı", "G|house=too burn down-PST");
    expect(lines[0]).toBe("L|ev=de yan-dı");
  });

  test("a speaker's name left of the glosses, and brackets around one word, are no part of the sentence", () => {
    expect(normalized("L|Ayşe: kedi [uyudu]", "G|      cat  slept")).toEqual(["L|kedi uyudu", "G|cat slept"]);
    expect(normalized("L|Ayşe: uyudu", "G|Ayşe  slept")[0]).toBe("L|Ayşe: uyudu");
  });

  test("an unsegmented first line is set aside, also when wrapped", () => {
    const lines = ["L|(1) Evlerde", "L|    ev-ler-de", "G|    house-PL-LOC", "L|    yok.", "L|    yok", "G|    absent"];
    expect(normalized(...lines, "T+AC|    ‘Not in the houses.’      [rec12.031]")).toEqual([
      "L|ev-ler-de yok",
      "G|house-PL-LOC absent",
      "T|Not in the houses.",
      "M+AL|Evlerde",
      "M+AL|yok.",
      "M+AC|[rec12.031]",
    ]);
  });
});

describe("partSideBySide", () => {
  const TWO = ["L|ev-de", "G|house-LOC", "T|at home", "L|ev-den", "G|house-ABL", "T|from home"];

  test("at a letter", () => {
    expect(
      normalized("L|a. ev-de       b. ev-den", "G|   house-LOC      house-ABL", "T|   'at home'      'from home'"),
    ).toEqual(TWO);
  });

  test("at a second quotation", () => {
    expect(normalized("L+DB|ev-de       ev-den", "G+DB|house-LOC   house-ABL", "T+DB|‘at home’ ‘from home’")).toEqual(
      TWO,
    );
  });

  test("at a gap through every line", () => {
    expect(normalized("L+DB|ev-de       ev-den", "G+DB|house-LOC   house-ABL", "T+DB|at home     from home")).toEqual(
      TWO,
    );
  });

  test("wide columns under one translation are one example", () => {
    expect(normalized("L+DB|Ali      geldi", "G+DB|Ali      came", "T+DB|'Ali came.'")).toEqual(ALI_CAME);
  });
});
