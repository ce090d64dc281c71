import { describe, expect, test } from "vitest";
import { createAligner } from "../../stages/align/aligner.js";
import { termPairOf } from "../../stages/align/bitext.js";
import { shippedModel } from "../../stages/align/model.js";
import { trainTable } from "../../stages/align/statistical/em.js";
import { agreedPoints, DIAGONAL_TENSION, decode, symmetrize } from "../../stages/align/statistical/table.js";
import { links } from "./links.js";

const tokens = (line: string) => line.split(" ").map((text) => ({ text }));
const pair = (gloss: string, english: string) => ({ glossWords: tokens(gloss), englishWords: tokens(english) });

// A corpus whose author glosses "cook" as `fire`.
const CORPUS = ["rice", "fish", "yams", "meat", "beans", "eggs", "millet", "soup"].flatMap((food) => [
  termPairOf(pair(`${food} fire`, `cook the ${food}`)),
  ...["buy", "sell", "wash", "eat", "carry"].map((verb) => termPairOf(pair(`${food} ${verb}`, `${verb} the ${food}`))),
]);

describe("training", () => {
  test("learns a translation that crosses the diagonal", () => {
    const choices = decode(termPairOf(pair("rice fire", "cook rice")), [trainTable(CORPUS)], DIAGONAL_TENSION);
    expect(choices).toEqual({ ofGloss: [1, 0], ofEnglish: [1, 0] });
  });

  test("gives the same table each time", () => {
    expect(trainTable(CORPUS)).toEqual(trainTable(CORPUS));
  });

  test("adapts the shipped table to a corpus, and keeps what that table knew", () => {
    const sentence = pair("person taro fire", "people cook taro");
    const english = (table?: ReturnType<typeof trainTable>) =>
      createAligner({ without: ["tags", "wordnet"] }, table)(sentence).map((link) => link.english);
    expect(english()).toEqual([0, 2]);
    expect(english(trainTable(CORPUS, shippedModel()))).toEqual([0, 1, 2]);
  });
});

describe("the statistical aligner alone", () => {
  test("links a gram with its usual word, and a word that it never saw with itself", async () => {
    expect(await links("1SG zorblat see", "I see zorblat.", { align: "statistical" })).toBe(
      "1SG{I} zorblat{zorblat} see{see}",
    );
  });

  test("needs the diagonal to tell repeated words apart", async () => {
    const example = ["the fox saw the hen", "The fox saw the hen."] as const;
    expect(await links(...example, { align: "statistical" })).toContain("the{the#2} hen");
    expect(await links(...example, { align: "statistical", without: ["diagonal"] })).toContain("the hen");
  });
});

describe("symmetrization", () => {
  // Both directions choose 0-0 and 3-3. Only one chooses 2-0, and only the other 2-2.
  const choices = { ofGloss: [0, -1, 0, 3], ofEnglish: [0, -1, 2, 3] };
  const shown = (method: Parameters<typeof symmetrize>[1]) =>
    symmetrize(choices, method)
      .map((point) => point.join("-"))
      .sort()
      .join(" ");

  test("intersection keeps what both directions chose", () => {
    expect(shown("intersection")).toBe("0-0 3-3");
  });

  test("the intersection for some gloss terms alone is their part of the whole", () => {
    const terms = termPairOf(pair("the dog NEG yesterday bone eat-PST", "the dog did not eat a bone"));
    const whole = symmetrize(decode(terms, [shippedModel()], DIAGONAL_TENSION), "intersection");
    const wanted = [1, 3, 4, 6];
    const part = whole.filter(([gloss]) => wanted.includes(gloss));
    expect(part).toContainEqual([4, 6]);
    expect(agreedPoints(terms, wanted, [shippedModel()], DIAGONAL_TENSION)).toEqual(part);
  });

  test("union keeps what either chose", () => {
    expect(shown("union")).toBe("0-0 2-0 2-2 3-3");
  });

  test("grow-diag-final leaves out a link between words that neighbouring links took", () => {
    expect(shown("grow-diag-final")).toBe("0-0 2-2 3-3");
  });
});
