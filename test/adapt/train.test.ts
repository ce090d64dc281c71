import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { describe, expect, test } from "vitest";
import { encodeModel } from "../../src/learn/model-file.js";
import { GERMAN, record } from "../odin-text.js";
import { folderWith, intent } from "../run-cli.js";
import { analyses, asOdin, asTreebank, QUESTION, SENTENCES } from "./corpus.js";

/** Trained on the first 12 of `SENTENCES` as a treebank. It must never be remade: users have such files. */
const VERSION_1 = fileURLToPath(new URL("../fixtures/training/version-1.model", import.meta.url));

function trained(corpus: string, ...flags: string[]) {
  const model = join(folderWith(), "tur.model");
  return { model, ...intent(["train", "-o", model, "--language", "tur", ...flags], { input: corpus }) };
}

const enrich = (input: string, model: string, ...flags: string[]) =>
  intent(["enrich", "--model", model, ...flags], { input });

describe("from IGT alone", () => {
  test("it says what it learned, and plain sentences then get tags and trees", async () => {
    const { model, status, stdout, stderr } = trained(asOdin(SENTENCES));
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toContain("Turkish (tur): 60 IGT");
    expect(stdout).toMatch(/word parser +with trees +60/);
    expect(stdout).toMatch(/supervised gloss tagger +not learned/);
    expect(stdout).toContain("Word order: head-final");

    const xml = enrich("Kadın masayı gördü .\n", model, "--from", "sentences").stdout;
    expect(await analyses(xml)).toEqual(["Kadın/NOUN>gördü masayı/NOUN>gördü gördü/VERB>root ./PUNCT>gördü"]);
    expect(xml).toContain('method="word-tagger"');
    expect(xml).toContain('method="word-parser"');
    expect(xml).toContain('<tier id="w-ps"');
    expect(intent(["validate"], { input: xml }).status).toBe(0);
    expect(enrich(xml, model).stdout).toBe(xml);
  });

  test("tiers that a program made are not taken for corrections, and change nothing", () => {
    const plain = asOdin(SENTENCES.slice(0, 12));
    const [first, second] = [trained(plain), trained(intent(["enrich"], { input: plain }).stdout)];
    expect(readFileSync(second.model).equals(readFileSync(first.model))).toBe(true);
  });
});

describe("from corrected tiers", () => {
  test("it learns the treebank's tags and trees, and lists the pattern", async () => {
    const { model, stdout } = trained(asTreebank(SENTENCES));
    expect(stdout).toMatch(/swap +AUX heads the VERB before it, which projection made its head +40 +0/);
    const [shipped] = await analyses(intent(["enrich"], { input: QUESTION }).stdout);
    expect(shipped).toContain("yaz-dı/VERB>root mi/PART>yaz-dı");
    const xml = enrich(QUESTION, model).stdout;
    expect(await analyses(xml)).toEqual(["Doktor/NOUN>yaz-dı mektub-u/NOUN>yaz-dı yaz-dı/VERB>mi mi/AUX>root"]);
    expect(xml).toMatch(/method="parser" projected-from="tw-ds".*>ccomp</s);
  });

  test("trees may be unlabelled, partial or cyclic, and tags may be the twelve or unknown", async () => {
    const faulty = SENTENCES.map(({ words, english }, i) => ({
      english,
      words: words.map(([form, gloss, tag, head], at): (typeof words)[0] => {
        const written = i === 0 ? "ZZ" : tag === "AUX" ? "PRT" : tag;
        return [form, gloss, written, head === 0 && i % 5 === 0 ? at : head, "_"];
      }),
    }));
    const { model, stdout, stderr } = trained(asTreebank(faulty), "--json");
    expect(JSON.parse(stdout)).toMatchObject({ code: "tur", igt: 60, heads: "content", tagset: "universal12" });
    expect(stderr).toContain("match no UPOS tag: ZZ");
    const xml = enrich(
      QUESTION + record(2, "Turkish (tur)", ["Ali uyu-du", "Ali sleep-PST", "Ali slept."]),
      model,
    ).stdout;
    expect(await analyses(xml)).toEqual([expect.stringContaining("mi/PART>root"), "Ali/PROPN>uyu-du uyu-du/VERB>root"]);
    expect(xml).toContain(">nsubj<");
  });

  test("the model keeps the trees' head convention, unless --heads asks for the other", async () => {
    const corpus = ["çocuk child", "kadın woman", "at horse", "komşu neighbour"].map((pair) => {
      const [form, gloss] = pair.split(" ");
      const words: (typeof SENTENCES)[0]["words"] = [
        [form, gloss, "NOUN", 2, "obl"],
        ["için", "for", "ADP", 3, "obl"],
        ["çalış-tı", "work-PST", "VERB", 0, "root"],
      ];
      return { words, english: `She worked for the ${gloss}.` };
    });
    const { model, stdout } = trained(asTreebank(corpus));
    expect(stdout).toContain("function heads");
    const input = asOdin(corpus.slice(0, 1));
    expect((await analyses(enrich(input, model).stdout))[0]).toContain("çocuk/NOUN>için için/ADP>çalış-tı");
    expect((await analyses(enrich(input, model, "--heads", "content").stdout))[0]).toContain("için/ADP>çocuk");
  });

  test("the same seed gives the same bytes, and another seed others", () => {
    const [first, again, other] = ["7", "7", "8"].map((seed) =>
      readFileSync(trained(asTreebank(SENTENCES.slice(0, 12)), "--seed", seed).model),
    );
    expect([first.equals(again), first.equals(other)]).toEqual([true, false]);
  });
});

describe("warnings and refusals", () => {
  test("with too little data, the shipped models fill in", async () => {
    const { model, status, stderr } = trained(asOdin(SENTENCES.slice(0, 2)));
    expect(status).toBe(0);
    expect(stderr).toMatch(/warning: too little data .* the shipped models fill in/);
    const shipped = intent(["enrich"], { input: QUESTION }).stdout;
    expect(await analyses(enrich(QUESTION, model).stdout)).toEqual(await analyses(shipped));
  });

  test("a relation that a small treebank lacks is still given", () => {
    const input = record(1, "Turkish (tur)", ["İki çocuk uyu-du", "two child sleep-PST", "Two children slept."]);
    expect(enrich(input, VERSION_1, "--to", "conllu").stdout).toMatch(/İki\t.*\tnummod\t/);
  });

  test("a corpus of several languages teaches one", () => {
    const { stdout, stderr } = trained(GERMAN + asOdin(SENTENCES.slice(0, 12)));
    expect(stdout).toContain("Turkish (tur): 12 IGT");
    expect(stderr).toContain("left out 1 IGT in 1 other language");
  });

  test("an IGT in another language gets one warning", () => {
    const { status, stderr } = enrich(QUESTION + GERMAN, VERSION_1);
    expect(status).toBe(0);
    expect(stderr.match(/the model was trained on.*/g)).toEqual([
      "the model was trained on Turkish (tur), but this IGT is in German (deu)",
    ]);
  });

  test.each(["enrich", "stats"])("%s warns of a corpus whose header names another language", (command) => {
    const meta = '<meta type="language" name="German" iso-639-3="deu" tiers="phrases"/>';
    const input = `<xigt-corpus><metadata>${meta}</metadata><igt id="i1"/></xigt-corpus>`;
    expect(intent([command, "--model", VERSION_1], { input }).stderr).toContain("this corpus is in German (deu)");
  });

  test("no model is written from nothing, or over the corpus", () => {
    const { model, status } = trained("");
    expect([status, existsSync(model)]).toEqual([1, false]);
    const cwd = folderWith({ "tur.txt": QUESTION });
    expect(intent(["train", "tur.txt", "-o", "./tur.txt"], { cwd }).status).toBe(2);
    expect(readFileSync(join(cwd, "tur.txt"), "utf8")).toBe(QUESTION);
  });
});

describe("the model file", () => {
  test("format version 1 still opens, and still means the same", async () => {
    expect(await analyses(enrich(QUESTION, VERSION_1).stdout)).toEqual([
      expect.stringContaining("VERB>mi mi/AUX>root"),
    ]);
    expect(await analyses(enrich("çocuk atı sattı mi\n", VERSION_1, "--from", "sentences").stdout)).toEqual([
      "çocuk/NOUN>sattı atı/NOUN>sattı sattı/VERB>mi mi/AUX>root",
    ]);
  });

  test.each([
    ["cut short", () => readFileSync(VERSION_1).subarray(0, 5000), "the model file is damaged"],
    ["empty inside", () => encodeModel({ kind: "language", version: 1, data: {}, arrays: {} }), "is damaged"],
    ["newer", () => encodeModel({ kind: "language", version: 3, data: {}, arrays: {} }), "format version 3"],
    ["no model", () => QUESTION, "not a model file"],
  ])("one that is %s gets a clear message", (_, bytes, message) => {
    const cwd = folderWith({ "bad.model": bytes(), "in.txt": QUESTION });
    const { status, stderr } = intent(["enrich", "in.txt", "--model", "bad.model", "-o", "out.xml"], { cwd });
    expect([status, existsSync(join(cwd, "out.xml"))]).toEqual([1, false]);
    expect(stderr).toMatch(new RegExp(`^intent: bad.model: .*${message}.*\n$`));
  });
});
