import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { parseGramList } from "../../src/formats/gram-list.js";
import { featuresOf, likelyTag, parseGloss } from "../../src/gloss/gloss.js";
import { enrichText } from "../../src/library/enrich-text.js";
import { folderWith, intent } from "../run-cli.js";

describe("context, with no list", () => {
  it.each([
    ["day-CONT.ESS", "NOUN", "Case=Ess"],
    ["wall-CONT-LAT", "NOUN", "Case=Lat"],
    ["go-CONT", "VERB", "Aspect=Prog"],
    ["table-SUB.ESS", "NOUN", "Case=Ess"],
    ["DEM1.IISG", "DET", "Number=Sing|PronType=Dem"],
    ["DEM4.IPL", "DET", "Number=Plur|PronType=Dem"],
    ["go-PST-1/3p", "VERB", "Number=Plur|Person=1,3|Tense=Past"],
    ["go-2/3SG", "VERB", "Number=Sing|Person=2,3"],
    ["go-1SG/3PL", "VERB", "Number=Sing|Number[obj]=Plur|Person=1|Person[obj]=3"],
    ["house-DAT/LOC", "NOUN", "Case=Dat,Loc"],
    [
      "give-1SG.SBJ-3SG.OBJ-2PL.DAT",
      "VERB",
      "Number=Sing|Number[io]=Plur|Number[obj]=Sing|Person=1|Person[io]=2|Person[obj]=3",
    ],
  ])("reads %s as %s with %s", (gloss, tag, features) => {
    expect([likelyTag(gloss), featuresOf(gloss, tag)]).toEqual([tag, features]);
  });

  it.each(["wooden.case", "mountain.pass", "tree.top", "body.part"])("finds no gram in %s", (gloss) => {
    expect(parseGloss(gloss).grams).toEqual([]);
  });

  it.each([
    ["house.all", "ALL"],
    ["eat.pass", "PASS"],
    ["dog-top", "TOP"],
  ])("still finds the gram in %s", (gloss, gram) => expect(parseGloss(gloss).grams).toEqual([gram]));
});

describe("a list of abbreviations", () => {
  const WANTED = ["NTR neutral aspect", "CONT contact case", "ERG ergative"];
  it.each([
    ["lines", "NTR neutral aspect\nCONT contact case\nERG ergative\n"],
    [
      "a title and blank rows",
      "List of abbreviations\n\nNTR\tneutral aspect\n\nCONT\tcontact case\nERG\tergative\n12\n",
    ],
    ["equals signs", "NTR = neutral aspect\nCONT = contact case\nERG = ergative"],
    ["a paragraph", "NTR neutral aspect, CONT contact case; ERG ergative."],
    ["two columns", "NTR   neutral aspect     CONT   contact case\nERG   ergative"],
    [
      "LaTeX",
      "\\begin{tabular}{ll}\n\\textsc{ntr} & neutral aspect \\\\\n\\textsc{cont} & contact case\\\\\n\\textsc{erg} & ergative\n\\end{tabular}",
    ],
    ["CSV", 'Our grams\nAbbreviation,Meaning\nNTR,"neutral aspect"\nCONT,contact case\n,\nERG,ergative\n'],
    [
      "Markdown",
      "| gram | meaning |\n|---|---|\n| NTR | neutral aspect |\n| CONT | contact case |\n| ERG | ergative |",
    ],
  ])("is read from %s", async (_, text) => {
    const found = await parseGramList(text, "list");
    expect(found.map(({ gram, meaning }) => `${gram.toUpperCase()} ${meaning}`)).toEqual(WANTED);
  });

  it("refuses a corpus, and names the line of a wrong value", async () => {
    await expect(parseGramList("ni bu lai\n2SG NEG come\nYou do not come.\n", "f")).rejects.toThrow(/no list/);
    await expect(parseGramList("gram\ttag\nERG\tADP\nNTR\tVERBAL\n", "f")).rejects.toMatchObject({
      position: { line: 3 },
    });
  });

  const TEXT = "bero-q ik-a zo\nwall-CONT go-NTR RP\n'It went to the wall.'\n";
  const read = async (grams) => (await enrichText(TEXT, { grams }))[0].words;

  it("changes tags and features, and leaves the glosses and the next corpus alone", async () => {
    const before = await read(undefined);
    const words = await read([
      { gram: "CONT", meaning: "contact case" },
      { gram: "NTR", meaning: "neutral aspect" },
      { gram: "RP", meaning: "remote past" },
    ]);
    expect(words.map(({ gloss, tag, features }) => `${gloss} ${tag} ${features}`)).toEqual([
      "wall-CONT NOUN ",
      "go-NTR VERB ",
      "RP AUX Tense=Past",
    ]);
    expect(before[1].features).toContain("Gender=Neut");
    expect((await read(undefined)).map(({ features }) => features)).toEqual(before.map(({ features }) => features));
  });

  it("goes round through lexicon --grams, an edit, threads and a saved file", () => {
    const cwd = folderWith({ "a.txt": Array(300).fill(TEXT).join("\n") });
    const table = intent(["lexicon", "--grams", "a.txt"], { cwd }).stdout;
    expect(table).toContain("CONT\tcontinuous\taspect\tAspect=Prog\tAUX\t300\twall-CONT");
    const edited = table.replace("continuous\taspect\tAspect=Prog", "contact\tcase\tCase=Loc");
    const grams = join(folderWith({ "grams.tsv": edited }), "grams.tsv");
    expect(intent(["lexicon", "a.txt", "--grams", grams], { cwd }).stdout).toContain(
      "CONT\tcontact\tcase\tCase=Loc\tADP",
    );

    intent(["enrich", "a.txt", "--grams", grams, "--jobs", "2", "-o", "a.xml"], { cwd });
    expect(readFileSync(join(cwd, "a.xml"), "utf8").match(/<gram .*/)?.[0]).toMatch(/features="Case=Loc".*>CONT</);
    const { stdout } = intent(["export", "a.xml", "--to", "conllu"], { cwd });
    expect(stdout.match(/\tNOUN\t_\tCase=Loc\t/g)).toHaveLength(300);
  });

  it("stops the run once if the list is missing", () => {
    const cwd = folderWith({ "a.txt": TEXT, "b.txt": TEXT });
    const { status, stderr } = intent(["enrich", "a.txt", "b.txt", "--grams", "none.tsv"], { cwd });
    expect(status).not.toBe(0);
    expect(stderr.match(/none\.tsv/g)).toHaveLength(1);
  });
});
