import { once } from "node:events";
import { readdirSync, readFileSync, utimesSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { UPLOAD_LIMIT } from "../../src/editor/upload.js";
import { WRITERS } from "../../src/formats/registry.js";
import { folderWith, intent, startIntent } from "../run-cli.js";
import { serving } from "./fixtures.js";

const TYPED = "kedi-ler uyu-du\ncat-PL sleep-PST\n'The cats slept.'\n";

const handWritten = (id, text) => `<igt  id='${id}' note="a > b"><tier id='w' type='words'>
\t<item id='w1'>${text}</item></tier><tier id="x" type="unknown"><item id="x1"><![CDATA[</igt>]]></item></tier></igt >`;
const PARTS = [
  "\uFEFF<?xml version='1.0'?>\n<!-- <igt> -->\n<xigt-corpus>\n",
  handWritten("one", "&#231;ay"),
  "\n<!-- between -->\n\n",
  handWritten("two", "su"),
  handWritten("three", "süt"),
  "\n</xigt-corpus>\n\n",
];
const CORPUS = PARTS.join("");
const TAG = { kind: "tag", over: "w", word: 0, label: "NOUN" };

const fileWith = (content, name = "corpus.xml") => join(folderWith({ [name]: content }), name);

describe("POST /api/enrich", () => {
  const enrich = async (query, body) =>
    fetch(`${(await serving()).address}api/enrich${query}`, { method: "POST", body });

  test("gives what the command line gives", async () => {
    const response = await enrich("?to=conllu&language=tur", TYPED);
    expect(response.headers.get("Content-Type")).toBe("text/plain; charset=utf-8");
    expect(response.headers.get("Intent-Warnings")).toBe("0");
    expect(await response.text()).toBe(
      intent(["enrich", "--to", "conllu", "--language", "tur"], { input: TYPED }).stdout,
    );
  });

  test("takes gzip, UTF-16 and a form's file", async () => {
    const form = new FormData();
    form.set("file", new Blob([TYPED]));
    const expected = await (await enrich("?to=pharaoh", TYPED)).text();
    expect(expected).toContain("slept");
    for (const body of [gzipSync(TYPED), Buffer.from(`\uFEFF${TYPED}`, "utf16le"), form]) {
      expect(await (await enrich("?to=pharaoh", body)).text()).toBe(expected);
    }
  });

  test.each([
    ["?to=docx", TYPED, 400, /no format "docx"/],
    ["?format=json", TYPED, 400, /no parameter "format"/],
    ["", "", 422, /the input is empty/],
    ["", "<xigt-corpus><igt>", 422, /request:1:\d+: the XML is truncated/],
  ])("refuses %j with %j", async (query, body, status, message) => {
    const response = await enrich(query, body);
    expect([response.status, (await response.json()).error]).toEqual([status, expect.stringMatching(message)]);
  });

  test("refuses an upload over the limit, packed or not", async () => {
    const large = Buffer.alloc(UPLOAD_LIMIT + 1, "a");
    for (const body of [large, gzipSync(large, { level: 1 })]) {
      const response = await enrich("", body);
      expect([response.status, (await response.json()).error]).toEqual([
        413,
        expect.stringContaining("limit of 50 MB"),
      ]);
    }
  });
});

describe("guards", () => {
  const statusFor = async (address, path, headers) => {
    const [response] = await once(request(address, { path, headers }).end(), "response");
    response.resume();
    return response.statusCode;
  };

  test("only the server's own names and origin are answered", async () => {
    const { address } = await serving();
    const { port, origin } = new URL(address);
    const status = (headers) => statusFor(address, "/api/editor/status", headers);
    expect(await status({ Origin: origin })).toBe(200);
    expect(await status({ Host: `localhost:${port}` })).toBe(200);
    for (const headers of [
      { Host: `localhost.example:${port}` },
      { Origin: "http://example.test" },
      { Origin: "http://127.0.0.1:1" },
      { Origin: "null" },
      { "Sec-Fetch-Site": "cross-site" },
    ]) {
      expect(await status(headers)).toBe(403);
    }
  });

  test("no file is served but the page's, and the page may load nothing else", async () => {
    const { address } = await serving(fileWith(CORPUS));
    for (const path of ["/corpus.xml", "/../../package.json"]) expect(await statusFor(address, path, {})).toBe(404);
    expect((await fetch(address)).headers.get("Content-Security-Policy")).toContain("default-src 'self'");
  });
});

describe("save", () => {
  test.each(["\n", "\r\n"])("changes no byte outside the edited IGT (line end %j)", async (lineEnd) => {
    const parts = PARTS.map((part) => part.replaceAll("\n", lineEnd));
    const path = fileWith(parts.join(""));
    const { edit, post, get } = await serving(path);
    await edit(1, TAG);
    expect((await get("status")).unsaved).toBe(true);
    await post("save");
    const saved = readFileSync(path, "utf8");
    const [before, after] = [parts.slice(0, 3).join(""), parts.slice(4).join("")];
    expect([saved.slice(0, before.length), saved.slice(-after.length)]).toEqual([before, after]);
    expect(saved.slice(before.length, -after.length)).toMatch(
      /type="unknown".*&lt;\/igt&gt;.*method="manual".*>NOUN</s,
    );
    expect(saved.replaceAll(lineEnd, "")).not.toContain("\n");
    expect((await get("status")).unsaved).toBe(false);
    expect(readdirSync(join(path, ".."))).toEqual(["corpus.xml"]);
  });

  test("undo brings back the very bytes, and redo the edit", async () => {
    const path = fileWith(CORPUS);
    const { edit, post, get } = await serving(path);
    await edit(2, TAG);
    await post("save");
    expect(await post("undo")).toEqual({ index: 2 });
    await post("save");
    expect(readFileSync(path, "utf8")).toBe(CORPUS);
    await post("redo");
    expect((await get("igt?index=2")).igt.phrases[0].words).toMatchObject([{ tag: "NOUN" }]);
  });

  test("is refused if the file changed on disk, but not if it was only touched", async () => {
    const path = fileWith(CORPUS);
    const { edit, post, get } = await serving(path);
    utimesSync(path, 0, 0);
    expect(await post("save")).toEqual({});
    await edit(0, TAG);
    const theirs = CORPUS.replace("su", "şu");
    writeFileSync(path, theirs);
    expect((await post("save")).error).toContain("corpus.xml has changed on disk");
    expect(readFileSync(path, "utf8")).toBe(theirs);
    expect(readdirSync(join(path, "..")).sort()).toEqual([expect.stringMatching(/\.intent-journal$/), "corpus.xml"]);
    expect((await get("status")).unsaved).toBe(true);
  });

  test("never overwrites a file that is not Xigt, which is enriched and can be downloaded", async () => {
    const path = fileWith(TYPED, "notes.txt");
    const { address, post } = await serving(path);
    expect((await post("save")).error).toContain("notes.txt is not a Xigt file");
    expect(readFileSync(path, "utf8")).toBe(TYPED);
    for (const { name, extensions } of WRITERS) {
      const response = await fetch(`${address}api/editor/download?to=${name}`, { method: "POST" });
      expect(response.headers.get("Content-Disposition")).toContain(`notes${extensions[0]}`);
      expect(await response.text()).toContain(name === "xigt" ? 'id="w-ds"' : "kedi");
    }
  });

  test("keeps gzip packed and Xigt-JSON as JSON, and turns UTF-16 into UTF-8", async () => {
    const json = intent(["import", "--to", "json"], { input: CORPUS }).stdout;
    for (const [name, content, holdsTheTag] of [
      ["c.xml.gz", gzipSync(CORPUS), (bytes) => gunzipSync(bytes).includes(">NOUN<")],
      ["c.json", json, (bytes) => JSON.stringify(JSON.parse(bytes)).includes('"NOUN"')],
      ["c.xml", Buffer.from(CORPUS, "utf16le"), (bytes) => bytes.includes("süt") && bytes.includes(">NOUN<")],
    ]) {
      const path = fileWith(content, name);
      const { edit, post } = await serving(path);
      await edit(0, TAG);
      expect([await post("save"), await post("save")]).toEqual([{}, {}]);
      expect(holdsTheTag(readFileSync(path))).toBe(true);
    }
  });

  test("added examples get ids and namespaces of their own", async () => {
    const path = fileWith(CORPUS);
    const { post } = await serving(path);
    await post("add?language=tur", TYPED);
    expect(await post("add?language=tur", TYPED)).toEqual({ first: 4, count: 1 });
    await post("save");
    expect(readFileSync(path, "utf8")).toMatch(/<igt [^>]*xmlns:olac=/);
    expect(intent(["validate", path]).status).toBe(0);
  });
});

describe("the editor", () => {
  test("asks before it discards a tier that it cannot mend", async () => {
    const tones = '<tier id="tone" type="tones" alignment="w"><item id="tone1" alignment="w1[2:3]">H</item></tier>';
    const { edit, get } = await serving(fileWith(CORPUS.replace("</igt >", `${tones}</igt>`)));
    const split = { kind: "split", tier: "w", word: 0, at: 1 };
    const words = async () => (await get("igt?index=0")).igt.phrases[0].words.map(({ text }) => text);
    expect(await edit(0, split)).toEqual({ done: false, wouldDiscard: ["tone"] });
    expect(await words()).toEqual(["çay"]);
    expect(await edit(0, split, ["tone"])).toMatchObject({ done: true });
    expect(await words()).toEqual(["ç", "ay"]);
  });

  test("refuses an edit that was made on an older version", async () => {
    const { edit, get, post } = await serving(fileWith(CORPUS));
    const { version } = await get("igt?index=0");
    await edit(0, TAG);
    expect((await post("edit?index=0", JSON.stringify({ edit: { ...TAG, phrase: 0 }, version }))).error).toContain(
      "another tab",
    );
  });

  test("searches without case or diacritics, and finds what needs review", async () => {
    const { get, post, workspace } = await serving();
    await post("add", `${TYPED}\nçok güzel-di\nvery nice-PST\n'What a joy!'\n`);
    await workspace.catalogue.complete();
    expect((await get("search?query=GUZEL+joy")).indexes).toEqual([1]);
    expect((await get("search?query=pst")).indexes).toEqual([0, 1]);
    expect((await get("search?filter=review")).indexes).toContain(1);
    expect((await get("rows?at=1"))[0].review).toContain("few links");
  });

  test("says how to type an example when the text is in no format", async () => {
    const { error } = await (await serving()).post("add", "hello");
    expect(error).toMatch(/^Pasted text: the input is in no known format\. Type each example as three lines/);
  });

  test("leaves Xigt as it is until asked to enrich it", async () => {
    const { get, post } = await serving(fileWith(intent(["import"], { input: TYPED }).stdout));
    expect(await get("igt?index=0")).toMatchObject({ unenriched: true, igt: { phrases: [] } });
    await post("enrich");
    expect(await get("igt?index=0")).toMatchObject({
      unenriched: false,
      igt: { phrases: [{ constituents: { label: "S" } }] },
    });
  });

  test("opens a corpus with one malformed IGT, and keeps that as it is", async () => {
    const path = fileWith(CORPUS.replace("su<", "su & <"));
    const { get, edit, post } = await serving(path);
    expect((await get("igt?index=1")).igt.warnings[0]).toMatch(/^IGT two, in its line 2: malformed XML/);
    await edit(0, TAG);
    await post("save");
    expect(readFileSync(path, "utf8")).toContain("su & <");
  });

  test("answers while it enriches, and adds nothing if it is stopped", async () => {
    const { address, get } = await serving();
    const stop = new AbortController();
    const body = `${TYPED}\n`.repeat(50_000);
    const adding = fetch(`${address}api/editor/add`, { method: "POST", body, signal: stop.signal }).catch(
      () => "stopped",
    );
    await expect.poll(async () => (await get("status")).progress?.done, { timeout: 60_000 }).toBeGreaterThan(0);
    stop.abort();
    expect(await adding).toBe("stopped");
    await expect.poll(async () => (await get("status")).progress, { timeout: 60_000 }).toBeUndefined();
    expect((await get("status")).count).toBe(0);
  });
});

describe("intent serve", () => {
  test("prints its address, applies stage flags, and says when its port is taken", async () => {
    const server = startIntent(["serve", "--port", "0", "--tagset", "universal12"]);
    const address = String(await once(server.stdout, "data")).trim();
    expect(address).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    expect(await (await fetch(`${address}api/enrich`, { method: "POST", body: TYPED })).text()).not.toContain("PUNCT");
    const second = intent(["serve", "--port", new URL(address).port]);
    expect([second.status, second.stderr]).toEqual([1, expect.stringMatching(/is taken.*--port 0/)]);
  });

  test("names a file that it cannot open", () => {
    const cwd = folderWith({ "cut.xml": CORPUS.slice(0, -30) });
    expect(intent(["serve", "cut.xml"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/cut\.xml:\d+:\d+: .*truncated/),
    });
    expect(intent(["serve", "none.xml"], { cwd })).toMatchObject({
      status: 1,
      stderr: expect.stringContaining("none.xml"),
    });
  });
});
