/** Every format that is read or written. */

import { hasHeader, needsMetadata } from "./cldf/metadata.js";
import { cldfWriter } from "./cldf/writer.js";
import { conlluWriter } from "./conllu/writer.js";
import { tabExportDelimiter } from "./elan/tab-layout.js";
import { elanWriter } from "./elan/writer.js";
import type { InputEntry, ReadContext, Reader, Writer } from "./format.js";
import type { GivenExample } from "./given.js";
import { htmlWriter } from "./html.js";
import { latexWriter } from "./latex/writer.js";
import { pharaohWriter, ptbWriter } from "./nlp-writers.js";
import { odinReader } from "./odin-reader.js";
import { odinWriter } from "./odin-writer.js";
import { looksTyped, readSentences } from "./plain/reader.js";
import { jsonReader, jsonWriter, xigtReader, xigtWriter } from "./xigt/format.js";

type Read<Chunk, Made> = (input: AsyncIterable<Chunk>, context: ReadContext) => AsyncIterable<Made>;

/** A format's code is loaded when it is first read, so that a run pays only for its own. */
function lazily<Chunk, Made>(load: () => Promise<Read<Chunk, Made>>): Read<Chunk, Made> {
  return async function* (input, context) {
    yield* (await load())(input, context);
  };
}

/** The same for a format that gives examples in cells. */
function reading<Chunk>(
  load: () => Promise<{ readExamples: Read<Chunk, GivenExample> }>,
  markup?: string,
): Read<Chunk, InputEntry> {
  return lazily(async () => {
    const [{ importExamples }, { readExamples }] = [await import("./import.js"), await load()];
    return (input, context) => importExamples(readExamples(input, context), context, markup);
  });
}

const LATEX_EXAMPLE = /gll+\b|exg\.|begingl\b/;
const LATEX_STRUCTURE = /documentclass\b|newcommand\b|(begin|input|include|addchap|(sub)*section\*?)\{|chapter\*?[{[]/;
const LATEX_COMMAND = new RegExp(`^[^%\\n]{0,200}\\\\(${LATEX_EXAMPLE.source}|${LATEX_STRUCTURE.source})`, "m");
const CONLLU_ROW = /^ *1(-\d+)?(\t[^\t\n]*){9}|^ *1( +\S+){5} +(\d+|_)( +\S+){3} *$|^# (sent_id|global\.columns) =/m;
const TOOLBOX_FIELD = /^\s*\\[\p{L}\p{N}_@-]+(\s|$)/u;
const SCRIPTION_CODE = /^[ \t]*\\(txn|tln|wlt)(-[\w-]+)?(\s|$)/im;
const TOOLBOX_ONLY = /^[ \t]*\\(_sh|tx|mb|ge|ft)\s/im;

function looksLikeToolbox(head: string): boolean {
  const lines = head.split("\n").filter((line) => line.trim() !== "");
  const fields = lines.filter((line) => TOOLBOX_FIELD.test(line)).length;
  return head.startsWith("\\_sh ") || (fields >= 2 && fields * 3 >= lines.length);
}

const looksLikeElan = (head: string): boolean =>
  /^\s*</.test(head) && /<ANNOTATION_DOCUMENT[\s>]/.test(head) && !head.includes("<xigt-corpus");

/** In the order in which they are asked to recognise an input: the most particular first. */
export const READERS: readonly Reader[] = [
  {
    name: "flex",
    description: "FLEx interlinear text (.flextext)",
    recognises: (head) => /^\s*</.test(head) && /<interlinear-text[\s>]/.test(head) && !head.includes("<xigt-corpus"),
    read: reading(() => import("./flex-reader.js"), "flex"),
  },
  {
    name: "elan",
    description: "ELAN annotations (.eaf)",
    recognises: looksLikeElan,
    read: lazily(async () => (await import("./elan/reader.js")).readText),
    binary: {
      recognises: (head) => looksLikeElan(Buffer.from(head).toString()),
      read: lazily(async () => (await import("./elan/reader.js")).readBytes),
    },
  },
  xigtReader,
  jsonReader,
  odinReader,
  {
    name: "elan-text",
    layout: "rows",
    description: "ELAN's tab-delimited export",
    recognises: (head) => tabExportDelimiter(head.split("\n", 20)) !== undefined,
    read: reading(() => import("./elan/tab-export.js"), "elan-text"),
  },
  {
    name: "cldf",
    layout: "rows",
    description: "a CLDF dataset (its metadata or examples.csv), or a spreadsheet as CSV",
    recognises: hasHeader,
    read: reading(() => import("./cldf/reader.js"), "cldf"),
    binary: {
      recognises: (head, path) => needsMetadata(Buffer.from(head), path),
      read: reading(async () => ({ readExamples: (await import("./cldf/reader.js")).readDataset }), "cldf"),
    },
  },
  {
    name: "conllu",
    layout: "rows",
    description: "CoNLL-U (with Gloss= and # text_en)",
    recognises: (head) => CONLLU_ROW.test(head),
    read: reading(() => import("./conllu/reader.js"), "conllu"),
  },
  {
    name: "latex",
    layout: "text",
    description: "LaTeX (\\gll or \\glll)",
    recognises: (head) => LATEX_COMMAND.test(head),
    read: reading(() => import("./latex/reader.js"), "latex"),
  },
  {
    name: "scription",
    layout: "text",
    description: "Scription (\\txn \\m \\gl \\tln)",
    recognises: (head) => SCRIPTION_CODE.test(head) && !TOOLBOX_ONLY.test(head),
    read: reading(() => import("./toolbox/scription.js"), "scription"),
  },
  {
    name: "toolbox",
    layout: "text",
    description: "Toolbox/SFM (\\tx \\mb \\ge \\ft)",
    recognises: looksLikeToolbox,
    read: reading(() => import("./toolbox/reader.js"), "toolbox"),
  },
  {
    name: "plain",
    layout: "text",
    description: "typed examples (text, glosses and translation, with blank lines between)",
    recognises: looksTyped,
    read: reading(() => import("./plain/reader.js")),
  },
  {
    name: "sentences",
    layout: "text",
    description: "one sentence a line (only with --from sentences)",
    recognises: () => false,
    read: reading(async () => ({ readExamples: readSentences })),
  },
];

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
