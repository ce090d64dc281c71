/** What the releases promised. Each one's own build made its fixtures, so they are never regenerated. */
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import * as library from "../../src/index.js";
import { analyses, QUESTION } from "../adapt/corpus.js";
import { folderWith, intent, projectWith, startIntent } from "../run-cli.js";
import { flagsIn } from "./surface.js";

const FIRST = "test/fixtures/release-1.0.0";
const SECOND = "test/fixtures/release-f36b1a1";
const stored = (path: string) => readFileSync(path, "utf8");
const surfaces = [FIRST, SECOND].map((folder) => JSON.parse(stored(`${folder}/surface.json`)));

test.each([...new Set(surfaces.flatMap(({ commands }) => Object.keys(commands)))])(
  "intent %s keeps its flags",
  (command) => {
    const flags = surfaces.flatMap(({ commands }) => commands[command] ?? []);
    expect(flagsIn(intent([command, "--help"]).stdout)).toEqual(expect.arrayContaining(flags));
  },
);

test("the library keeps its exports, and the stages their tiers", () => {
  for (const { exports, stages } of surfaces) {
    expect(Object.keys(library)).toEqual(expect.arrayContaining(exports));
    expect(library.STAGES).toMatchObject(stages);
  }
});

test("a program and a plugin that use every export and type still compile, and print what they did", () => {
  const names = ["program.ts", "plugin.ts", "text.txt"];
  const cwd = projectWith(Object.fromEntries(names.map((name) => [name, stored(`${SECOND}/${name}`)])));
  const flags = ["--strict", "--module", "nodenext", "--target", "es2023", "program.ts"];
  const compiled = spawnSync(resolve("node_modules/.bin/tsc"), flags, { cwd, encoding: "utf8" });
  expect([compiled.stdout, compiled.status]).toEqual(["", 0]);
  const { stdout, stderr } = spawnSync(process.execPath, ["program.js"], { cwd, encoding: "utf8" });
  expect(stderr).toBe("");
  expect(stdout).toBe(stored(`${SECOND}/program.out`));
});

test.each([`${FIRST}/enriched.xml`, `${FIRST}/with-model.xml`, `${SECOND}/corrected.xml`, `${SECOND}/with-model.xml`])(
  "%s opens whole, and enriching it changes nothing",
  (path) => {
    expect(intent(["enrich", path]).stdout).toBe(stored(path));
    expect(intent(["validate", path]).status).toBe(0);
  },
);

test("Xigt-JSON holds the same as its XML", () => {
  expect(intent(["export", `${FIRST}/enriched.json`, "--to", "xigt"]).stdout).toBe(stored(`${FIRST}/enriched.xml`));
});

test("a stored corpus is exported with the same words, tags and trees", () => {
  const trees = (conllu: string) =>
    conllu.match(/^\d.*/gm)?.map((row) => row.split("\t").filter((_, column) => [0, 1, 3, 6, 7].includes(column)));
  const exported = intent(["export", `${FIRST}/enriched.xml`, "--to", "conllu"]).stdout;
  expect(trees(exported)).toEqual(trees(stored(`${FIRST}/enriched.conllu`)));
});

test.each([
  ["test/fixtures/training/version-1.model", FIRST],
  [`${SECOND}/version-2.model`, SECOND],
])("%s annotates as it did", async (model, folder) => {
  const { stdout } = intent(["enrich", "--model", model], { input: QUESTION });
  expect(await analyses(stdout)).toEqual(await analyses(stored(`${folder}/with-model.xml`)));
});

test("a table of grams means what it did", () => {
  const flags = ["--language", "tur", "--grams", `${SECOND}/grams.tsv`, "--to", "conllu"];
  expect(intent(["enrich", `${SECOND}/text.txt`, ...flags]).stdout).toBe(stored(`${SECOND}/with-grams.conllu`));
});

describe("every correction is still there", () => {
  /** What people set, as `form field=value`. Each value in the fixtures is one that no model would predict. */
  const pinsOf = (sentences: library.Sentence[]) =>
    sentences
      .flatMap(({ words }) => words)
      .flatMap(({ form, pinned }) =>
        Object.entries(pinned).flatMap(([field, value]) =>
          value === undefined ? [] : `${form.replaceAll("-", "")} ${field}=${value}`,
        ),
      )
      .sort();

  const PINS = [
    "Köpekler head=1",
    "Köpekler relation=discourse",
    "Köpekler tag=INTJ",
    "gördü features=Mood=Opt",
    "kediyi lemma=pisi",
    "kitabı tag=PROPN",
  ];

  function expectCorrectedWords([dogs, woman, child, neighbour]: library.Sentence[]) {
    expect(dogs.words).toMatchObject([
      { tag: "INTJ", head: 1, relation: "discourse" },
      { lemma: "pisi" },
      { features: "Mood=Opt" },
    ]);
    expect([dogs.status, woman.status, woman.words[1].tag]).toEqual(["edited", "checked", "PROPN"]);
    expect(child.words).toHaveLength(4);
    expect(neighbour.translation).toBe("The neighbour opened the gate.");
    expect(neighbour.words[1].morphemes.map(({ form }) => form)).toEqual(["kapı", "yı"]);
  }

  /** Xigt keeps more than the words: grams, the unsegmented line, links, phrases and the translation's annotations. */
  async function expectCorrectedXigt(xml: string, pins = PINS) {
    const sentences = await library.enrichText(xml);
    expect(pinsOf(sentences)).toEqual(pins.toSorted());
    expectCorrectedWords(sentences);
    expect(sentences[1].words[2].features).toBe("Tense=Pqp");
    expect(xml).toContain("<unsegmented>Çocuk evde uyudu</unsegmented>");
    const { igt, phrase, words, translationWords } = sentences[4];
    expect(translationWords[3]).toMatchObject({ tag: "X", relation: "vocative" });
    expect(words.map(({ links }) => links.toSorted())).toEqual([[], [0, 3], [2]]);
    expect(new library.IgtView(igt).tree("w-ps", phrase.words)?.label).toBe("FRAG");
    return sentences;
  }

  test("in Xigt, as it is, after --adapt, and exported", async () => {
    const path = `${SECOND}/corrected.xml`;
    await expectCorrectedXigt(stored(path));
    await expectCorrectedXigt(intent(["enrich", path, "--adapt"]).stdout);
    expect(intent(["export", path, "--to", "conllu"]).stdout).toBe(stored(`${SECOND}/corrected.conllu`));
  });

  test("in CoNLL-U, whose drafts stay drafts", async () => {
    const conllu = stored(`${SECOND}/corrected.conllu`);
    const sentences = await library.enrichText(conllu);
    expect(pinsOf(sentences)).toEqual(PINS);
    expectCorrectedWords(sentences);
    expect(sentences[5].status).toBe("draft");
    expect(library.format(sentences, "conllu")).toBe(conllu);
  });

  test("in CoNLL-U whose tags another editor changed under the draft mark", async () => {
    const horse = (await library.enrichText(stored(`${SECOND}/retagged.conllu`), { adapt: true }))[5];
    expect([horse.status, horse.words[0].tag]).toEqual(["edited", "SYM"]);
    expect(library.format([horse], "conllu")).toMatch(/^# draft = tree:\w+$/m);
  });

  test("in ELAN, whether it was written back since or not", async () => {
    const path = `${SECOND}/corrected.eaf`;
    for (const eaf of [stored(path), intent(["enrich", path, "--to", "elan"]).stdout]) {
      expect(pinsOf(await library.enrichText(eaf))).toEqual([
        "kadın features=Case=Voc",
        "kadın head=1",
        "kadın lemma=hanım",
        "kadın relation=discourse",
        "kadın tag=INTJ",
        "köpek tag=SYM",
      ]);
    }
  });

  test("in the journal of a server that was killed: also a bulk edit and an added example, but no undone edit", async () => {
    const cwd = folderWith();
    for (const name of ["unsaved.xml", ".unsaved.xml.0123abcd.intent-journal"]) {
      cpSync(`${SECOND}/${name}`, join(cwd, name));
    }
    const server = startIntent(["serve", "unsaved.xml", "--port", "0"], cwd);
    const routes = `${String(await once(server.stdout, "data")).trim()}api/editor`;
    const { recovery } = await (await fetch(`${routes}/status`)).json();
    expect(recovery).toMatchObject({ examples: 6, fileHasChanged: false });
    for (const route of ["recover", "save"])
      expect((await fetch(`${routes}/${route}`, { method: "POST" })).ok).toBe(true);
    const pins = [...PINS, "Çocuk lemma=yavru", "Balık tag=NUM"];
    expect(await expectCorrectedXigt(stored(join(cwd, "unsaved.xml")), pins)).toHaveLength(7);
  });
});
