/** The routes under /api/editor, which only the page uses. */
import { Hono } from "hono";
import pLimit from "p-limit";
import { READERS } from "../formats/readers.js";
import { WRITERS } from "../formats/writers.js";
import { chooseWriter, UnknownFormatError } from "../io/recognise.js";
import { readTable } from "../resources.js";
import { parseEdit } from "./edits/parse-edit.js";
import type { Format, LabelKind, Settings } from "./protocol.js";
import { mediaTypeOf, uploadOf } from "./requests.js";
import { TOO_LARGE, UPLOAD_LIMIT } from "./upload.js";
import type { Workspace } from "./workspace.js";

function settings(): Settings {
  const listed = (formats: readonly Format[]): Format[] =>
    formats.map(({ name, description }) => ({ name, description }));
  const labels: Settings["labels"] = { tag: [], relation: [], category: [], penn: [] };
  for (const [kind, name, description] of readTable("editor-labels.tsv")) {
    labels[kind as LabelKind].push({ name, description });
  }
  return { readers: listed(READERS), writers: listed(WRITERS), labels, uploadLimit: UPLOAD_LIMIT, tooLarge: TOO_LARGE };
}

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
    .get("/search", (c) => c.json(catalogue.search(c.req.query("query") ?? "", c.req.query("review") !== undefined)))
    .get("/rows", async (c) => {
      const indexes = (c.req.query("at")?.match(/\d+/g) ?? []).map(Number);
      const present = indexes.filter((index) => index < history.current.entries.length);
      return c.json(await Promise.all(present.map((index) => workspace.row(index))));
    })
    .get("/igt", async (c) => c.json(await workspace.detail(Number(c.req.query("index")))))
    .post("/edit", async (c) => {
      const { edit, version, discard } = Object(await c.req.json().catch(() => ({})));
      const request = {
        edit: parseEdit(edit),
        version: Number(version),
        discard: Array.isArray(discard) ? discard : [],
      };
      return c.json(await workspace.edit(Number(c.req.query("index")), request));
    })
    .post("/:direction{undo|redo}", (c) => {
      const index = history.travel(c.req.param("direction") === "undo" ? "undo" : "redo");
      catalogue.complete();
      return c.json({ index });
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
