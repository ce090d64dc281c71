import { describe, expect, test } from "vitest";
import { Scoreboard } from "../../src/analysis/eval/evaluation.js";
import { matchTokens } from "../../src/analysis/eval/match-tokens.js";
import { scoreIgt } from "../../src/analysis/eval/score-igt.js";
import { readExamples } from "../../src/io/read.js";
import { faultOf } from "../../tools/training/eval/benchmarks.js";
import { type Answers, corpus, exampleOf, GOLD, WRONG } from "./corpus.js";

async function figures(gold: Answers, output: Answers) {
  const board = new Scoreboard();
  board.add(scoreIgt(await exampleOf(gold), await exampleOf(output)));
  return board.figures;
}

test("an example that names no language is scored under its corpus's", async () => {
  const language = '<metadata><meta type="language" iso-639-3="tur"/></metadata>';
  const xml = corpus(GOLD).replace(language, "").replace("<igt ", `${language}<igt `);
  expect((await readExamples(Buffer.from(xml)).next()).value.language.code).toBe("tur");
});

describe("scoring", () => {
  test("counts links, heads, labels and the twelve tags, but not punctuation", async () => {
    expect(await figures(GOLD, WRONG)).toEqual({
      igt: 1,
      align_p: 50,
      align_r: 66.7,
      align_f: 57.1,
      source_uas: 66.7,
      source_las: 33.3,
      pos: 66.7,
    });
  });

  test("takes a missing answer as a wrong one", async () => {
    expect(await figures(GOLD, { words: "kazlar/goose-PL" })).toMatchObject({ align_f: 0, source_uas: 0, pos: 0 });
  });

  test("leaves out a measure that the gold does not answer", async () => {
    expect(await figures({ words: "kazlar/goose-PL/NOUN" }, WRONG)).toEqual({ igt: 1, pos: 100 });
  });

  test("ignores the subtype of a label", async () => {
    const output = { ...GOLD, words: GOLD.words.replace("nsubj", "nsubj:pass") };
    expect((await figures(GOLD, output)).source_las).toBe(100);
  });

  test("scores the arcs of a cycle one by one", async () => {
    const cycle = { words: "kazlar/goose//3 gölde/lake//3 yüzdü/swim//1" };
    expect((await figures({ words: "kazlar/goose//0 gölde/lake//3 yüzdü/swim//1" }, cycle)).source_uas).toBe(66.7);
  });
});

describe("tokens", () => {
  const tokens = (line: string) => line.split(" ").map((text) => ({ id: text, text }));

  test("match by the letters that they share", () => {
    const match = matchTokens(tokens("12 Owls can not swim ."), tokens("owls cannot swim!"));
    expect(match.toGold).toEqual([1, 2, 4]);
    expect([...match.toOutput]).toEqual([undefined, 0, 1, 1, 2]);
    expect(match.scored).toEqual([true, true, true, true, true, false]);
  });
});

describe("the check of recorded figures", () => {
  test.each([
    ["pos", 81.9, 82, true],
    ["pos", 81.8, 82, false],
    ["lossy", 0.2, 0.5, true],
    ["lossy", 0.7, 0.5, false],
    ["pos", undefined, 82, false],
    ["pos", 82, undefined, false],
  ])("%s at %s against %s passes: %s", (measure, figure, recorded, passes) => {
    expect(faultOf(measure, figure, recorded) === undefined).toBe(passes);
  });
});
