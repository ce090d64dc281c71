import type { Handler } from "hono";
import { UsageError } from "../errors.js";
import { chooseWriter } from "../io/recognise.js";
import { serialize } from "../io/write.js";
import type { Enrichment } from "./enrichment.js";
import { mediaTypeOf, uploadOf } from "./requests.js";
import { enriched, gathered, readUpload, Warnings } from "./upload.js";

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
