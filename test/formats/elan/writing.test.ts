import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { folderWith, intent } from "../../run-cli.js";
import { glossed, load, notes } from "../corpus.js";
import { Eaf, expectValidEaf, inTime, lines, STORY, tierValues, usual } from "./eaf.js";

const enrich = (input: string | Eaf, to = "elan", ...flags: string[]) => {
  const { status, stdout, stderr } = intent(["enrich", "--to", to, ...flags], { input: String(input) });
  expect(status, stderr).toBe(0);
  return { text: stdout, stderr };
};
const OWN = / *<TIER LINGUISTIC_TYPE_REF="intent-.*?<\/TIER>\r?\n| *<LINGUISTIC_TYPE [^>]*"intent-[^>]*>\r?\n/gs;

/** As ELAN does when someone types another value: the id stays. */
function retyped(xml: string, tier: string, index: number, value: string) {
  const at = xml.indexOf(`TIER_ID="${tier}"`);
  let count = 0;
  const rest = xml.slice(at).replace(/(?<=<ANNOTATION_VALUE>)[^<]*/g, (old) => (count++ === index ? value : old));
  return xml.slice(0, at) + rest;
}

describe("from an ELAN file", () => {
  const original = String(usual()).replace("<TIME_ORDER>", "<!-- mine -->\n<TIME_ORDER>");
  const { text: enriched } = enrich(original);

  test("the output is that file, with five tiers under its words", () => {
    expectValidEaf(enriched);
    expect(enriched.replace(OWN, "")).toBe(original);
    const second = (field: string) => tierValues(enriched, `intent-${field}@wd`).slice(3, 6);
    expect(second("tag")).toEqual(["NOUN", "NOUN", "VERB"]);
    expect(second("lemma")).toEqual(["kadın", "kitab", "oku"]);
    expect(second("features")[1]).toBe("Case=Acc");
    expect(second("head")).toEqual(["3", "3", "0"]);
    expect(second("relation")).toEqual(["nsubj", "obj", "root"]);
  });

  test("its line ends are kept", () => {
    const windows = original.replaceAll("\n", "\r\n");
    expect(enrich(windows).text).toBe(enriched.replaceAll("\n", "\r\n"));
  });

  test("a file in another encoding is declared to be in UTF-8 now", () => {
    const declared = original.replace(/encoding="[^"]*"/, 'encoding="ISO-8859-9"');
    expect(declared).not.toBe(original);
    expect(enrich(declared).text.replace(OWN, "")).toBe(original);
  });

  test("enriching that again adds nothing", () => {
    expect(enrich(enriched).text).toBe(enriched);
  });

  test("a value changed in ELAN comes back as a correction, and stays one", () => {
    const changes = { tag: "PROPN", lemma: "Kadın", features: "Case=Nom", head: "2", relation: "nmod:poss" };
    const corrected = Object.entries(changes).reduce(
      (xml, [field, value]) => retyped(xml, `intent-${field}@wd`, 3, value),
      enriched,
    );
    const again = enrich(corrected).text;
    expectValidEaf(again);
    for (const xml of [corrected, again]) {
      const { text } = enrich(xml, "conllu");
      expect(text).toMatch(/^1\tkadın\tKadın\tPROPN\t_\tCase=Nom\t2\tnmod:poss\t_\tCorrected=/m);
      expect(text.match(/Corrected=/g)).toHaveLength(1);
    }
  });

  test("a user's tier under ours still refers to its annotation, whose id a correction changes", () => {
    const fourthTag = (xml: string) => xml.match(/(?<=ANNOTATION_ID=")intent-tag-[^"]*/g)![3];
    const comment = `<TIER LINGUISTIC_TYPE_REF="comment" PARENT_REF="intent-tag@wd" TIER_ID="doubts"><ANNOTATION>
      <REF_ANNOTATION ANNOTATION_ID="mine1" ANNOTATION_REF="${fourthTag(enriched)}">
      <ANNOTATION_VALUE>a name?</ANNOTATION_VALUE></REF_ANNOTATION></ANNOTATION></TIER>
      <LINGUISTIC_TYPE CONSTRAINTS="Symbolic_Association" LINGUISTIC_TYPE_ID="comment"/>\n`;
    const corrected = retyped(enriched, "intent-tag@wd", 3, "PROPN");
    const { text } = enrich(corrected.replace(/<LINGUISTIC_TYPE /, `${comment}$&`));
    expectValidEaf(text);
    expect(fourthTag(text)).not.toBe(fourthTag(enriched));
    expect(text).toContain(`ANNOTATION_ID="mine1" ANNOTATION_REF="${fourthTag(text)}"`);
    expect(tierValues(text, "doubts")).toEqual(["a name?"]);
  });

  test("a correction that cannot be used is warned of, and left as it was typed", () => {
    const { text, stderr } = enrich(retyped(enriched, "intent-head@wd", 0, "17"));
    expect(stderr).toContain('the corrected head "17" is not used');
    expect(tierValues(text, "intent-head@wd")[0]).toBe("17");
  });

  test("a whole line gets its values in a row", () => {
    const eaf = new Eaf()
      .timed("tx", inTime(lines(0)))
      .under("tx", "ge", "association", lines(1))
      .under("tx", "ft", "association", lines(2));
    const { text } = enrich(eaf);
    expectValidEaf(text);
    expect(tierValues(text, "intent-relation@tx")[1]).toBe("nsubj obj root");
    const conllu = enrich(retyped(text, "intent-relation@tx", 1, "nsubj obl root"), "conllu").text;
    expect(conllu).toMatch(/^2\tkitabı\t.*\tobl\t_\tCorrected=/m);
  });

  test("a row with too few values is warned of, and left as it was typed", () => {
    const eaf = new Eaf().timed("tx", inTime(lines(0))).under("tx", "ge", "association", lines(1));
    const { text, stderr } = enrich(retyped(enrich(eaf).text, "intent-tag@tx", 1, "PROPN VERB"));
    expect(stderr).toContain("give 3 values, one for each word");
    expect(tierValues(text, "intent-tag@tx")[1]).toBe("PROPN VERB");
  });

  test("a correction is kept in a line that has more glosses than words", () => {
    const glosses = lines(1).with(1, "woman book-ACC read-PROG (slowly)");
    const eaf = new Eaf().timed("tx", inTime(lines(0))).under("tx", "ge", "association", glosses);
    const { text } = enrich(eaf);
    const tags = tierValues(text, "intent-tag@tx")[1].replace(/^\S+/, "PROPN");
    expect(enrich(retyped(text, "intent-tag@tx", 1, tags), "conllu").text).toMatch(/^1\tkadın\t.*Corrected=Tag/m);
  });

  test("each speaker gets tiers of their own", () => {
    const names = (speaker: string) => ["tx", "wd", "mb", "ge", "ft"].map((name) => `${name}@${speaker}`);
    const { text } = enrich(usual(names("A"), "parts", usual(names("B"), "timeParts", new Eaf(), 1500)));
    expectValidEaf(text);
    for (const speaker of "AB") expect(tierValues(text, `intent-tag@wd@${speaker}`)).toHaveLength(9);
  });
});

describe("from another format", () => {
  const typed = [...STORY, ["a<b gel-di", "R&D come-PST", "R&D </TIER> came."]]
    .map((rows) => rows.join("\n"))
    .join("\n\n");

  test("a new file has the usual hierarchy, and reads back the same", async () => {
    const { text } = enrich(typed);
    expectValidEaf(text);
    expect(tierValues(text, "mb@unknown").slice(0, 2)).toEqual(["çocuk", "-lar"]);
    const glossesOf = async (input: string) =>
      (await load(input)).igts.map((igt) => glossed(igt).map((cell) => cell.replace(/^\S*?\//, "")));
    expect(await glossesOf(text)).toEqual(await glossesOf(typed));
  });

  test("times, speakers and the recording come through Xigt and CoNLL-U", async () => {
    for (const format of ["xigt", "conllu"]) {
      const { text } = enrich(enrich(usual(["tx@A", "wd@A", "mb@A", "ge@A", "ft@A"]), format).text);
      expectValidEaf(text);
      const { igts } = await load(text);
      expect(["speaker", "start", "end", "media"].flatMap((name) => notes(igts[1], name))).toEqual([
        "A",
        "3000",
        "5400",
        "./story.wav",
      ]);
    }
  });
});

test("in an archive, a damaged file gets its line and the rest go on", () => {
  const whole = String(usual());
  const cwd = folderWith({
    "in/a.eaf": whole,
    "in/b.eaf": whole.slice(0, 2000),
    "in/c.eaf": whole,
  });
  const { status, stderr } = intent(["enrich", "in", "-o", "out/", "--to", "elan"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(/b\.eaf:\d+:/);
  expect(readdirSync(join(cwd, "out"))).toEqual(["a.eaf", "c.eaf"]);
  expect(readFileSync(join(cwd, "out/c.eaf"), "utf8").replace(OWN, "")).toBe(whole);
});
