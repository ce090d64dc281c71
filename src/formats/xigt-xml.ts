import { readXigtXml } from "../xigt/xml-reader.js";
import { CORPUS_END, corpusStart, foreignToXml, igtToXml, writeIgt } from "../xigt/xml-writer.js";
import type { Reader, Writer } from "./format.js";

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
  igt: igtToXml,
  igtBytes: writeIgt,
  foreign: foreignToXml,
  end: () => CORPUS_END,
};
