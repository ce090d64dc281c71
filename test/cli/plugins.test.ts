import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { GERMAN, MANY, numbered, THREE, tierIds } from "../odin-text.js";
import { folderWith, intent, projectWith } from "../run-cli.js";

/** A user's project, with intent installed and the files that docs/library.md shows. */
function documentedProject(files = {}) {
  const blocks = readFileSync("docs/library.md", "utf8").matchAll(/```js\n(\/\/ (\S+)\n.*?)```/gs);
  const documented = Object.fromEntries([...blocks].map(([, code, name]) => [name, code]));
  return projectWith({ ...documented, ...files });
}

const stage = (body: string, makes = "x") =>
  `export default { name: "mine", needs: ["w"], makes: ["${makes}"], load: () => (igt, context) => { ${body} } };`;

function withPlugin(source: string, input: string, ...args: string[]) {
  return intent([...args, "--plugin", "./mine.mjs"], { input, cwd: folderWith({ "mine.mjs": source }) });
}

test("the plugin of the docs adds its tier, the same with any number of jobs", () => {
  const cwd = documentedProject({ "in.txt": numbered(MANY) });
  const run = (jobs: string) =>
    intent(["segment", "in.txt", "--plugin", "./morpheme-count.js", "--jobs", jobs], { cwd });
  const one = run("1");
  expect(one.stdout).toMatch(/<item id="w-count\d" alignment="w\d">2<\/item>/);
  expect(one.stderr).toMatch(/1,100 100% .*w-count/);
  expect(run("2").stdout === one.stdout).toBe(true);
  expect(intent(["stages", "--plugin", "./morpheme-count.js"], { cwd }).stdout).toContain("makes  w-count");
});

test("the plugin of the docs sets its words' tags", () => {
  const cwd = documentedProject({ "in.txt": "kedi ya uyu-du\ncat well sleep-PST\n'Did the cat sleep?'\n" });
  const tagOfSecond = (...flags: string[]) =>
    /^2\t\S+\t\S+\t(\S+)/m.exec(intent(["enrich", "in.txt", "--to", "conllu", ...flags], { cwd }).stdout)?.[1];
  expect(tagOfSecond("--plugin", "./particles.js")).toBe("PART");
  expect(tagOfSecond()).not.toBe("PART");
});

test("the program of the docs prints each word with its tag, and writes the corpus", () => {
  const cwd = documentedProject({ "in.txt": THREE });
  const { stdout } = spawnSync(process.execPath, ["tag-words.js", "in.txt", "out.xml"], { cwd, encoding: "utf8" });
  expect(stdout).toContain("Kedi/NOUN süt-ü/NOUN iç-ti/VERB");
  expect(tierIds(readFileSync(join(cwd, "out.xml"), "utf8"))).toContain("w-ds");
});

test("the batch of the docs reports on its run", () => {
  const cwd = documentedProject({ "dumps/in.txt": THREE });
  expect(spawnSync(process.execPath, ["batch.js"], { cwd, encoding: "utf8" }).stdout).toBe("3 of 3 IGT have a tree\n");
});

test("workers start for a large input, and not for a small one", () => {
  const telling = `import { isMainThread } from "node:worker_threads";
    ${stage('return [{ id: "x", type: isMainThread ? "main" : "worker", items: [] }];')}`;
  expect(withPlugin(telling, numbered(200), "segment", "-j", "2").stdout).not.toContain('type="worker"');
  expect(withPlugin(telling, numbered(MANY), "segment", "-j", "2").stdout.includes('type="worker"')).toBe(true);
  const cwd = folderWith({ "mine.mjs": telling, "in.xml": intent(["enrich"], { input: numbered(MANY / 2) }).stdout });
  const { stdout } = intent(["enrich", "in.xml", "--plugin", "./mine.mjs", "-j", "2"], { cwd });
  expect(stdout.includes('type="worker"')).toBe(true);
});

test("a stage that throws on one IGT costs only its own tier on that IGT, whatever it did before", () => {
  const body = `if (igt.id === "igt2-1") { igt.tiers.length = 0; throw new Error("no luck"); }
    return [{ id: "x", type: "mine", items: [] }];`;
  const { status, stdout, stderr } = withPlugin(stage(body), THREE, "segment");
  expect(status).toBe(0);
  expect(stderr).toContain("<stdin>:7: warning: igt2-1: the mine stage failed: no luck");
  expect(
    stdout
      .split("<igt ")
      .slice(1)
      .map((igt) => tierIds(igt).slice(-2)),
  ).toEqual([
    ["tw", "x"],
    ["t", "tw"],
    ["tw", "x"],
  ]);
});

test.each([
  ["return;", "a list of tiers"],
  ["return Promise.reject(new Error());", "only `load` may be async"],
  ['return [{ id: "x" }];', "must have an `id`, a `type`"],
  ['return [{ id: "y", type: "t", items: [] }];', "does not list"],
  ['return [{ id: "x", type: "t", items: [{ id: "w1" }] }];', "w1 is used twice"],
  ['return [{ id: "x", type: "t", attributes: { "a b": "c" }, items: [] }];', "cannot name an XML"],
  ['context.note("<", "text"); return [];', "cannot name an XML"],
  [
    'return [{ id: "x", type: "t", attributes: { alignment: "w" }, items: [{ id: "x1", attributes: { alignment: "w99" } }] }];',
    "w99, which is not in tier w",
  ],
])("a faulty result is refused: %s", (body, message) => {
  const { stdout, stderr } = withPlugin(stage(body), GERMAN, "segment");
  expect(stderr).toContain(message);
  expect(tierIds(stdout).at(-1)).toBe("tw");
});

test.each([
  ["export const stage = {};", 2, "must `export default` a stage"],
  ['export default { name: "mine", needs: [], load() {} };', 2, "needs `makes`"],
  ["this is not JavaScript", 2, "cannot be loaded"],
  ['export default { name: "mine", needs: [], makes: ["x"], load() { throw new Error("no data"); } };', 1, "no data"],
])("a faulty plugin stops the run, and is named: %s", (source, code, message) => {
  const { status, stdout, stderr } = withPlugin(source, GERMAN, "clean");
  expect({ status, stdout }).toEqual({ status: code, stdout: "" });
  expect(stderr).toMatch(/^intent: \.\/mine\.mjs: /);
  expect(stderr).toContain(message);
});

test("a plugin that makes a standard tier goes before the stage that would", () => {
  const body = `const attributes = { source: "tw", target: "gw" };
    return [{ id: "a", type: "bilingual-alignments", attributes, items: [{ id: "a1", attributes: { source: "tw2", target: "gw2" } }] }];`;
  const { stdout } = withPlugin(stage(body, "a"), GERMAN, "enrich");
  expect(stdout).toMatch(/<tier id="a" .*\n.*\n.*method="mine"/);
  expect(tierIds(stdout)).toContain("w-ds");
});

test("a plugin that ends its worker thread fails the run", () => {
  const ending = `import { isMainThread } from "node:worker_threads";
    ${stage("if (!isMainThread) process.exit(); return [];")}`;
  const { status, stderr } = withPlugin(ending, numbered(MANY), "segment", "-j", "2");
  expect(status).toBe(1);
  expect(stderr).toContain("a plugin must not call process.exit");
});
