import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { GERMAN, THREE, tierIds } from "../odin-text.js";
import { folderWith, intent } from "../run-cli.js";

test("--help lists the commands, and --version is the package's", () => {
  const help = intent(["--help"]);
  expect(help.status).toBe(0);
  for (const name of ["enrich", "import", "project", "export", "stages"]) expect(help.stdout).toContain(`  ${name} `);
  expect(intent(["--version"]).stdout.trim()).toBe(JSON.parse(readFileSync("package.json", "utf8")).version);
});

test("a command's help names the formats", () => {
  expect(intent(["export", "--help"]).stdout).toMatch(/--from.*odin/s);
});

test.each([
  [[], "Usage: intent"],
  [["enrch"], "Did you mean enrich?"],
  [["enrich", "--colour"], "unknown option"],
  [["enrich", "--jobs", "0"], "whole number from 1"],
  [["enrich", "--heads", "both"], "content, function"],
  [["enrich", "--from", "word"], '--from knows no format "word"'],
  [["enrich", "--to", "word"], '--to knows no format "word"'],
  [["enrich", "--encoding", "runes"], 'no encoding "runes"'],
  [["enrich", "--skip", "spell"], 'no stage "spell"'],
  [["enrich", "--skip", "align", "--redo", "align"], "both asked for and skipped"],
  [["enrich", "--force"], "without --redo"],
  [["enrich", "--resume"], "needs -o"],
  [["enrich", "-o", "x.json", "--report", "x.json"], "a file of its own"],
  [["export"], "--to"],
])("wrong usage exits 2: %j", (args, message) => {
  const { status, stdout, stderr } = intent(args, { input: GERMAN, cwd: folderWith() });
  expect({ status, stdout }).toEqual({ status: 2, stdout: "" });
  expect(stderr).toContain(message);
});

test("a warning gives file and line, and fails the run only under --strict", () => {
  const cwd = folderWith({ "in.txt": GERMAN.replace("line=2 tag=G:", "line=2 G ") });
  const lenient = intent(["import", "in.txt"], { cwd });
  expect(lenient.status).toBe(0);
  expect(lenient.stderr).toMatch(/^in\.txt:4: warning: /);
  expect(intent(["import", "in.txt", "--strict", "-q"], { cwd })).toEqual({ ...lenient, status: 1, stderr: "" });
});

test("a message never passes an escape sequence to the terminal", () => {
  expect(intent(["import", "\x1b[2Jgone.txt"]).stderr).toMatch(/^intent: \uFFFD\[2Jgone.txt: cannot be read/);
});

test("a stage's command makes what that stage needs, and nothing after it", () => {
  const tiers = tierIds(intent(["parse"], { input: GERMAN }).stdout);
  expect(tiers.join(" ")).toBe("r c n p w m gw g t tw tw-pos tw-ds tw-ps");
});

test("--stages chooses and --skip leaves out", () => {
  const run = (...flags: string[]) => intent(["enrich", ...flags], { input: THREE }).stdout;
  expect(run("--stages", "clean,segment")).toBe(intent(["segment"], { input: THREE }).stdout);
  const skipping = tierIds(run("--skip", "parse"));
  expect(skipping).toContain("a");
  expect(skipping).not.toContain("tw-ds");
});

test("--redo remakes a program's tiers, and corrected ones only with --force", () => {
  const made = intent(["parse"], { input: GERMAN }).stdout;
  const edited = made.replace(">VERB<", ">INTJ<");
  expect(edited).not.toBe(made);
  expect(intent(["parse"], { input: edited }).stdout).toBe(edited);
  expect(intent(["parse", "--redo", "parse"], { input: edited }).stdout).toBe(made);

  const corrected = edited.replace(/(<tier id="tw-pos".*?method=")[^"]*/s, "$1manual");
  const kept = intent(["parse", "--redo", "parse"], { input: corrected });
  expect(kept.stdout).toContain(">INTJ<");
  expect(kept.stderr).toMatch(/kept.*tw-pos/);
  expect(kept.stderr).not.toContain("--force");
  expect(intent(["parse", "--redo", "parse", "--force"], { input: corrected }).stdout).toBe(made);
});

test("a tree that --force remade is not checked, and the checked tags stay a person's", () => {
  const made = intent(["enrich"], { input: GERMAN }).stdout;
  const input = made.replace('<meta id="notes">', "$&<review>checked</review>");
  expect(intent(["enrich", "--redo", "project"], { input }).stdout).toContain("<review>checked");
  const { stdout } = intent(["enrich", "--redo", "project", "--force"], { input });
  const methodOf = (tier: string) => new RegExp(`<tier id="${tier}".*?method="([^"]*)`, "s").exec(stdout)?.[1];
  expect(stdout).not.toContain("<review>");
  expect([methodOf("w-pos"), methodOf("w-ds")]).toEqual(["manual", "projection"]);
});

test("`intent stages` tells what each stage needs and makes", () => {
  expect(intent(["stages"]).stdout).toMatch(/parse: .*\n {2}needs {2}tw\n {2}makes {2}tw-pos tw-ds tw-ps/);
  const names = JSON.parse(intent(["stages", "--json"]).stdout).map(({ name }) => name);
  expect(names).toEqual(["import", "clean", "segment", "parse", "align", "classify", "project"]);
});
