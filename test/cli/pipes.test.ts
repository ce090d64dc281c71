import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test, vi } from "vitest";
import { GERMAN, igtIds, MANY, numbered, record, SPANISH, THREE } from "../odin-text.js";
import { folderWith, intent, startIntent } from "../run-cli.js";

const AWKWARD = [
  THREE,
  record(4, "Welsh (cym)", ["*Gwel\x03odd y  ci <a> & b", "saw the dog", "\t`The dog saw 𐌰.' (Jones 1999: 4)"]),
  "doc_id=5 1 2 L G\nline=1 tag=L:ev-ler\nline=2 tag=G:house-PL\n\n",
  "doc_id=6\nnot a tagged line\n",
].join("");

test("the seven stages piped together give the bytes of `enrich`, which a second run leaves alone", () => {
  const whole = intent(["enrich"], { input: AWKWARD }).stdout;
  expect(igtIds(whole)).toHaveLength(6);
  let piped = AWKWARD;
  for (const stage of ["import", "clean", "segment", "parse", "align", "classify", "project"]) {
    piped = intent([stage], { input: piped }).stdout;
  }
  expect(piped).toBe(whole);
  expect(intent(["enrich"], { input: whole }).stdout).toBe(whole);
});

test("any number of jobs gives the same bytes, in input order", () => {
  const input = numbered(MANY);
  const one = intent(["enrich", "--jobs", "1"], { input }).stdout;
  expect(igtIds(one)).toEqual(Array.from({ length: MANY }, (_, i) => `igt${i}-1`));
  expect(intent(["enrich", "--jobs", "3"], { input }).stdout === one).toBe(true);
  const count = MANY / 2;
  const cwd = folderWith({ "in.xml": `${one.split("<igt ", count + 1).join("<igt ")}</xigt-corpus>` });
  for (const args of [
    ["stats", "--json"],
    ["search", "--relation", "nsubj"],
    ["export", "--to", "conllu"],
  ]) {
    const [alone, shared] = ["1", "2"].map((jobs) => intent([...args, "in.xml", "--jobs", jobs], { cwd }).stdout);
    expect(alone).toMatch(new RegExp(`: ${count}\\b|igt${count - 1}-1`));
    expect(shared === alone).toBe(true);
  }
});

test("output starts while the input is still open, through two commands", async () => {
  const [first, second] = [startIntent(["clean"]), startIntent(["segment"])];
  first.stdout.pipe(second.stdin);
  first.stdin.write(GERMAN + SPANISH);
  let output = "";
  second.stdout.on("data", (chunk) => (output += chunk));
  await vi.waitUntil(() => output.includes("</igt>"), { timeout: 60_000 });
  expect(igtIds(output)[0]).toBe("igt1-1");
  first.stdin.end();
  await once(second, "close");
  expect(igtIds(output)).toEqual(["igt1-1", "igt2-1"]);
});

test("a reader that stops early, like `head`, ends the run quietly", async () => {
  const child = startIntent(["segment", "in.txt"], folderWith({ "in.txt": numbered(3000) }));
  child.stdout.once("data", () => child.stdout.destroy());
  const [messages, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
  expect({ status, messages }).toEqual({ status: 0, messages: "" });
});

test("bad input ends the run even though the pipe stays open", async () => {
  const child = startIntent(["clean"]);
  child.stdin.write('<xigt-corpus>\n<igt id="i1"></tier>\n');
  expect((await once(child, "close"))[0]).toBe(1);
});

test("a failed command leaves its XML unfinished, so that the next one fails too", () => {
  const truncated = intent(["import"], { input: THREE }).stdout.slice(0, -100);
  const { status, stdout } = intent(["clean"], { input: truncated });
  expect(status).toBe(1);
  expect(igtIds(stdout)).toHaveLength(2);
  expect(intent(["segment"], { input: stdout }).status).toBe(1);
});
