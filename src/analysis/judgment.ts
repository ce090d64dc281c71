import { judgmentOf } from "../igt/judgment.js";
import type { Phrase } from "../igt/structures.js";
import type { IgtView } from "../igt/view.js";

/** `*`, `?` and `#`, or the words that test suites use. */
const MARKED = /[*?#%]|^u(ngrammatical)?$/i;

/** Whether the author left the example unmarked. */
export function isGrammatical(view: IgtView, phrase: Phrase): boolean {
  return !MARKED.test(judgmentOf(view, phrase));
}
