import { type Context, type Handler, Hono } from "hono";
import pLimit from "p-limit";
import { UsageError } from "../errors.js";
import type { Writer } from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import { WORD_CATEGORY } from "../gloss/grams/definition.js";
import { gramCategories } from "../gloss/grams/table.js";
import { chooseWriter, UnknownFormatError } from "../io/recognise.js";
import { readTable } from "../resources.js";
import { applyBulk, defineGrams, gramsIn, previewBulk } from "./bulk-edits.js";
import { isFilter, parseBulk, parseDefinitions, parseEditRequest } from "./edits/kinds.js";
import type { Enrichment } from "./enrichment.js";
import { Job } from "./job.js";
import type { Format, LabelKind, Settings } from "./protocol.js";
import { readUpload, TOO_LARGE, UPLOAD_LIMIT, type Upload, written } from "./upload.js";
import type { Workspace } from "./workspace.js";

function settings(): Settings {
  const listed = (formats: readonly Format[]): Format[] =>
    formats.map(({ name, description }) => ({ name, description }));
  const labels: Settings["labels"] = { tag: [], relation: [], category: [], penn: [], layer: [] };
  for (const [kind, name, description] of readTable("editor-labels.tsv")) {
    labels[kind as LabelKind].push({ name, description });
  }
  return {
    ...{ readers: listed(READERS), writers: listed(WRITERS), labels, uploadLimit: UPLOAD_LIMIT, tooLarge: TOO_LARGE },
    gramCategories: [...gramCategories(), WORD_CATEGORY],
  };
}

/** The command line's list of formats and flags is no help on the page, which has a menu of them. */
function adviseOnFormat(error: unknown): never {
  if (error instanceof UnknownFormatError && error.message.includes("\n")) {
    const [fault] = error.message.split(".");
    error.message = `${fault}. Type each example as three lines (words, glosses, translation), or choose its format above.`;
  }
  throw error;
}

/** What a request holds: its parameters, of which `index` names an IGT, and its JSON. */
type Call = { query: Partial<Record<string, string>>; index: number; body: unknown; signal: AbortSignal };

export function editorRoutes(workspace: Workspace): Hono {
  const { catalogue, history, journal } = workspace;
  const app = new Hono();
  const route = (method: "GET" | "POST", path: string, answer: (call: Call) => unknown): void => {
    app.on(method, path, async (c) => {
      const [query, body] = [c.req.query(), await c.req.json().catch(() => ({}))];
      return c.json((await answer({ query, index: Number(query.index), body, signal: c.req.raw.signal })) ?? {});
    });
  };
  // A second save must see the first one's file as its own, and a second recovery that nothing is left.
  const inTurn = pLimit(1);

  route("GET", "/settings", settings);
  route("GET", "/status", () => workspace.status());
  route("GET", "/search", ({ query: { query = "", filter, order }, signal }) =>
    catalogue.search(query, isFilter(filter) ? filter : "all", order === "doubt", signal),
  );
  route("GET", "/rows", ({ query }) => {
    const indexes = (query.at?.match(/\d+/g) ?? []).map(Number).filter((i) => i < history.current.entries.length);
    return Promise.all(indexes.map((index) => workspace.row(index)));
  });
  route("GET", "/igt", ({ index, query }) => workspace.detail(index, query.query));
  route("GET", "/grams", ({ signal }) => gramsIn(workspace, signal));
  route("POST", "/edit", ({ index, body }) => workspace.edit(index, parseEditRequest(body)));
  route("POST", "/undo", async ({ index }) => ({ index: await workspace.travel("undo", index) }));
  route("POST", "/redo", async ({ index }) => ({ index: await workspace.travel("redo", index) }));
  route("POST", "/preview", ({ body, signal }) => previewBulk(workspace, parseBulk(body), signal));
  route("POST", "/bulk", ({ body, signal }) => applyBulk(workspace, parseBulk(body), signal));
  route("POST", "/grams", ({ body, signal }) => defineGrams(workspace, parseDefinitions(body), signal));
  route("POST", "/grams/check", ({ body }) => parseDefinitions(body));
  route("POST", "/recover", async () => ({ index: await inTurn(() => workspace.recover()) }));
  route("POST", "/discard-recovery", () => inTurn(() => journal?.forgetOthers(true)));
  route("POST", "/save", () => inTurn(() => workspace.save()));
  route("POST", "/enrich", ({ query, index, signal }) =>
    workspace.enrich("index" in query ? index : undefined, signal),
  );
  app.post("/add", async (c) => {
    const adding = workspace.add(await uploadOf(c, "Pasted text"), "replace" in c.req.query(), c.req.raw.signal);
    return c.json(await adding.catch(adviseOnFormat));
  });
  return app.post("/download", async (c) => {
    const writer = chooseWriter(c.req.query("to"));
    const { name, bytes } = await workspace.download(writer, c.req.raw.signal);
    const disposition = `attachment; filename*=UTF-8''${encodeURIComponent(name).replaceAll("'", "%27")}`;
    return c.body(bytes, 200, { "Content-Type": mediaTypeOf(writer), "Content-Disposition": disposition });
  });
}

const PARAMETERS: string[] = ["from", "to", "language", "encoding", "markers"];

/** `POST /api/enrich`. The whole result is made first, so that a fault late in the input still sets the status. */
export function enrichRoute(enrichment: Enrichment): Handler {
  return async (context) => {
    const unknown = Object.keys(context.req.query()).find((name) => !PARAMETERS.includes(name));
    if (unknown) throw new UsageError(`there is no parameter "${unknown}": choose from ${PARAMETERS.join(", ")}`);
    const writer = chooseWriter(context.req.query("to"));
    const job = new Job(context.req.raw.signal);
    const input = readUpload(await uploadOf(context, "request"), job);
    const bytes = await written(enrichment.each(input, undefined, job), writer, job);
    return context.body(bytes, 200, { "Content-Type": mediaTypeOf(writer), "Intent-Warnings": `${job.warningCount}` });
  };
}

/** The body itself, or the first file of a multipart form. */
async function uploadOf({ req }: Context, defaultName: string): Promise<Upload> {
  const { from, language, markers, encoding, name = defaultName } = req.query();
  const isForm = req.header("Content-Type")?.startsWith("multipart/form-data");
  const form = isForm ? await req.formData().catch(() => new FormData()) : undefined;
  const body = form ? [...form.values()].find((value) => typeof value !== "string") : req;
  if (!body) throw new UsageError("the form holds no file: send the input as one, or as the whole body");
  return { bytes: new Uint8Array(await body.arrayBuffer()), from, language, markers, encoding, name };
}

const MEDIA_TYPES: Partial<Record<string, string>> = {
  xigt: "application/xml",
  json: "application/json",
  html: "text/html",
  cldf: "text/csv",
};

function mediaTypeOf({ name }: Writer): string {
  return `${MEDIA_TYPES[name] ?? "text/plain"}; charset=utf-8`;
}
