import type { Writer } from "../format.js";
import { newFile } from "./new-file.js";
import { type IgtRecord, recordOf } from "./record.js";
import { type ElanOriginal, writeBack } from "./write-back.js";

export const elanWriter: Writer = {
  name: "elan",
  description: "ELAN (.eaf): the input's own file with tiers added, or a new one",
  extensions: [".eaf"],
  needs: ["w", "m", "gw", "g", "t", "w-pos", "w-ds"],
  start: () => "",
  write: (example, context) => `${JSON.stringify(recordOf(example, context))}\n`,
  end: () => "",
  assemble(text, header): string {
    const records = text.split("\n").flatMap((line): IgtRecord[] => (line === "" ? [] : [JSON.parse(line)]));
    const original = header?.original?.format === "elan" ? (header.original as ElanOriginal) : undefined;
    // A selection of its sentences is no longer the user's file.
    const isWhole =
      original?.igtIds.length === records.length && records.every(({ id }, i) => id === original.igtIds[i]);
    return isWhole ? writeBack(original, records) : newFile(records);
  },
};
