import { isGrammaticalMark } from "../example/judgment.js";
import type { Phrase } from "../example/structures.js";
import type { IgtView } from "./view.js";

/** A judgment may stand on the phrase, on its line or on the whole IGT. */
export function judgmentOf(view: IgtView, phrase: Phrase): string {
  const item = view.tier("p")?.items.find(({ id }) => id === phrase.line?.id);
  const line = view.tier("n")?.items.find(({ id }) => id === item?.attributes.content);
  const whole = view.phrases.length === 1 ? view.igt.attributes.judgment : undefined;
  return item?.attributes.judgment ?? line?.attributes.judgment ?? whole ?? "";
}

/** Whether the author left the example unmarked. */
export const isGrammatical = (view: IgtView, phrase: Phrase): boolean => isGrammaticalMark(judgmentOf(view, phrase));
