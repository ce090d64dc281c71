/** UD's faults in an example, for `intent validate --ud` and the editor. */
import type { Example, Phrase } from "../example/example.js";
import { layerOf } from "../example/layers.js";
import { IMPORTED_FROM, notesOf, SOURCE_ID } from "../example/notes.js";
import { contentTreeOf, treeOf, uposOf } from "../example/words.js";
import type { Fault } from "../xigt/validate.js";
import { type UdFault, udFaults } from "./faults.js";

/** `sentenceIds` holds those of the file's earlier sentences, and gains these. */
export function validateUd(example: Example, sentenceIds: Set<string>): Fault[] {
  const { id: igt, phrases } = example;
  if (phrases.every(({ words }) => words.length === 0))
    return [{ igt, message: "there are no words to check: run intent enrich first" }];
  const isTreebank = notesOf(example, IMPORTED_FROM)[0]?.text === "conllu";
  const tier = layerOf(example, "w")?.id;
  const faults: Fault[] = [];
  for (const [i, phrase] of phrases.entries()) {
    const { words } = phrase;
    if (words.length === 0) continue;
    const id = phrases.length > 1 ? `${igt}-p${i + 1}` : (notesOf(example, SOURCE_ID)[0]?.text ?? igt);
    const named = id === igt ? "" : `${id}: `;
    if (sentenceIds.has(id)) faults.push({ igt, message: `an earlier sentence has the id ${id}` });
    sentenceIds.add(id);
    if (!treeOf(words)) faults.push({ igt, message: `${named}there is no tree` });
    else {
      // In other formats `n` or `NNS` is exported as its UPOS, but a treebank must have the UPOS itself.
      const found = isTreebank ? udFaults(words) : exportedFaults(phrase);
      for (const { word, message } of found)
        faults.push({ igt, tier, item: words[word].id, message: `${named}${words[word].text}: ${message}` });
    }
  }
  return faults;
}

/** The faults of a phrase's tree as CoNLL-U would have it. None if it has no tree. */
export function exportedFaults(phrase: Phrase): UdFault[] {
  const { words } = phrase;
  if (!treeOf(words)) return [];
  const tags = words.map((word) => uposOf(phrase, word));
  const { heads, labels } = contentTreeOf(words, tags);
  return udFaults(words.map(({ tag }, i) => ({ tag: tags[i], ownTag: tag, head: heads[i], relation: labels[i] })));
}
