/** What the public route and the editor's routes have in common. */
import type { Context } from "hono";
import { UsageError } from "../errors.js";
import type { Writer } from "../formats/format.js";
import type { Upload } from "./upload.js";

/** The body itself, or the first file of a multipart form. */
export async function uploadOf({ req }: Context, defaultName: string): Promise<Upload> {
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

export function mediaTypeOf({ name }: Writer): string {
  return `${MEDIA_TYPES[name] ?? "text/plain"}; charset=utf-8`;
}
