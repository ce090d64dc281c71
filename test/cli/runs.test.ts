import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { expandPattern } from "../../src/io/paths.js";
import { GERMAN, igtIds, MANY, numbered, record } from "../odin-text.js";
import { ENV, folderWith, INTENT, intent } from "../run-cli.js";

test.runIf(process.platform === "linux").each(["1", "4"])("it runs in 4 GB of address space with --jobs %s", (jobs) => {
  const command = `ulimit -v 4000000; exec "$0" "$1" enrich -q --to conllu --jobs ${jobs}`;
  const options = { input: numbered(MANY), env: ENV, encoding: "utf8" } as const;
  const { status, stdout } = spawnSync("bash", ["-c", command, process.execPath, INTENT], options);
  expect([status, stdout.match(/\troot\t/g)?.length]).toEqual([0, MANY]);
});

test("a small gzip of endless spaces, and an IGT of endless items, are refused with the limit", () => {
  const items = '<item id="a"/>'.repeat(200_000);
  const cwd = folderWith({
    "spaces.txt.gz": gzipSync(Buffer.alloc(80_000_000, " ")),
    "huge.xml": `<xigt-corpus><igt id="i"><tier id="t">${items}</tier></igt></xigt-corpus>`,
  });
  for (const args of [
    ["detect", "spaces.txt.gz"],
    ["enrich", "huge.xml"],
  ]) {
    expect(intent(args, { cwd })).toMatchObject({ status: 1, stderr: expect.stringMatching(/limit of [\d,]+/) });
  }
});

describe("--resume", () => {
  test("redoes what another command or other flags made", () => {
    const cwd = folderWith({ "in/a.txt": GERMAN });
    const run = (...args: string[]) =>
      intent([...args, "in", "-o", "out/", "--resume"], { cwd }).stderr.includes("skipped");
    const runs = [run("clean"), run("clean"), run("enrich"), run("enrich"), run("enrich", "--heads", "function")];
    expect(runs).toEqual([false, true, false, true, false]);
  });

  test("never turns a failed run into exit 0", () => {
    const cwd = folderWith({ "in/a.txt": GERMAN, "in/b.xml": "<xigt-corpus><igt" });
    const run = () => intent(["clean", "in", "-o", "all.xml", "--resume"], { cwd }).status;
    expect([run(), run()]).toEqual([1, 1]);
  });
});

describe("a plugin", () => {
  const stage = (load: string) => `export default { name: "p", needs: [], makes: ["x"], load: ${load} };`;
  const run = (source: string) =>
    intent(["enrich", "--plugin", "p.mjs"], { cwd: folderWith({ "p.mjs": source }), input: GERMAN });

  test.each([
    ["never finishes loading", stage("() => new Promise(() => {})")],
    ["never finishes being imported", "await new Promise(() => {});"],
    ["calls process.exit", stage("() => () => process.exit(0)")],
  ])("that %s gives a message and a failure", (_, source) => {
    const { status, stderr } = run(source);
    expect([status === 0, stderr]).toEqual([false, expect.stringMatching(/^intent: .*(plugin|never finishes)/m)]);
  });

  test("that leaves a timer does not keep the run from ending", () => {
    const { status, stdout } = run(`setInterval(() => {}, 1000);${stage("() => () => []")}`);
    expect([status, stdout.endsWith("</xigt-corpus>\n")]).toEqual([0, true]);
  });
});

test("pictures, backups and lock files in a folder are passed over in one line", () => {
  const cwd = folderWith({
    "in/a.txt": GERMAN,
    "in/a.txt~": GERMAN,
    "in/a.bak": GERMAN,
    "in/b.JPG": "\0",
    "in/b.pfsx": "<preferences/>",
    "in/~$c.docx": "\0",
  });
  const { status, stdout, stderr } = intent(["import", "in", "--strict"], { cwd });
  expect([status, igtIds(stdout).length, stderr.match(/passed over \d+/g)]).toEqual([0, 1, ["passed over 5"]]);
});

test.each(["xigt", "json", "conllu", "cldf", "latex", "html", "odin", "elan"])(
  "C1 controls do not reach %s",
  (format) => {
    const input = record(1, "Turkish\u0090 (tur)", ["ke\u009bdi uyudu", "c\u0080at slept", "The cat\u009f slept."]);
    const { stdout } = intent(["export", "--to", format], { input });
    expect([/slept/.test(stdout), /[\u0080-\u009f]|\\u00[89]/.test(stdout)]).toEqual([true, false]);
  },
);

test("a pattern that the shell left alone is expanded", () => {
  const folder = folderWith({ "a.txt": "", "b.txt": "", "c.xml": "" });
  expect(expandPattern(join(folder, "*.txt"))).toEqual(["a.txt", "b.txt"].map((name) => join(folder, name)));
});

describe("Xigt", () => {
  test("a model is named in the notes, where the ODIN schema allows it", () => {
    const model = new URL("../fixtures/training/version-1.model", import.meta.url).pathname;
    const { stdout } = intent(["enrich", "--model", model], { input: GERMAN });
    expect([/ model=/.test(stdout), /<model stage=/.test(stdout)]).toEqual([false, true]);
  });

  test("Xigt-JSON's name for xml:lang, and line breaks in attributes, give sound XML", () => {
    const attributes = { "{http://www.w3.org/XML/1998/namespace}lang": "tr" };
    const input = JSON.stringify({ igts: [{ id: "i", attributes, tiers: [] }] });
    expect(intent(["import"], { input }).stdout).toContain('<igt id="i" xml:lang="tr"');
    expect(intent(["import"], { input: '<xigt-corpus><igt id="i" a="x\ny"/></xigt-corpus>' }).stdout).toContain(
      'a="x y"',
    );
  });

  test("a comment is no entry of igts, and comes back", () => {
    const xml = '<xigt-corpus><igt id="a"/><!-- between --><igt id="b"/></xigt-corpus>';
    const json = intent(["import", "--to", "json"], { input: xml }).stdout;
    expect(JSON.parse(json).igts.map(({ id }) => id)).toEqual(["a", "b"]);
    expect(intent(["import"], { input: json }).stdout).toMatch(/id="a".*<!-- between -->.*id="b"/s);
  });

  test.each([
    ["p1[0:6]", /space/],
    ["p1[0:4]", /accent/],
  ])("validate warns of the word span %s", (span, message) => {
    const tiers = `<tier id="p" type="phrases"><item id="p1">cafe\u0301 noir</item></tier><tier id="w" type="words" segmentation="p"><item id="w1" segmentation="${span}"/></tier>`;
    const { stdout, stderr } = intent(["validate"], { input: `<xigt-corpus><igt id="i">${tiers}</igt></xigt-corpus>` });
    expect(stdout + stderr).toMatch(message);
  });
});
