/** Part-of-speech tags: UD's UPOS, and the tagsets that map onto it. */
import { lazy, readTable } from "../resources.js";

export { UPOS } from "../languages/english/dictionary.js";

const tagsets = lazy(() => {
  const upos = new Map<string, string>();
  const twelve = new Map<string, string>();
  for (const [tag, coarse, names] of readTable("tags.tsv")) {
    twelve.set(tag, coarse);
    for (const name of [tag, ...names.split(" ")]) upos.set(name, tag).set(name.toLowerCase(), tag);
  }
  return { upos, twelve };
});

const SUBCATEGORY = /(?<=.)[-.:_ (+/]/;

/** The UPOS for a UPOS, Penn, twelve-tag, FLEx or Toolbox tag (`NNS`, `PRT`, `v.tr`); absent if the tag is unknown. */
export function asUpos(tag: string | undefined): string | undefined {
  if (tag === undefined) return undefined;
  const { upos } = tagsets();
  const known = upos.get(tag);
  if (known) return known;
  const name = tag.trim().toLowerCase();
  return upos.get(name) ?? upos.get(name.replaceAll(" ", "")) ?? upos.get(name.split(SUBCATEGORY, 1)[0]);
}

/** `PROPN` → `NOUN`, `PART` → `PRT`, `PUNCT` → `PUNC`. */
export function toUniversal12(upos: string): string {
  return tagsets().twelve.get(upos) ?? "X";
}
