import { cldfWriter } from "./cldf/writer.js";
import { conlluWriter } from "./conllu/writer.js";
import { elanWriter } from "./elan/writer.js";
import type { Writer } from "./format.js";
import { htmlWriter } from "./html.js";
import { latexWriter } from "./latex/writer.js";
import { pharaohWriter, ptbWriter } from "./nlp-writers.js";
import { odinWriter } from "./odin-writer.js";
import { jsonWriter, xigtWriter } from "./xigt/format.js";

export const WRITERS: readonly Writer[] = [
  xigtWriter,
  jsonWriter,
  conlluWriter,
  ptbWriter,
  odinWriter,
  pharaohWriter,
  cldfWriter,
  elanWriter,
  latexWriter,
  htmlWriter,
];
