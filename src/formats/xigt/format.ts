/** Xigt's two serializations as readers and writers. */

import { igtToJson, jsonEnd, jsonStart, withNodesBefore } from "../../xigt/json-writer.js";
import type { CorpusEntry } from "../../xigt/model.js";
import { readXigtXml } from "../../xigt/xml-reader.js";
import { CORPUS_END, corpusStart, foreignToXml, igtToXml, writeIgt } from "../../xigt/xml-writer.js";
import type { Reader, Writer } from "../format.js";
import { encode } from "./encode.js";

export const xigtReader: Reader = {
  name: "xigt",
  description: "Xigt XML",
  // The root may lie past the head, behind a long comment.
  recognises: (head) => /^\s*</.test(head) && (/<xigt-corpus[\s/>]/.test(head) || /^\s*(<\?[^>]*>\s*)*<!--/.test(head)),
  read: readXigtXml,
};

export const xigtWriter: Writer = {
  name: "xigt",
  description: "Xigt XML",
  extensions: [".xml", ".xigt"],
  needs: [],
  start: corpusStart,
  write: (example) => igtToXml(encode(example)),
  writeBytes: (example, out) => writeIgt(encode(example), out),
  foreign: foreignToXml,
  end: () => CORPUS_END,
};

export const jsonReader: Reader = {
  name: "json",
  description: "Xigt-JSON",
  recognises: (head) => /^\s*\{\s*"/.test(head) && /"(igts|metas)"\s*:\s*\[/.test(head),
  async *read(text): AsyncGenerator<CorpusEntry> {
    yield* (await import("../../xigt/json-reader.js")).readXigtJson(text);
  },
};

export const jsonWriter: Writer = {
  name: "json",
  description: "Xigt-JSON",
  extensions: [".json"],
  needs: [],
  start: jsonStart,
  write: (example) => igtToJson(encode(example)),
  foreignWithin: withNodesBefore,
  separator: ",\n",
  end: jsonEnd,
};
