import { appendFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { Enrichment } from "../../src/editor/enrichment.js";
import { openWorkspace } from "../../src/editor/server.js";
import { STAGES } from "../../stages/index.js";
import { asOdin, SENTENCES } from "../adapt/corpus.js";
import { folderWith, intent } from "../run-cli.js";
import { serving } from "./fixtures.js";

const QUESTIONS = SENTENCES.filter(({ words }) => words.length === 4).slice(0, 12);
const XML = intent(["enrich"], { input: asOdin(QUESTIONS) }).stdout;
const corpus = () => join(folderWith({ "corpus.xml": XML }), "corpus.xml");
const tag = (word, label) => ({ kind: "tag", over: "w", word, label });
const CHECK = { kind: "check", checked: true };
const wordsAt = async ({ get }, index) => (await get(`igt?index=${index}`)).igt.phrases[0].words;

describe("the journal", () => {
  test("offers back every edit, even if a crash cut its last line short, until they are saved", async () => {
    const path = corpus();
    await (await serving(path)).edit(2, tag(0, "PROPN"));
    const [journal] = readdirSync(dirname(path)).filter((name) => name !== "corpus.xml");
    appendFileSync(join(dirname(path), journal), '\n{"step":{"cou');

    const second = await serving(path);
    expect((await second.get("status")).recovery).toMatchObject({ examples: 1, fileHasChanged: false });
    expect(await second.post("recover")).toEqual({ index: 2 });
    expect((await second.get("igt?index=2")).igt.phrases[0].words[0]).toMatchObject({
      tag: "PROPN",
      corrections: { tag: "PROPN" },
    });
    await second.post("save");
    expect(readdirSync(dirname(path))).toEqual(["corpus.xml"]);
  });

  test("does not offer back an edit that was undone, but does one that was redone", async () => {
    const path = corpus();
    const { edit, post } = await serving(path);
    for (const index of [1, 2, 3]) await edit(index, tag(0, "SYM"));
    for (const step of ["undo", "undo", "redo"]) await post(step);

    const second = await serving(path);
    expect((await second.get("status")).recovery).toMatchObject({ examples: 2 });
    await second.post("recover");
    const tags = await Promise.all([1, 2, 3].map(async (index) => (await wordsAt(second, index))[0].tag));
    expect(tags).toEqual(["SYM", "SYM", "NOUN"]);
  });

  test("is recovered once when two tabs ask at the same time", async () => {
    const path = corpus();
    await (await serving(path)).edit(2, tag(0, "PROPN"));
    const { get, post } = await serving(path);
    const answers = await Promise.all([post("recover"), post("recover")]);
    expect(answers).toEqual(expect.arrayContaining([{ index: 2 }, { error: "There is nothing to recover." }]));
    expect((await get("status")).count).toBe(12);
  });

  test("finds its example again in a file that has changed since", async () => {
    const path = corpus();
    await (await serving(path)).edit(2, tag(0, "PROPN"));
    writeFileSync(path, XML.replace(/<igt .*?<\/igt>/s, ""));
    const second = await serving(path);
    expect(await second.post("recover")).toEqual({ index: 1 });
    expect([(await second.get("status")).count, (await wordsAt(second, 1))[0].tag]).toEqual([11, "PROPN"]);
  });
});

test("checked sentences teach the drafts, and corrections stay as they are", async () => {
  const path = corpus();
  const editor = await serving(path);
  const { edit, get, post, workspace } = editor;
  await edit(11, tag(3, "INTJ"));
  for (let index = 0; index < 6; index++) {
    await edit(index, tag(3, "AUX"));
    await edit(index, CHECK);
  }
  await workspace.learner.settled;
  const { counts, learning } = await get("status");
  expect([counts.checked, counts.edited, learning.checked, learning.fault]).toEqual([6, 1, 6, undefined]);
  expect([(await wordsAt(editor, 8))[3].tag, (await wordsAt(editor, 11))[3].tag]).toEqual(["AUX", "INTJ"]);

  await post("save");
  expect(intent(["export", path, "--to", "conllu"]).stdout.match(/^# checked = yes/gm)).toHaveLength(6);
  expect(intent(["validate", path]).status).toBe(0);
});

test.each([
  ["throws", 'throw new Error("no luck");', /no luck/],
  ["exits", "process.exit();", /process\.exit/],
])("when the learning thread %s, the status says so, and the next round starts anew", async (_, code, fault) => {
  const plugin = join(folderWith({ "plugin.mjs": code }), "plugin.mjs");
  const options = { plugins: [plugin] };
  const workspace = await openWorkspace(corpus(), new Enrichment(STAGES, options));
  onTestFinished(() => workspace.close());
  await workspace.open();
  await workspace.learner.settled;
  expect(workspace.status().learning).toMatchObject({ round: 0, fault: expect.stringMatching(fault) });

  options.plugins = [];
  workspace.learner.consider(true);
  await workspace.learner.settled;
  expect(workspace.status().learning).toMatchObject({ round: 1, fault: undefined });
});

test("a value is set for every word with a gloss, after a preview, and one undo takes it back", async () => {
  const editor = await serving(corpus());
  await editor.edit(1, tag(3, "INTJ"));
  const request = JSON.stringify({ scope: { gloss: "Q", index: 0 }, field: "tag", value: "aux", overrules: false });
  expect(await editor.post("preview", request)).toMatchObject({ words: 11, differing: 11, corrected: 1 });
  expect(await editor.post("bulk", request)).toEqual({ examples: 11, left: 0 });
  const tags = () => Promise.all([0, 1, 11].map(async (index) => (await wordsAt(editor, index))[3].tag));
  expect(await tags()).toEqual(["AUX", "INTJ", "AUX"]);
  await editor.post("undo?index=0");
  expect(await tags()).toEqual(["PART", "INTJ", "PART"]);
});

test("a gram's new meaning reaches every word that has it", async () => {
  const editor = await serving(corpus());
  await editor.post("grams", JSON.stringify([{ gram: "PST", meaning: "future tense" }]));
  expect((await wordsAt(editor, 5))[2].features).toBe("Tense=Fut");
});

test("the search box takes what `intent search` does, and the list is ordered by doubt", async () => {
  const { get, edit, workspace } = await serving(corpus());
  await workspace.catalogue.complete();
  expect(await get("search?query=gram:ACC+relation:obj")).toMatchObject({ words: 12 });
  expect((await get("search?query=elmayı")).indexes).toEqual([0, 4, 8]);
  expect((await get("search?query=relation:nsbj")).error).toContain("nsbj");
  await edit(0, CHECK);
  expect((await get("search?order=doubt")).indexes.at(-1)).toBe(0);
});

test("an unknown relation is marked on its word", async () => {
  const { get, edit } = await serving(corpus());
  await edit(0, { kind: "relation", side: "w", word: 0, label: "nsbj" });
  expect((await get("igt?index=0")).marks[0].map(({ faults }) => faults.length)).toEqual([1, 0, 0, 0]);
});

test("an ELAN file opens with its speakers and times, and is not written over", async () => {
  const sfm =
    "\\ref 1\n\\ELANBegin 61.5\n\\ELANEnd 63\n\\ELANParticipant Ada\n\\mb ev-de uyu-du\n\\ge house-LOC sleep-PST\n\\ft She slept at home.\n";
  const eaf = intent(["export", "--to", "elan"], { input: sfm }).stdout;
  const path = join(folderWith({ "story.eaf": eaf }), "story.eaf");
  const { get, post, edit } = await serving(path);
  expect((await get("rows?at=0"))[0].recording).toBe("Ada, 1:01.5–1:03.0");
  await edit(0, tag(0, "PROPN"));
  expect((await post("save")).error).toContain("never overwritten");
  expect(readFileSync(path, "utf8")).toBe(eaf);
});
