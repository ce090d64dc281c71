import { igtToJson, jsonEnd, jsonStart, withNodesBefore } from "../xigt/json-writer.js";
import type { CorpusEntry } from "../xigt/model.js";
import type { Reader, Writer } from "./format.js";

export const jsonReader: Reader = {
  name: "json",
  description: "Xigt-JSON",
  recognises: (head) => /^\s*\{\s*"/.test(head) && /"(igts|metas)"\s*:\s*\[/.test(head),
  async *read(text): AsyncGenerator<CorpusEntry> {
    yield* (await import("../xigt/json-reader.js")).readXigtJson(text);
  },
};

export const jsonWriter: Writer = {
  name: "json",
  description: "Xigt-JSON",
  extensions: [".json"],
  needs: [],
  start: jsonStart,
  igt: igtToJson,
  foreignWithin: withNodesBefore,
  separator: ",\n",
  end: jsonEnd,
};
