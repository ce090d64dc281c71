import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, intent, startIntent } from "./run-cli.js";

const read = (path) => readFileSync(path, "utf8");
const PAGES = ["README.md", "CONTRIBUTING.md", "models/README.md"].concat(
  readdirSync("docs").flatMap((name) => (name.endsWith(".md") ? `docs/${name}` : [])),
);
const anchorsOf = (path) =>
  Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );

test.each(PAGES)("the links of %s lead somewhere", (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test("the README's three lines give the tree that it shows", () => {
  const [input, tree] = Array.from(read("README.md").matchAll(/```text\n(.*?)```/gs), ([, block]) => block);
  const shown = intent(["show"], { input }).stdout;
  expect(tree).toContain("nsubj");
  for (const part of tree.split("\n\n")) expect(shown).toContain(part);
});

/** Sends what the keys of the tutorial's third step send. */
async function correct(args, cwd) {
  const server = startIntent([...args, "--port", "0"], cwd);
  try {
    const api = `${String(await once(server.stdout, "data")).trim()}api/editor`;
    for (const [index, edit] of [
      [0, { kind: "check", checked: true }],
      [3, { kind: "relation", phrase: 0, side: "w", word: 1, label: "obj" }],
      [3, { kind: "lemma", phrase: 0, word: 1, text: "o" }],
      [3, { kind: "check", checked: true }],
    ]) {
      const { version } = await (await fetch(`${api}/igt?index=${index}`)).json();
      const body = JSON.stringify({ edit, version });
      expect((await fetch(`${api}/edit?index=${index}`, { method: "POST", body })).status).toBe(200);
    }
    expect((await fetch(`${api}/save`, { method: "POST" })).status).toBe(200);
  } finally {
    server.kill();
  }
}

test("the tutorial's commands end in the treebank that it shows", async () => {
  const page = read("docs/tutorial.md");
  const cwd = folderWith({ "goats.sfm": read("data/goats.sfm") });
  const outputs = {};
  for (const [, line] of page.matchAll(/^intent (.*)/gm)) {
    const args = line.split(" ");
    if (args[0] === "serve") await correct(args, cwd);
    else {
      const { status, stdout, stderr } = intent(args, { cwd });
      expect(status, `${line}: ${stderr}`).toBe(0);
      outputs[args[0]] = stdout;
    }
  }
  const treebank = read(join(cwd, "goats.conllu"));
  expect(treebank.match(/^# checked = yes/gm)).toHaveLength(2);
  expect(treebank).toContain(/^ {4}(2\tonları.*)/m.exec(page)[1]);
  expect(outputs.search).toContain("on-lar-ı");
  expect(outputs.typology).toMatch(/word order +SOV/);
}, 120_000);
