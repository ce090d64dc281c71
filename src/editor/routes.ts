import { type Context, type Handler, Hono } from "hono";
import pLimit from "p-limit";
import { UsageError } from "../errors.js";
import type { Writer } from "../formats/format.js";
import { READERS, WRITERS } from "../formats/registry.js";
import { WORD_CATEGORY } from "../gloss/grams/definition.js";
import { gramCategories } from "../gloss/grams/table.js";
import { chooseWriter, UnknownFormatError } from "../io/recognise.js";
import { serialize } from "../io/write.js";
import { readTable } from "../resources.js";
import { applyBulk, defineGrams, gramsIn, previewBulk } from "./bulk-edits.js";
import { isFilter, parseBulk, parseDefinitions, parseEdit } from "./edits/kinds.js";
import type { Enrichment } from "./enrichment.js";
import type { Format, LabelKind, Settings } from "./protocol.js";
import { enriched, gathered, readUpload, TOO_LARGE, UPLOAD_LIMIT, type Upload, Warnings } from "./upload.js";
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

const bodyOf = ({ req }: Context): Promise<unknown> => req.json().catch(() => ({}));

/** The command line's list of formats and flags is no help on the page, which has a menu of them. */
function adviseOnFormat(error: unknown): never {
  if (error instanceof UnknownFormatError && error.message.includes("\n")) {
    const [fault] = error.message.split(".");
    error.message = `${fault}. Type each example as three lines (words, glosses, translation), or choose its format above.`;
  }
  throw error;
}

export function editorRoutes(workspace: Workspace): Hono {
  const { catalogue, history } = workspace;
  // A second save must see the first one's file as its own.
  const inTurn = pLimit(1);
  return new Hono()
    .get("/settings", (c) => c.json(settings()))
    .get("/status", (c) => c.json(workspace.status()))
    .get("/search", async (c) => {
      const { query = "", filter, order } = c.req.query();
      return c.json(
        await catalogue.search(query, isFilter(filter) ? filter : "all", order === "doubt", c.req.raw.signal),
      );
    })
    .get("/rows", async (c) => {
      const indexes = (c.req.query("at")?.match(/\d+/g) ?? []).map(Number);
      const present = indexes.filter((index) => index < history.current.entries.length);
      return c.json(await Promise.all(present.map((index) => workspace.row(index))));
    })
    .get("/igt", async (c) => c.json(await workspace.detail(Number(c.req.query("index")), c.req.query("query"))))
    .post("/edit", async (c) => {
      const { edit, version, discard } = Object(await bodyOf(c));
      const agreed = Array.isArray(discard) ? discard : [];
      const request = { edit: parseEdit(edit), version: Number(version), discard: agreed };
      return c.json(await workspace.edit(Number(c.req.query("index")), request));
    })
    .post("/:direction{undo|redo}", async (c) => {
      const direction = c.req.param("direction") === "undo" ? "undo" : "redo";
      return c.json({ index: await workspace.travel(direction, Number(c.req.query("index"))) });
    })
    .post("/preview", async (c) => c.json(await previewBulk(workspace, parseBulk(await bodyOf(c)), c.req.raw.signal)))
    .post("/bulk", async (c) => c.json(await applyBulk(workspace, parseBulk(await bodyOf(c)), c.req.raw.signal)))
    .get("/grams", async (c) => c.json(await gramsIn(workspace, c.req.raw.signal)))
    .post("/grams", async (c) =>
      c.json(await defineGrams(workspace, parseDefinitions(await bodyOf(c)), c.req.raw.signal)),
    )
    .post("/grams/check", async (c) => c.json(parseDefinitions(await bodyOf(c))))
    .post("/recover", async (c) => c.json({ index: await workspace.recover() }))
    .post("/discard-recovery", async (c) => {
      await workspace.discardRecovery();
      return c.json({});
    })
    .post("/save", async (c) => {
      await inTurn(() => workspace.save());
      return c.json({});
    })
    .post("/add", async (c) => {
      const upload = await uploadOf(c, "Pasted text");
      return c.json(await workspace.add(upload, c.req.query("replace") !== undefined).catch(adviseOnFormat));
    })
    .post("/enrich", async (c) => {
      const index = c.req.query("index");
      await workspace.enrich(index === undefined ? undefined : Number(index), c.req.raw.signal);
      return c.json({});
    })
    .post("/download", async (c) => {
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
    const warnings = new Warnings();
    const input = readUpload(await uploadOf(context, "request"), warnings);
    const output = enriched(input, enrichment, (messages) => (warnings.count += messages.length));
    const bytes = await gathered(serialize(output, writer, warnings.add));
    return context.body(bytes, 200, { "Content-Type": mediaTypeOf(writer), "Intent-Warnings": `${warnings.count}` });
  };
}

/** The body itself, or the first file of a multipart form. */
async function uploadOf({ req }: Context, defaultName: string): Promise<Upload> {
  const { from, language, markers, encoding, name = defaultName } = req.query();
  const isForm = req.header("Content-Type")?.startsWith("multipart/form-data");
  const form = isForm ? await req.formData().catch(() => new FormData()) : undefined;
  const body = form ? [...form.values()].find((value) => typeof value !== "string") : req;
  if (!body) throw new UsageError("the form holds no file: send the input as one, or as the whole body");
  const bytes = new Uint8Array(await body.arrayBuffer());
  return { bytes, options: { from, language, markers, encoding, name }, signal: req.raw.signal };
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
