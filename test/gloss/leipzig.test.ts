import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { UPOS } from "../../src/example/tags.js";
import { parseGloss } from "../../src/gloss/gloss.js";
import { gramInfo } from "../../src/gloss/grams/table.js";
import { splitMorphemes } from "../../src/gloss/morphemes.js";
import { readTable } from "../../src/resources.js";

const morphemes = (word) =>
  splitMorphemes(word)
    .map(({ boundary, text }) => boundary + text)
    .join(" ");

describe("morphemes", () => {
  it.each([
    ["ev-ler=de", "ev -ler =de"],
    ["bi~bili", "bi ~bili"],
    ["“Kedi-ler,”", "Kedi -ler"],
    ["[dog-PL]", "dog -PL"],
    ["goat[NOM.SG].", "goat[NOM.SG]"],
    ["(s)he", "(s)he"],
    ["=LOC", "=LOC"],
    ["ma'-ta:", "ma' -ta:"],
    ["see-1SG>2PL", "see -1SG>2PL"],
    ["b<um>ili", "bili <>um"],
    ["<AV>buy", "buy <>AV"],
    ["--", "--"],
  ])("%s is %s", (word, expected) => expect(morphemes(word)).toBe(expected));

  it("lie within the word, and every word has one", () => {
    const word = fc.string({ unit: fc.constantFrom(..."aB3é𝐀-=~<>.:()[]“?_ "), minLength: 1 });
    fc.assert(
      fc.property(word, (text) => {
        const found = splitMorphemes(text);
        expect(found.length).toBeGreaterThan(0);
        for (const { start, end, spans = [[start, end]], text: own } of found) {
          expect(own).not.toBe("");
          expect(spans.map(([from, to]) => text.slice(from, to)).join("")).toBe(own);
        }
        expect(parseGloss(text).morphemes).toHaveLength(found.length);
      }),
      { seed: 1, numRuns: 2000 },
    );
  });
});

describe("a gloss", () => {
  it.each([
    ["come.out-3sg.Past", "come out", "3 SG PST"],
    ["3Sing", "", "3 SG"],
    ["girl-fsgnom", "girl", "F SG NOM"],
    ["GenPl", "", "GEN PL"],
    ["1pe", "", "1 PL EXCL"],
    ["3nsS", "", "3 NSG S"],
    ["B1s-sleep", "sleep", "B 1 SG"],
    ["was3ms", "was", "3 M SG"],
    ["uncle\\PL-DAT;PL", "uncle", "PL DAT PL"],
    ["spider monkey-ᴇʀɢ", "spider monkey", "ERG"],
    ["hill-LOC2", "hill", "LOC"],
    ["go-WHIM", "go", "WHIM"],
    ["7-book", "book", "7"],
    ["1,500", "1,500", ""],
    ["he_i-Ø", "he", ""],
    ["I-NOM", "I", "NOM"],
  ])("%s has the lexemes “%s” and the grams “%s”", (gloss, lexemes, grams) => {
    expect(parseGloss(gloss).lexemes.join(" ")).toBe(lexemes);
    expect(parseGloss(gloss).grams.join(" ")).toBe(grams);
  });

  it.each([
    ["house-all", ["ALL"]],
    ["all-PL", ["PL"]],
    ["dog-top", ["TOP"]],
    ["top-loc", ["LOC"]],
    ["Top", ["TOP"]],
    ["Ben", []],
    ["take_part", []],
    ["make-do", []],
  ])("%s, with a word that may be English, has the grams %j", (gloss, grams) => {
    expect(parseGloss(gloss).grams).toEqual(grams);
  });

  it.each(["plan", "plus", "fins", "mall", "apple", "McDonald", "constructor"])("%s is no run of grams", (word) => {
    expect(parseGloss(word).lexemes).toEqual([word]);
  });
});

describe("the table of grams", () => {
  it("knows a gram by any spelling", () => {
    expect(gramInfo("ergative")).toMatchObject({ gram: "ERG", category: "case", features: { Case: "Erg" } });
    expect(gramInfo("WHIM")).toBeUndefined();
  });

  it("gives each spelling to one gram, and each gram a UPOS", () => {
    for (const [gram, , , upos, , spellings = ""] of readTable("grams.tsv")) {
      expect(UPOS).toContain(upos);
      for (const spelling of `${gram} ${spellings}`.trim().split(" "))
        expect(gramInfo(spelling.replace(/[?!]+$/, ""))?.gram, spelling).toBe(gram);
    }
  });
});
