/** The labels of the sequence model, and the examples that a sequence of them marks out. */
import { LIMITS } from "../../limits.js";
import { isSource, type LineProfile } from "./profile.js";

/** An example begins at a `first` line, or at the M lines above it, which are its `heading`. */
export const LABELS = ["outside", "heading", "first L", "first L-T", "L", "G", "T", "M"] as const;
export type Label = (typeof LABELS)[number];

export interface ExampleLine {
  /** The line's place in the document, from 0. */
  index: number;
  /** Such as `L` or `T+AC`. */
  tag: string;
}

export type Example = ExampleLine[];

/** A record's `doc_id=` and `language:` lines count toward the limit on its size. */
const HEADER_LINES = 2;

const isCore = ({ tag }: ExampleLine): boolean => /^[LGT]/.test(tag);

/** The L, G and T lines. */
export function coreOf(example: Example): Example {
  return example.filter(isCore);
}

/** The label of each of an annotated example's lines. */
export function labelsOf(example: Example): Label[] {
  const first = example.findIndex(isCore);
  return example.map(({ tag }, i) => {
    if (first < 0 || i < first) return "heading";
    if (i === first) return tag.startsWith("L-T") ? "first L-T" : "first L";
    return (["L", "G", "T"] as const).find((label) => tag.startsWith(label)) ?? "M";
  });
}

/** What the model cannot be sure of from a few examples, but always holds. */
function corrected(label: Label, line: LineProfile, above: Label | undefined): Label {
  const inExample = above !== undefined && above !== "outside" && above !== "heading";
  if (label === "T" && line.startsNote) return "outside";
  if (inExample && line.numbering === "none" && isSource(line.body)) return "M";
  // Each lettered sub-example is a record of its own.
  if (label === "L" && line.numbering !== "none" && (above === "G" || above === "T")) return "first L";
  return label;
}

/** Groups labelled lines. What has no language line, or nothing that explains it, is no example. */
export function examplesOf(lines: LineProfile[], labels: Label[]): Example[] {
  const examples: Example[] = [];
  let open: Example | undefined;
  let hasBody = false;
  lines.forEach((line, i) => {
    const label = corrected(labels[i], line, labels[i - 1]);
    if (label === "outside") {
      open = undefined;
      return;
    }
    const begins = label === "heading" || label.startsWith("first");
    if (!open || (begins && hasBody) || open.length >= LIMITS.igtLines - HEADER_LINES) {
      open = [];
      hasBody = false;
      examples.push(open);
    }
    hasBody ||= label !== "heading";
    open.push({ index: line.index, tag: label === "heading" ? "M" : label.replace("first ", "") });
  });
  return examples.filter((example) => {
    const tags = example.map(({ tag }) => tag).join("");
    return tags.includes("L") && /[GT]/.test(tags);
  });
}
