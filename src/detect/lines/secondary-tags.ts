/** ODIN's secondary tags, where the text of a line makes them clear. */
import type { Example } from "./labels.js";
import { isSource, type LineProfile } from "./profile.js";

interface Setting {
  line: LineProfile;
  /** The primary tag's first letter. */
  kind: string;
  /** Whether a translation line came before it. */
  followsTranslation: boolean;
  isDouble: boolean;
  languageName: string;
}

/** A second example's letter or number, after a gap. */
const SECOND_EXAMPLE = /\S\s{2,}(?:\(\d{1,3}\)|\(?[b-h][.)])\s+\S/;
const LITERAL = /^[([]?(?:lit\b|literally\b)/i;
const ALTERNATIVE = /^(?:[([]?(?:or|also|i\.e\.|not|intended)\b[:,]?\s*)?[*#?]*[`‘“"]/i;
/** A labelled bracket or an indexed trace. */
const SYNTAX = /\[\s?(?:[A-Z]{1,2}|[A-Z][a-z]{1,4})P\b|\[\s?[SIC]['’′]?\s|(?:^|\s)t[ijk]\b/;
const QUOTED_AT_END = /\s{3}[`‘“'"]\p{L}.*['’”"]\W?$/u;

const SECONDARY_TAGS: Record<string, (setting: Setting) => boolean> = {
  AC: ({ line }) => isSource(line.aside) || isSource(line.body),
  LN: ({ line, kind, languageName }) =>
    languageName !== "" && (kind === "M" ? line.body : line.aside).includes(languageName),
  DB: ({ kind, isDouble }) => isDouble && kind !== "M",
  LT: ({ line, kind }) => kind === "T" && LITERAL.test(line.body),
  AL: ({ line, kind, followsTranslation }) => kind === "T" && followsTranslation && ALTERNATIVE.test(line.body),
  SY: ({ line, kind }) => kind === "L" && SYNTAX.test(line.body),
};

export function addSecondaryTags(example: Example, lineAt: Map<number, LineProfile>, languageName: string): Example {
  const isDouble = example.some(({ index, tag }) => tag === "L" && SECOND_EXAMPLE.test(lineAt.get(index)?.body ?? ""));
  const translationFrom = example.findIndex(({ tag }) => tag === "T");
  return example.map(({ index, tag }, i) => {
    const line = lineAt.get(index);
    if (!line) return { index, tag };
    const setting = { line, kind: tag[0], followsTranslation: i > translationFrom, isDouble, languageName };
    const secondary = Object.keys(SECONDARY_TAGS).filter((name) => SECONDARY_TAGS[name](setting));
    const primary = translationFrom < 0 && /^[LG]$/.test(tag) && QUOTED_AT_END.test(line.body) ? `${tag}-T` : tag;
    return { index, tag: [primary, ...secondary].join("+") };
  });
}
