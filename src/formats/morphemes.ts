/** Morphemes as dictionaries and field tools cite them. */
import { asUpos } from "../example/tags.js";
import type { ExampleMorpheme } from "./example.js";

/** What Toolbox and FLEx show where the analysis failed, or is not filled in. */
const UNFILLED = /^[-=~]?(?:\*{3}|<Not Sure>)[-=~]?$/;

export const isUnfilled = (cell: string): boolean => UNFILLED.test(cell);

/** `-ler` → `ler` */
export function bareMorpheme(cited: string): string {
  return cited.replace(/^[-=~](?=.)|(?<=.)[-=~]$/g, "");
}

/** The category of a word whose morphemes each have one: that of its first stem with a part of speech. */
export function stemTag(morphemes: ExampleMorpheme[], isStem: boolean[]): string | undefined {
  const tags = morphemes.flatMap(({ tag }, i) => (tag && isStem[i] ? [tag] : []));
  return tags.find(asUpos) ?? tags[0];
}

/** An infix stays within its host, `b<um>ili`, so that its place is not lost. */
export function toMorphemes(segmented: string, gloss: string): ExampleMorpheme[] {
  const split = (text: string): string[] => text.split(/(?<=[^-=~])([-=~])(?=[^-=~])/);
  const [forms, glosses] = [split(segmented), split(gloss)];
  const paired = forms.length === glosses.length;
  return forms.flatMap((form, i) =>
    i % 2 === 0
      ? [{ boundary: forms[i - 1] ?? "", glossBoundary: glosses[i - 1], form, gloss: paired ? glosses[i] : undefined }]
      : [],
  );
}
