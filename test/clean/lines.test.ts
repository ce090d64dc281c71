import { describe, expect, test } from "vitest";
import { example, normalized } from "./example.js";

const GLOSS = "G|Ali came";

describe("takeExampleNumber", () => {
  test.each(["(12)", "(12) b.", "(1.15)a.", "12)", "3.", "[4]", "(iv)", "b)", "a'.", "B:", "(7b)"])("%s", (label) => {
    const { linesOf, notes } = example(`L|${label} Ali geldi`, GLOSS);
    expect(linesOf("n")).toEqual(["L|Ali geldi", GLOSS]);
    expect(notes("example-number")).toEqual([label]);
  });

  test("a bare letter left of the gloss", () => {
    expect(normalized("L|b  Ali geldi", "G|   Ali came")).toEqual(["L|Ali geldi", GLOSS]);
  });

  test.each(["o geldi", "(o) geldi", "A: geldi", "5 geldi"])("the glossed first word of %s stays", (line) => {
    expect(normalized(`L|${line}`, "G|he came")[0]).toBe(`L|${line}`);
  });
});

describe("takeJudgment", () => {
  test.each(["*", "?", "??", "#", "?*", "%", "(?)"])("%s", (mark) => {
    const { linesOf, view } = example(`L|(1) ${mark}Ali geldi`, GLOSS);
    expect(linesOf("n")[0]).toBe(`L ${mark}|Ali geldi`);
    expect(view.tier("p").items[0].attributes.judgment).toBe(mark);
  });

  test("before a speaker", () => {
    expect(normalized("L|* B: Ali geldi", "G|     Ali came")[0]).toBe("L *|Ali geldi");
  });

  test.each(["?ana katabt", "?wa sa?al", "*(Ali) geldi", "*Ben/Ali geldi", "√ktb hu"])("%s has none", (line) => {
    expect(normalized(`L|${line}`, GLOSS)[0]).toBe(`L|${line}`);
  });
});

describe("margins", () => {
  test("takeHeading", () => {
    expect(normalized("L|Old Turkish:  Ali geldi", "G|              Ali came")).toEqual([
      "L|Ali geldi",
      GLOSS,
      "M+LN|Old Turkish:",
    ]);
  });

  test("a name with no gloss is no heading", () => {
    expect(normalized("L|Ali   geldi", "G|      came")).toEqual(["L|Ali   geldi", "G|      came"]);
  });

  test.each([
    ["(Turkish)", "LN"],
    ["(field notes 2019: 4)", "AC"],
    ["(cf. geldi Ali)", "EX"],
    ["(SVO)", "EX"],
  ])("takeBracketedRemarks: %s", (remark, tag) => {
    expect(normalized(`L|Ali geldi ${remark}`, GLOSS)).toEqual(["L|Ali geldi", GLOSS, `M+${tag}|${remark}`]);
  });

  test("a glossed word in brackets stays", () => {
    expect(normalized("L|geldi    (Ali)", "G|came     (Ali)")).toEqual(["L|geldi (Ali)", "G|came (Ali)"]);
  });

  test("takeRightMargin", () => {
    expect(normalized("L+CN|Ali geldi.   plain past", GLOSS)).toEqual(["L|Ali geldi.", GLOSS, "M+CN|plain past"]);
  });

  test("a last word with no gloss is no remark", () => {
    expect(normalized("L|Ali geldi       mi", GLOSS)[0]).toBe("L|Ali geldi       mi");
  });
});

describe("markup", () => {
  test("resolveScripts: indices and footnotes go to the metadata", () => {
    const { linesOf, notes } = example("L|Ali_{i}-nin kedisi_{*j}.^{3}", "G|Ali-GEN     cat_{nom}");
    expect(linesOf("n")).toEqual(["L|Ali-nin kedisi.", "G|Ali-GEN cat.nom"]);
    expect(notes("markup")).toEqual(["_{i} _{*j} ^{3}"]);
  });

  test("resolveScripts: aspiration and tone are part of the word", () => {
    expect(normalized("L|k^{h}a^{55} ma^{21}")).toEqual(["L|kʰa⁵⁵ ma²¹"]);
  });

  test("removeIndices", () => {
    expect(normalized("L|Ali_i kendiniᵢ gördü", "G|Ali be_there saw")).toEqual([
      "L|Ali kendini gördü",
      "G|Ali be_there saw",
    ]);
  });

  test("removeRunInIndices", () => {
    expect(normalized("T|Johni saw himselfi in a taxi.")).toEqual(["T|John saw himself in a taxi."]);
    expect(normalized("T|Naomi saw herself.")).toEqual(["T|Naomi saw herself."]);
  });

  test.each([
    "[NP bu ev] yandı",
    "[_{DP} bu [NP ev]] yandı",
    "[ bu ev ]_{i} yandı",
    "[bu ev]NP yandı",
    "[FOCUS bu ev] yandı",
  ])("removeBrackets: %s", (line) => expect(normalized(`L|${line}`, "G|this house burned")[0]).toBe("L|bu ev yandı"));

  test("removeBrackets: across a wrapped line", () => {
    expect(normalized("L|[bu", "G|this", "L|ev] yandı", "G|house burned")[0]).toBe("L|bu ev yandı");
  });

  test("removeBrackets: a gram is no label", () => {
    expect(normalized("L|[wa ev]", "G|[TOP house]")).toEqual(["L|wa ev", "G|TOP house"]);
  });

  test.each(["t_{i}", "t", "tj", "e_{i}", "pro", "PRO", "___", "ÆÈ"])("removeTraces: %s", (trace) => {
    const { linesOf, notes } = example(`L|Ali ${trace} geldi`, GLOSS);
    expect(linesOf("n")).toEqual(["L|Ali geldi", GLOSS]);
    expect(notes("markup")).toHaveLength(1);
  });

  test("removeTraces: from both lines", () => {
    expect(normalized("L|Ali t_{i} geldi", "G|Ali t_{i} came")).toEqual(["L|Ali geldi", GLOSS]);
  });

  test("a word that looks like a trace stays, glossed or not", () => {
    expect(normalized("L|ti pro vedo", "G|you for see")[0]).toBe("L|ti pro vedo");
    expect(normalized("L|uti   e  kita", "G|house    came")[0]).toBe("L|uti   e  kita");
  });

  test("removeMarkedTraces", () => {
    expect(normalized("T|Who_{i} did Ali say t_{i} saw ___ there?")).toEqual(["T|Who did Ali say saw there?"]);
  });
});

describe("spacing", () => {
  test("closeBoundaries", () => {
    expect(normalized("L|ev -ler =de  gel- di", "G|house - PL =LOC come-PST")).toEqual([
      "L|ev-ler=de gel-di",
      "G|house-PL=LOC come-PST",
    ]);
  });

  test("closeBoundaries: two forms for one place", () => {
    expect(normalized("L|Ali geldi / *geldim", GLOSS)[0]).toBe("L|Ali geldi/*geldim");
  });

  test("a false start with its own gloss is a word", () => {
    expect(normalized("L|ge- geldi", "G|HES came")[0]).toBe("L|ge- geldi");
  });

  test("attachLooseGrams", () => {
    expect(normalized("L|evleri        gördük", "G|houses (acc)  saw.1. PL")[1]).toBe("G|houses(acc) saw.1.PL");
  });

  test("restoreLostSpaces", () => {
    expect(normalized("L|ev-i gördü", "G|house-ACCsaw")[1]).toBe("G|house-ACC saw");
    expect(normalized("L|eski ev", "G|oldhouse", "T|an old house")[1]).toBe("G|old house");
    expect(normalized("L|geldi,gitti", "G|came went")[0]).toBe("L|geldi, gitti");
  });

  test("words are never glued or dropped to even the counts", () => {
    const lines = ["L|Ali  çıktı", "G|Ali  went out"];
    expect(normalized(...lines)).toEqual(lines);
  });
});

test.each([
  ["L|`aapo ka'a '-ti ?", "G|3[SG] write(PRS) [1]DU[.S]-go ?", "T|The boys' dog isn't [really] here (yet)."],
  ["L|[ev][-de] mai[ ta]-ko", "G|house-LOC 3>2[SG] go\\PST-GEN", 'T|"Go," he said.'],
  ["L|b<um>ili ka~kain", "G|<AV>buy IPFV~eat", "T|(I) was born (in 1990)."],
  ["L|ev var", "G|??? exist", "T|For example: a house."],
])("clean lines are left as they are: %s", (...lines) => {
  expect(normalized(...lines)).toEqual(lines);
});
