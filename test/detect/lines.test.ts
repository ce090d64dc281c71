import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { detect } from "../../src/detect/detect.js";
import { addSecondaryTags, examplesOf, type Label } from "../../src/detect/lines/labels.js";
import { findFurniture, profileLine } from "../../src/detect/lines/profile.js";
import { inProse, PAPER, tagsIn } from "./helpers.js";

describe("finding examples", () => {
  test("each lettered sub-example is a record, and a wrapped example is one", () => {
    expect(tagsIn(PAPER.split("\n"))).toEqual(["L G T", "L G T", "M+LN L G L G T+AC"]);
  });

  test("an unsegmented first line, and a source on a line of its own", () => {
    const lines = inProse(
      "(7)  Watoto    walikisoma        kitabu.",
      "     wa-toto   wa-li-ki-soma     ki-tabu",
      "     2-child   2.SM-PST-7.OM-read 7-book",
      "     ‘The children read the book.’",
      "                                                          [market3.021]",
    );
    expect(tagsIn(lines)).toEqual(["L L G T M+AC"]);
  });

  test("a row of tones stays between the words and their glosses", () => {
    const lines = inProse(
      "(3)  Neko-ga   sakana-o   tabe-ta.",
      "     H.L-L     L.H.H-H    H.L-L",
      "     cat-NOM   fish-ACC   eat-PST",
      "     ‘The cat ate the fish.’",
    );
    expect(tagsIn(lines)).toEqual(["L M G T"]);
  });

  test("an example with no translation", () => {
    const lines = inProse("(4)  *Der Hund hat  gebissen den     Mann.", "      the dog  has  bitten   the.ACC man");
    expect(tagsIn(lines)).toEqual(["L G"]);
  });

  test("columns set with tabs", () => {
    const lines = inProse(
      "(3)\tNeko-ga\tsakana-o\ttabe-ta.",
      "\tcat-NOM\tfish-ACC\teat-PST",
      "\t'The cat ate the fish.'",
    );
    expect(tagsIn(lines)).toEqual(["L G T"]);
  });

  test("English examples and prose are no IGT", () => {
    expect(tagsIn(inProse("(5)  a.  The cat drank the milk.", "     b. *The cat drank not the milk."))).toEqual([]);
  });

  test("an example runs on over a page number", () => {
    const lines = inProse(
      "(3)  Neko-ga   sakana-o   tabe-ta.",
      "     cat-NOM   fish-ACC   eat-PST",
      "",
      "                    17",
      "\f     'The cat ate the fish.'",
    );
    expect(detect(lines).map((igt) => igt.lines.map(({ index }) => index))).toEqual([[3, 4, 7]]);
  });

  test("any text gives records of its own lines, in order", () => {
    const line = fc.oneof(fc.constantFrom(...PAPER.split("\n")), fc.string({ unit: "binary", maxLength: 40 }));
    const property = fc.property(fc.array(line, { maxLength: 40 }), (lines) => {
      const indices = detect(lines).flatMap((igt) => igt.lines.map(({ index }) => index));
      expect(indices).toEqual([...new Set(indices)].sort((a, b) => a - b));
      expect(indices.filter((index) => lines[index].trim() === "")).toEqual([]);
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });
});

test.each([
  ["(12) b. *Kedi geldi", "both", "*Kedi geldi"],
  ["(1.15)a. Kedi geldi", "both", "Kedi geldi"],
  ["12) Kedi geldi", "number", "Kedi geldi"],
  ["   ii. Kedi geldi", "letter", "Kedi geldi"],
  ["B: Kedi_{i} geldi^{3}", "letter", "Kedi geldi"],
  ["1SG.NOM come-PST", "none", "1SG.NOM come-PST"],
])("the numbering of %j", (text, numbering, body) => {
  expect(profileLine(text, 0)).toMatchObject({ numbering, body });
});

test("page numbers and the heads that recur after them are furniture", () => {
  const page = (number: number) => [
    "text",
    "",
    `   ${number}`,
    "",
    `\fNegation ${number + 1}`,
    "",
    `more ${"a".repeat(number)}`,
  ];
  expect([...findFurniture([1, 2, 3].flatMap(page))].sort((a, b) => a - b)).toEqual([2, 4, 9, 11, 16, 18]);
});

describe("from labels to records", () => {
  const grouped = (...rows: [Label, string][]) =>
    examplesOf(
      rows.map(([, text], i) => profileLine(text, i)),
      rows.map(([label]) => label),
    ).map((example) => example.map(({ tag }) => tag).join(" "));

  test("a letter begins a record, whatever the model says", () => {
    expect(grouped(["first L", "a. kedi"], ["G", "cat"], ["L", "b. süt"], ["G", "milk"])).toEqual(["L G", "L G"]);
  });

  test("a footnote is no translation", () => {
    expect(grouped(["first L", "kedi"], ["G", "cat"], ["T", "^{4} ‘Cats’ is my own translation."])).toEqual(["L G"]);
  });

  test("a language line alone is no record", () => {
    expect(grouped(["heading", "(1) Turkish"], ["first L", "kedi"], ["outside", "So it is."])).toEqual([]);
  });
});

test.each([
  ["L G T T", ["kedi", "cat", "‘a cat’", "(lit. ‘cat’)"], "L G T T+LT"],
  ["L G T T", ["kedi", "cat", "‘a cat’", "or ‘the cat’"], "L G T T+AL"],
  ["L G T", ["a. kedi    b. süt", "cat   milk", "‘cat’  ‘milk’"], "L+DB G+DB T+DB"],
  ["L G", ["[NP kedi] geldi   (Turkish)", "cat came     ‘The cat came.’"], "L+LN+SY G-T"],
  ["L G", ["ben (biz)", "1SG (1PL.NOM)"], "L G"],
])("secondary tags of %s: %j", (tags, texts, expected) => {
  const example = tags.split(" ").map((tag, i) => ({ ...profileLine(texts[i], i), tag }));
  expect(addSecondaryTags(example, "Turkish").map(({ tag }) => tag)).toEqual(expected.split(" "));
});
