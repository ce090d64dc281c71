/** The treebanks as training material. */
import { join } from "node:path";
import { readTable } from "../../../src/resources.js";
import { readTreebank, type TreebankSentence } from "../treebank.js";

export interface Source {
  sentences: TreebankSentence[];
  /** The share of its sentences that one epoch sees. */
  share: number;
  /** Marks a treebank with habits of its own, so that they are not learned as the norm. */
  hint?: string;
}

export function readSources(sharedDir: string): Source[] {
  const renamed = new Map(readTable("english-relations.tsv").map(([from, to]) => [from, to]));
  const read = (name: string): TreebankSentence[] =>
    readTreebank(join(sharedDir, "train/english", `${name}.conllu`)).map((sentence) => ({
      ...sentence,
      labels: sentence.labels.map((label) => renamed.get(label) ?? label),
    }));
  return [
    { sentences: read("ewt"), share: 1 },
    { sentences: [...read("gum"), ...read("pud")], share: 0.8 },
    // Large and repetitive, but rich in short questions and commands.
    { sentences: read("childes").filter(({ words }) => words.length > 4), share: 0.25, hint: "childes" },
  ];
}
