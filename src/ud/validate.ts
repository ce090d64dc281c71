/** `intent validate --ud`: UD's faults in an IGT, placed by item. */
import { IMPORTED_FROM, notesOf } from "../adapter/notes.js";
import { type Sentence, sentencesOf, treeOf, withContentHeads } from "../adapter/sentence.js";
import { IgtView } from "../adapter/view.js";
import type { Igt } from "../xigt/model.js";
import type { Fault } from "../xigt/validate.js";
import { udFaults } from "./faults.js";

/** `sentenceIds` holds those of the file's earlier sentences, and gains these. */
export function validateUd(igt: Igt, sentenceIds: Set<string>): Fault[] {
  const view = new IgtView(igt);
  const isTreebank = notesOf(igt, IMPORTED_FROM)[0]?.text === "conllu";
  const sentences = sentencesOf(view).filter(({ words }) => words.length > 0);
  if (sentences.length === 0) return [{ igt: igt.id, message: "there are no words to check: run intent enrich first" }];
  return sentences.flatMap((sentence): Fault[] => {
    const { id } = sentence;
    const named = id === igt.id ? "" : `${id}: `;
    const faults: Fault[] = sentenceIds.has(id)
      ? [{ igt: igt.id, message: `an earlier sentence has the id ${id}` }]
      : [];
    sentenceIds.add(id);
    if (!treeOf(sentence.words)) return [...faults, { igt: igt.id, message: `${named}there is no tree` }];
    const words = isTreebank ? withOwnTags(sentence) : withContentHeads(sentence).words;
    for (const { word, message } of udFaults(words)) {
      const { id: item, form } = words[word];
      faults.push({ igt: igt.id, tier: view.tier("w")?.id, item, message: `${named}${form}: ${message}` });
    }
    return faults;
  });
}

/** In other formats `n` or `NNS` is exported as its UPOS, but a treebank must have the UPOS itself. */
function withOwnTags({ words }: Sentence): Sentence["words"] {
  return words.map((word) => ({ ...word, tag: word.ownTag }));
}
