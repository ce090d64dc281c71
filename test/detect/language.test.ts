import { iso6393 } from "iso-639-3";
import { describe, expect, test } from "vitest";
import { detect } from "../../src/detect/detect.js";
import { findCandidates } from "../../src/detect/language/candidates.js";
import { textLines } from "../../src/detect/lines/finder.js";
import { shippedLineModel } from "../../src/detect/model.js";
import { readTable } from "../../src/resources.js";
import { inProse, PAPER } from "./helpers.js";

const codesIn = (lines: string[]) => detect(lines).map(({ language }) => language.code);

/** In a language that was made up for the test, so that only the document can tell what it is. */
const example = (number: number, heading = "") => [
  `(${number})  ${heading}`,
  "     Qavu-ni   tolpe-x    zimra-du.",
  "     dog-ERG   bone-ABS   bury-PST",
  "     ‘The dog buried the bone.’",
];
const GERMAN = [
  "(2)  Der     Hund hat den     Mann nicht gesehen.",
  "     the.NOM dog  has the.ACC man  not   seen",
  "     ‘The dog did not see the man.’",
];

describe("the language of an example", () => {
  test("is the one named nearest", () => {
    expect(codesIn(PAPER.split("\n"))).toEqual(["tur", "tur", "fin"]);
  });

  test("is the one in its heading", () => {
    const lines = ["Ergativity in Chukchi and in Dyirbal", ...inProse(...example(1, "Hunzib (Berg 1995: 12)"))];
    expect(codesIn(lines)).toEqual(["huz"]);
  });

  test("is the one in the title, if no other is named", () => {
    expect(codesIn(["A sketch of Hunzib", "", ...inProse(...example(1))])).toEqual(["huz"]);
  });

  test("is the one that its own chapter describes", () => {
    const chapter = (number: number, name: string) => [
      `Chapter ${number}`,
      `A grammar of ${name}`,
      ...Array.from({ length: 6 }, () => inProse()).flat(),
      ...inProse(...example(number)),
    ];
    expect(codesIn([...chapter(1, "Hunzib"), ...chapter(2, "Dyirbal")])).toEqual(["huz", "dbl"]);
  });

  test("is the one that it looks like", () => {
    const lines = inProse(
      "The same holds in German and in Japanese, as the reader can see from what follows.",
      "",
      ...GERMAN,
    );
    expect(codesIn(lines)).toEqual(["deu"]);
  });

  test("is und where the document names none", () => {
    expect(codesIn(inProse(...example(1)))).toEqual(["und"]);
  });
});

test.each([
  ["In Mandarin and in Farsi", ["cmn", "pes"]],
  ["in Old Irish, though not in Irish", ["sga", "gle"]],
  ["as in Lule Sámi or in Skolt Saami", ["smj", "sms"]],
  ["in Swampy Cree. The Cree verb", ["csw"]],
  ["in Cree", ["crk"]],
  ["Quechua, Quechua, Quechua, Quechua and Quechua, as spoken in Huallaga", ["quz", "qub"]],
  ["Qavutol (isolate; ISO 639-3: qaa) is spoken nowhere.", ["qaa"]],
  ["in Bari and in Barí", ["bfa", "mot"]],
  ["in Kikerewe", ["ked"]],
  ["It is so in Scottish\nGaelic too.", ["gla"]],
  ["Even so, Bench (1990) and Sara disagree about English.", []],
  ["as we find in Even", ["eve"]],
])("the languages named in %j", (text, codes) => {
  const candidates = findCandidates(
    { lines: textLines(text.split("\n")), englishCount: (word) => shippedLineModel().english.get(word) ?? 0 },
    new Set(),
  );
  expect(candidates.map(({ language }) => language.code)).toEqual(codes);
});

test("an abbreviation that the document introduces counts as the name", () => {
  const [candidate] = findCandidates(
    { lines: textLines(["In Tok Pisin (TKP) it is so.", "TKP has no case."]), englishCount: () => 0 },
    new Set(),
  );
  expect(candidate.mentions.at(-1)).toMatchObject({ place: 1, name: "Tok Pisin", code: "tpi" });
});

test.each(["language-names.tsv", "language-words.tsv"])("every code in %s is in ISO 639-3", (table) => {
  const codes = new Set(iso6393.map((language) => language.iso6393));
  expect(readTable(table).filter(([code]) => !codes.has(code))).toEqual([]);
});
