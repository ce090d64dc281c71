import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { CorpusSample, unpacked } from "../../src/adapt/sample.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { encode } from "../../src/formats/xigt/encode.js";
import { enrichText } from "../../src/index.js";
import { GERMAN, MANY, numbered, record } from "../odin-text.js";
import { folderWith, intent } from "../run-cli.js";
import { analyses, asOdin, asTreebank, QUESTION, SENTENCES, type Sentence } from "./corpus.js";

const AS_CORRECTED = "Doktor/NOUN>yaz-dı mektub-u/NOUN>yaz-dı yaz-dı/VERB>mi mi/AUX>root";
const treebank = () => intent(["import", "--language", "tur"], { input: asTreebank(SENTENCES.slice(0, 24)) }).stdout;

describe("--adapt", () => {
  test("it remakes the drafts from the corrections in place, and leaves those alone", async () => {
    const cwd = folderWith({ "done.xml": treebank(), "new.txt": QUESTION });
    intent(["enrich", "done.xml", "new.txt", "-o", "corpus.xml"], { cwd });
    const before = await analyses(readFileSync(join(cwd, "corpus.xml"), "utf8"));
    expect(before.at(-1)).not.toBe(AS_CORRECTED);
    expect(intent(["enrich", "corpus.xml", "--adapt", "-o", "corpus.xml", "--strict"], { cwd }).status).toBe(0);
    expect(await analyses(readFileSync(join(cwd, "corpus.xml"), "utf8"))).toEqual([
      ...before.slice(0, -1),
      AS_CORRECTED,
    ]);
    expect(readdirSync(cwd).filter((name) => !name.startsWith("."))).toEqual(["corpus.xml", "done.xml", "new.txt"]);
  });

  test("a person's tags and tree stay, though no model would predict them", async () => {
    const odd: Sentence = {
      words: [
        ["kadın", "woman", "SYM", 0, "root"],
        ["at-ı", "horse-ACC", "INTJ", 1, "vocative"],
        ["gör-dü", "see-PST", "NUM", 2, "list"],
      ],
      english: "The woman saw the horse.",
    };
    const input = asTreebank([odd, ...SENTENCES.slice(0, 24)]);
    const [{ words }] = await enrichText(input, { language: "tur", adapt: true });
    expect(words.map(({ tag, head, relation }) => [tag, head + 1, relation])).toEqual(
      odd.words.map((word) => word.slice(2)),
    );
  });

  test("a pipe gives what a file does", () => {
    const input = asOdin(SENTENCES);
    const fromFile = intent(["enrich", "in.txt", "--adapt"], { cwd: folderWith({ "in.txt": input }) }).stdout;
    expect(intent(["enrich", "--adapt"], { input }).stdout).toBe(fromFile);
    expect(intent(["enrich"], { input }).stdout).not.toBe(fromFile);
  });

  test("in a folder each language learns from its own, and a small one is as without the flag", async () => {
    const cwd = folderWith({ "in/done.xml": treebank(), "in/tur.txt": QUESTION, "in/deu.txt": GERMAN });
    intent(["enrich", "in", "--adapt", "-o", "out/"], { cwd });
    expect(await analyses(readFileSync(join(cwd, "out/tur.xml"), "utf8"))).toEqual([AS_CORRECTED]);
    expect(readFileSync(join(cwd, "out/deu.xml"), "utf8")).toBe(intent(["enrich", "in/deu.txt"], { cwd }).stdout);
  });

  test("with no labels, a stem's use elsewhere settles its tag", async () => {
    const lines = (i) => record(i, "Turkish (tur)", ["yağış-tan kork-tu", "rain-ABL fear-PST", "He feared the storm."]);
    const text =
      Array.from({ length: 12 }, (_, i) => lines(i)).join("") +
      record(99, "Turkish (tur)", ["yağış", "rain", "It rains."]);
    const lastTag = async (options) => (await enrichText(text, options)).at(-1).words[0].tag;
    expect([await lastTag({}), await lastTag({ adapt: true })]).toEqual(["VERB", "NOUN"]);
  });

  test("the summary mentions it from 50 IGT of a language", () => {
    const said = (count, ...flags) =>
      intent(["enrich", ...flags], { input: asOdin(SENTENCES.slice(0, count)) + GERMAN }).stderr;
    expect([said(49), said(50), said(50, "--adapt")].map((text) => text.includes("--adapt"))).toEqual([
      false,
      true,
      false,
    ]);
  });

  test("threads share out the languages, and learn what one thread does", () => {
    const input = numbered(MANY) + asOdin(SENTENCES).replaceAll(/language: .*/g, "language: Azeri (aze)");
    const [one, two] = ["1", "2"].map(
      (jobs) => intent(["enrich", "--adapt", "--to", "conllu", "--confidence", "--jobs", jobs], { input }).stdout,
    );
    expect(one === two).toBe(true);
    const tail = (text: string) => text.slice(-3000);
    const alone = intent(["enrich", "--to", "conllu", "--confidence"], {
      input: input.slice(input.indexOf(`doc_id=${MANY - 1} `)),
    });
    expect(tail(two)).not.toBe(tail(alone.stdout));
  });

  test("each translation has the tags and trees that it has without, also where two IGT share an id", () => {
    const english = (xml: string) => xml.match(/<item id="tw-(?:pos|ds|ps).*/g);
    const files = { "a.txt": asOdin(SENTENCES), "b.txt": asOdin(SENTENCES).replaceAll(" the ", " and ") };
    const outputs = (...flags: string[]) => {
      const cwd = folderWith(files);
      intent(["enrich", "a.txt", "b.txt", "-o", "out/", ...flags], { cwd });
      return ["a", "b"].map((name) => english(readFileSync(join(cwd, "out", `${name}.xml`), "utf8")));
    };
    const plain = outputs();
    expect(plain[0]?.length).toBeGreaterThan(SENTENCES.length);
    expect(outputs("--adapt")).toEqual(plain);
  });

  test("it does not go with --model", () => {
    expect(intent(["enrich", "--adapt", "--model", "x"], { input: GERMAN })).toMatchObject({ status: 2, stdout: "" });
  });

  test("the first pass keeps a bounded sample, and the corrections before the drafts", async () => {
    const sample = new CorpusSample({ igt: 10, characters: 1e9 });
    const [drafts, corrected] = [
      await enrichText(asOdin(SENTENCES)),
      await enrichText(asTreebank(SENTENCES.slice(0, 3))),
    ];
    for (const { igt } of [...drafts, ...corrected]) sample.add(decode(igt), { code: "tur", name: "" });
    const kept = sample.samples[0].igts.map(unpacked).map(encode);
    expect(kept).toHaveLength(13);
    expect(kept.slice(0, 3)).toEqual(corrected.map(({ igt }) => igt));
  });
});

describe("a flag about tiers that are already there", () => {
  test("it says that it changed nothing, and what to add", () => {
    const input = intent(["enrich"], { input: GERMAN + QUESTION }).stdout;
    const { stdout, stderr, status } = intent(["enrich", "--heads", "function", "--strict"], { input });
    expect([stdout, status]).toEqual([input, 0]);
    expect(stderr).toMatch(/--heads changed nothing .* add --redo parse to remake them \(2 times\)/);
    expect(intent(["enrich", "--heads", "function", "--redo", "parse"], { input }).stderr).not.toContain(
      "changed nothing",
    );
  });

  test("nothing advises --force, which says how many corrections it replaced", () => {
    const input = intent(["enrich"], { input: treebank() }).stdout;
    expect(intent(["enrich", "--redo", "project"], { input }).stderr).toMatch(/^(?!.*--force).*kept tier w-ds/s);
    expect(intent(["enrich", "--redo", "project", "--force"], { input }).stderr).toContain(
      "--force replaced a corrected tier w-ds (24 times)",
    );
  });
});

test("a stem is known in its other forms also where the words are written unsegmented", async () => {
  const block = (form, morphemes, gloss, english) =>
    `# text_en = ${english}\n1\t${form}${"\t_".repeat(7)}\tMSeg=${morphemes}|MGloss=${gloss}\n\n`;
  const text =
    block("yağıştan", "yağış-tan", "rain-ABL", "From the storm.").repeat(12) +
    block("yağış", "yağış", "rain", "It rains.");
  const lastTag = async (options) => (await enrichText(text, options)).at(-1).words[0].tag;
  expect([await lastTag({}), await lastTag({ adapt: true })]).toEqual(["VERB", "NOUN"]);
});
