import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { createAdaptorServer } from "@hono/node-server";
import { serveStatic } from "@hono/node-server/serve-static";
import { Hono, type MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { secureHeaders } from "hono/secure-headers";
import { InputError, UsageError } from "../errors.js";
import { codeOf, describeError } from "../io/faults.js";
import type { SourceOptions } from "../io/read.js";
import { resourcePath } from "../resources.js";
import { collect } from "./corpus/contents.js";
import { openCorpus, STREAM } from "./corpus/file.js";
import { Journal } from "./corpus/journal.js";
import { Refusal } from "./edits/edit.js";
import type { Enrichment } from "./enrichment.js";
import { editorRoutes, enrichRoute } from "./routes.js";
import { TOO_LARGE, TooLargeError, UPLOAD_LIMIT } from "./upload.js";
import { Workspace } from "./workspace.js";

/** No other file is served, so no path from a request reaches the disk. */
const PAGE_FILES = { "/": "index.html", "/main.js": "main.js", "/style.css": "style.css", "/icon.svg": "icon.svg" };

const LISTEN_FAULTS: Partial<Record<string, string>> = {
  EADDRINUSE: "is taken, perhaps by another intent serve",
  EACCES: "is reserved for the system",
};

function statusOf(error: Error): 400 | 409 | 413 | 422 | 500 {
  if (error instanceof UsageError) return 400;
  if (error instanceof Refusal) return 409;
  if (error instanceof TooLargeError) return 413;
  return error instanceof InputError ? 422 : 500;
}

function createApp(workspace: Workspace): Hono {
  const app = new Hono();
  const contentSecurityPolicy = { defaultSrc: ["'self'"], baseUri: ["'none'"], frameAncestors: ["'none'"] };
  app.use(ownOriginOnly, secureHeaders({ contentSecurityPolicy, strictTransportSecurity: false }));
  app.use(bodyLimit({ maxSize: UPLOAD_LIMIT, onError: (c) => c.json({ error: TOO_LARGE }, 413) }));
  app.use((c, next) => {
    c.header("Cache-Control", "no-store");
    return next();
  });
  for (const [route, file] of Object.entries(PAGE_FILES))
    app.get(route, serveStatic({ path: resourcePath(`dist/page/${file}`) }));
  app.post("/api/enrich", enrichRoute(workspace.enrichment));
  app.all("/api/enrich", (c) => c.json({ error: "Use POST, with the input as the body." }, 405, { Allow: "POST" }));
  app.route("/api/editor", editorRoutes(workspace));
  app.notFound((c) => c.json({ error: "There is no such route. Programs can use POST /api/enrich." }, 404));
  app.onError((error, c) => c.json({ error: describeError(error) }, statusOf(error)));
  return app;
}

type RunningServer = { address: string; close(): Promise<void> };

/** Port 0 is any free one. */
export async function startServer(workspace: Workspace, port: number): Promise<RunningServer> {
  const server = createAdaptorServer({ fetch: createApp(workspace).fetch }) as Server;
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const fault = LISTEN_FAULTS[codeOf(error)];
    throw fault ? new Error(`port ${port} ${fault}: choose another with --port, or any free one with --port 0`) : error;
  }
  return {
    address: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close(): Promise<void> {
      server.close().closeAllConnections();
      await Promise.all([once(server, "close"), workspace.close()]);
    },
  };
}

const LOOPBACK = "127.0.0.1";

/** Any port passes, so that a forwarded one works: it is the name that a rebinding attack cannot fake. */
const OWN_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

/** Keeps out the pages of other sites, which the user's browser would otherwise let reach this server. */
const ownOriginOnly: MiddlewareHandler = async (context, next) => {
  const { host = "", origin, "sec-fetch-site": site = "none" } = context.req.header();
  if (!OWN_HOST.test(host)) {
    const error = `This server answers only to ${LOOPBACK} and localhost, not to other host names.`;
    return context.json({ error }, 403);
  }
  const isFromElsewhere = site !== "none" && site !== "same-origin" && context.req.path !== "/";
  if (isFromElsewhere || (origin !== undefined && origin !== `http://${host.toLowerCase()}`)) {
    return context.json({ error: "This server refuses requests from pages of other origins." }, 403);
  }
  return next();
};

/** With no file, the journal lies in the working folder, as if beside a file of this name. */
const UNTITLED = "untitled";

/** The workspace of `intent serve`, with its journal. */
export async function openWorkspace(
  path: string | undefined,
  enrichment: Enrichment,
  options: SourceOptions = {},
): Promise<Workspace> {
  const { file, contents } = path
    ? await openCorpus(path, enrichment, options)
    : { file: undefined, contents: await collect([]) };
  await enrichment.load();
  const beside = file && file.format !== STREAM ? file.path : UNTITLED;
  return new Workspace(enrichment, contents, file, new Journal(beside, file?.fingerprint ?? "", contents));
}
