import type { Phrase } from "../igt/structures.js";
import type { IgtView } from "../igt/view.js";

/** `*`, `?` and `#`, or the words that test suites use. */
const MARKED = /[*?#%]|^u(ngrammatical)?$/i;

/** Whether the author left the example unmarked. */
export function isGrammatical(view: IgtView, { line }: Phrase): boolean {
  const phrases = view.tier("p")?.items ?? [];
  const item = phrases.find(({ id }) => id === line?.id);
  const source = view.tier("n")?.items.find(({ id }) => id === item?.attributes.content);
  return !MARKED.test(item?.attributes.judgment ?? source?.attributes.judgment ?? view.igt.attributes.judgment ?? "");
}
