import { describe, expect, it } from "vitest";
import { asUpos, toUniversal12, UPOS } from "../../src/example/tags.js";
import { featuresOf, likelyTag } from "../../src/gloss/gloss.js";
import { shareOf, tagDistribution } from "../../src/languages/english/dictionary.js";

describe("tagsets", () => {
  it.each([
    ["NNS", "NOUN"],
    ["PRP$", "PRON"],
    ["PRT", "PART"],
    ["CONJ", "CCONJ"],
    ["vt", "VERB"],
    ["v.tr", "VERB"],
    ["pro-form", "PRON"],
    ["Proper Noun", "PROPN"],
    ["post", "ADP"],
    ["whatnot", undefined],
  ])("%s is %s", (tag, upos) => expect(asUpos(tag)).toBe(upos));

  it("UPOS reads as itself, and falls into twelve tags", () => {
    expect(UPOS.map(asUpos)).toEqual(UPOS);
    expect(new Set(UPOS.map(toUniversal12)).size).toBe(12);
  });
});

describe("the dictionary", () => {
  it("gives a word's tags, the commonest first", () => {
    expect(tagDistribution("Water")[0][0]).toBe("NOUN");
    expect(shareOf(tagDistribution("water"), "VERB")).toBeGreaterThan(0);
  });

  it("reaches rare words and their inflections", () => {
    expect(tagDistribution("calabashes")[0][0]).toBe("NOUN");
    expect(tagDistribution("zzyx")).toEqual([]);
  });
});

it.each([
  ["fish-PST", "VERB"],
  ["fish-ERG", "NOUN"],
  ["wall-CONT.ABL", "NOUN"],
  ["in-the-house", "NOUN"],
  ["get_tired", "VERB"],
  ["elder.sister", "NOUN"],
  ["at_night", "ADV"],
  ["of.the", "ADP"],
  ["quick-ADV", "ADV"],
  ["run-ADVZ", "VERB"],
  ["salt-VBLZ", "VERB"],
  ["Wanjiru-DAT", "PROPN"],
  ["1SG", "PRON"],
  ["1SG.FUT", "AUX"],
  ["DEM-LOC", "ADV"],
  ["ERG", "ADP"],
  ["NEG", "PART"],
  ["BUT", "CCONJ"],
  ["WHIM", "PART"],
  ["1984", "NUM"],
  [",", "PUNCT"],
])("%s is likely to be %s", (gloss, upos) => expect(likelyTag(gloss)).toBe(upos));

it.each([
  ["cat-PL-ERG", "NOUN", "Case=Erg|Number=Plur"],
  ["house-PL-1SG.POSS", "NOUN", "Number=Plur|Number[psor]=Sing|Person[psor]=1"],
  ["2SG-hand", "NOUN", "Number[psor]=Sing|Person[psor]=2"],
  ["1-child", "NOUN", ""],
  ["man-GEN-DAT", "NOUN", "Case=Dat"],
  ["3SG.POSS", "PRON", "Number=Sing|Person=3|Poss=Yes|PronType=Prs"],
  ["1PL.DAT", "PRON", "Case=Dat|Number=Plur|Person=1|PronType=Prs"],
  ["go-NEG-PST-1-PL", "VERB", "Number=Plur|Person=1|Polarity=Neg|Tense=Past"],
  ["see-1SG>3PL", "VERB", "Number=Sing|Number[obj]=Plur|Person=1|Person[obj]=3"],
  ["3PL.ABS-2SG.ERG-hit", "VERB", "Number=Sing|Number[obj]=Plur|Person=2|Person[obj]=3"],
  ["sleep-3sg.past", undefined, "Number=Sing|Person=3|Tense=Past"],
  ["dog", "NOUN", ""],
])("%s as %s has the features “%s”", (gloss, upos, features) => expect(featuresOf(gloss, upos)).toBe(features));
