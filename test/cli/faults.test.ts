import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test, vi } from "vitest";
import { LIMITS } from "../../src/limits.js";
import { GERMAN, igtIds, numbered, record, SPANISH, THREE, tierIds } from "../odin-text.js";
import { folderWith, INTENT, intent, startIntent } from "../run-cli.js";

const contentOf = (cwd: string, name: string) => readFileSync(join(cwd, name), "utf8");

test.each([
  ["prose", "Dear colleague, thank you for the data.", /in: the input is in no known format.*odin/s],
  ["nothing", "", /in: the input is empty.*odin/s],
  ["binary data", Buffer.from(Array.from({ length: 999 }, (_, i) => i % 251)), /in: the input is binary/],
  ["a PDF", "%PDF-1.7\n", /the PDF is damaged/],
  ["truncated XML", '<xigt-corpus>\n<igt id="i1"/>\n<igt id="i2"><tier', /in:3:18: the XML is truncated/],
  ["truncated gzip", gzipSync(numbered(200)).subarray(0, 900), /in: .*gzip data is truncated/],
  ["a declared entity", '<!DOCTYPE x [<!ENTITY e "text">]><xigt-corpus>&e;</xigt-corpus>', /in:1:\d+: .*not expanded/],
  ["a line past the limit", `${GERMAN}line=4 tag=M:${"a".repeat(LIMITS.lineLength)}`, /in:7: .*line length limit/],
  ["a record past the limit", GERMAN + "line=2 tag=M:a\n".repeat(LIMITS.igtLines), /in:1: .*IGT size limit/],
  ["XML nested past the limit", `<xigt-corpus>${"<a>".repeat(LIMITS.depth)}`, /in:1:\d+: .*depth limit/],
])("%s is refused, and the older output stays whole", (_name, content, message) => {
  const cwd = folderWith({ in: content, "out.xml": "older" });
  const { status, stderr } = intent(["clean", "in", "-o", "out.xml"], { cwd });
  expect(status).toBe(1);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect([readdirSync(cwd), contentOf(cwd, "out.xml")]).toEqual([["in", "out.xml"], "older"]);
});

test("a result that lacks one of its inputs is put beside an older file", () => {
  const cwd = folderWith({ "a.txt": GERMAN, "out.xml": "older" });
  expect(intent(["import", "missing.txt", "a.txt", "-o", "out.xml"], { cwd }).status).toBe(1);
  expect(contentOf(cwd, "out.xml")).toBe("older");
  expect(igtIds(contentOf(cwd, "out.partial.xml"))).toEqual(["igt1-1"]);
});

test("-o may be the input, whose permissions stay", () => {
  const cwd = folderWith({ "corpus.xml": intent(["import"], { input: THREE }).stdout });
  chmodSync(join(cwd, "corpus.xml"), 0o660);
  expect(intent(["clean", "corpus.xml", "-o", "corpus.xml"], { cwd }).status).toBe(0);
  expect(contentOf(cwd, "corpus.xml")).toBe(intent(["clean"], { input: THREE }).stdout);
  expect(statSync(join(cwd, "corpus.xml")).mode & 0o777).toBe(0o660);
});

test("a symbolic link is written through", () => {
  const cwd = folderWith({ "real.xml": "older" });
  symlinkSync("real.xml", join(cwd, "link.xml"));
  intent(["import", "-o", "link.xml"], { cwd, input: GERMAN });
  expect(lstatSync(join(cwd, "link.xml")).isSymbolicLink()).toBe(true);
  expect(igtIds(contentOf(cwd, "real.xml"))).toEqual(["igt1-1"]);
});

test("what is no regular file, such as a named pipe, is written to and not replaced", () => {
  const cwd = folderWith({ "in.txt": GERMAN });
  const script = 'mkfifo pipe; cat pipe & "$0" "$1" import in.txt -o pipe; wait';
  const { stdout } = spawnSync("sh", ["-c", script, process.execPath, INTENT], { cwd, encoding: "utf8" });
  expect(igtIds(stdout)).toEqual(["igt1-1"]);
  expect(statSync(join(cwd, "pipe")).isFIFO()).toBe(true);
});

test("running out of room leaves the older file whole", () => {
  const cwd = folderWith({ "in.txt": numbered(200), "out.xml": "older" });
  const script = 'ulimit -f 16; exec "$0" "$1" import in.txt -o out.xml';
  const { status, stderr } = spawnSync("sh", ["-c", script, process.execPath, INTENT], { cwd, encoding: "utf8" });
  expect(status).toBe(1);
  expect(stderr).toMatch(/^intent: out.xml: cannot be written/);
  expect([readdirSync(cwd), contentOf(cwd, "out.xml")]).toEqual([["in.txt", "out.xml"], "older"]);
});

test.each(["SIGINT", "SIGTERM", "SIGKILL"] as const)("%s leaves the older file whole", async (signal) => {
  const cwd = folderWith({ "out.xml": "older" });
  const child = startIntent(["import", "-o", "out.xml"], cwd);
  child.stdin.write(GERMAN + SPANISH);
  await vi.waitUntil(() => readdirSync(cwd).length === 2, { timeout: 60_000 });
  child.kill(signal);
  expect((await once(child, "close"))[1]).toBe(signal);
  expect(contentOf(cwd, "out.xml")).toBe("older");
  if (signal !== "SIGKILL") expect(readdirSync(cwd)).toEqual(["out.xml"]);
});

test("a sentence too long to parse keeps its other tiers", () => {
  const long = (word: string) => `${word} `.repeat(LIMITS.sentenceWords + 1);
  const { status, stdout, stderr } = intent(["enrich"], {
    input: record(1, "Turkish (tur)", [long("ev"), long("house"), long("house")]),
  });
  expect(status).toBe(0);
  expect(tierIds(stdout)).toEqual(expect.arrayContaining(["w", "gw", "tw"]));
  expect(tierIds(stdout)).not.toContain("tw-ds");
  expect(stderr).toMatch(/1 without: .*(long|limit)/);
});
