/** UD's relations, and what each asks of its word. */

import type { Word } from "../example/example.js";
import { internTable } from "../languages/interned.js";
import { lazy, readTable } from "../resources.js";

/** As much of a word as its caller has. Its tag is a UPOS. */
export type UdWord = Pick<Word, "head" | "relation"> & Partial<Word>;

/** `nsubj:pass` → `nsubj` */
export function mainRelation(label: string): string {
  const colon = label.indexOf(":");
  return colon < 0 ? label : label.slice(0, colon);
}

const NAMED_IN_RULES = [
  ...(["nsubj", "csubj", "expl", "obj", "obl", "vocative", "ccomp", "xcomp", "advcl", "advmod", "discourse"] as const),
  ...(["aux", "cop", "mark", "nmod", "appos", "nummod", "acl", "amod", "det", "case", "conj", "cc"] as const),
  ...(["fixed", "flat", "compound", "goeswith", "parataxis", "punct", "unlabelled"] as const),
];
/** A bit for each relation that a rule asks about, so that a set of them is a number. There is room for 31. */
export const REL = Object.fromEntries(NAMED_IN_RULES.map((name, i) => [name, 1 << i])) as Record<
  (typeof NAMED_IN_RULES)[number],
  number
>;

/** The bit of a label's main relation, or 0. */
export const relationBit: (label: string) => number = internTable((label) => {
  const at = (NAMED_IN_RULES as string[]).indexOf(mainRelation(label) || "unlabelled");
  return at < 0 ? 0 : 1 << at;
});

export const SUBJECT: number = REL.nsubj | REL.csubj | REL.expl;

/** In UD these always point rightwards. */
export const HEAD_FIRST: string[] = ["conj", "flat", "fixed", "appos", "goeswith"];
const NOMINAL_TAGS: (string | undefined)[] = ["NOUN", "PROPN", "PRON"];
/** A nominal with one of these is no predicate. */
const NOMINAL_RELATIONS: string[] = ["nsubj", "obj", "iobj", "obl", "vocative", "dislocated", "expl", "nmod"];
/** A possessive determiner stands for a nominal, and may be modified as one. */
const POSSESSOR_DEPENDENTS: string[] = ["appos", "acl", "nmod"];
const WELL_FORMED = /^[a-z]+(:[a-z]+)?$/;

/** Each universal relation, by its own name and by its older ones. */
const namesOfRelations = lazy(() => {
  const rows = readTable("ud-relations.tsv");
  return new Map(
    rows.flatMap((row) => row.flatMap((names) => names.match(/\S+/g) ?? []).map((name) => [name, row[0]])),
  );
});

const constraints = lazy(() => readTable("ud-constraints.tsv"));

/** What UD asks of a word with a label, whatever its subtype. */
const demandsOf = internTable((label) => {
  const main = mainRelation(label);
  const [, tags, dependents] = constraints().find(([relation]) => relation === main) ?? [];
  const isSubject = label.includes("subj") && !label.endsWith(":outer");
  return { main, tags: tags ? tags.split(" ") : undefined, dependents: dependents?.split(" "), isSubject };
});

const defaults = lazy(() => new Map(readTable("ud-default-relations.tsv").map(([tag, ...rest]) => [tag, rest])));

/** The 37 universal relations. */
export const udRelations: () => string[] = lazy(() => [...new Set(namesOfRelations().values())]);

/** A universal relation, with any subtype. */
export function isUdRelation(label: string): boolean {
  const main = mainRelation(label);
  return namesOfRelations().get(main) === main && (main === label || WELL_FORMED.test(label));
}

/** `dobj` → `obj`, and `dep` for what UD has no name for. */
export function asUdRelation(label: string): string {
  const lower = label.toLowerCase();
  return isUdRelation(lower) ? lower : (namesOfRelations().get(mainRelation(lower)) ?? "dep");
}

export const isNominal = ({ tag }: { tag?: string }): boolean => NOMINAL_TAGS.includes(tag);

/** A clause that is a predicate has a second, `outer` subject. */
export const isSubject = (label: string): boolean => demandsOf(label).isSubject;

export const isObject = (label: string): boolean => relationBit(label) === REL.obj;

export function relationFitsTag(relation: string, tag: string): boolean {
  const { tags } = demandsOf(relation);
  return !tags || tags.includes(tag) !== (tags[0] === "not");
}

/** A fixed expression is of another class than its first word, which may therefore have any tag. */
export function tagAgrees(words: readonly UdWord[], position: number): boolean {
  const { tag, relation, features, head } = words[position];
  const { main } = demandsOf(relation);
  if (tag === "PUNCT") return main === "punct" || head < 0;
  if (tag === undefined || relationFitsTag(main, tag)) return true;
  const continues = (word: UdWord): boolean => word.head === position && /^(fixed|goeswith)/.test(word.relation);
  return main !== "punct" && (words.some(continues) || (features?.includes("ExtPos=") ?? false));
}

/** Function words are leaves, but for a few kinds of dependent and a negator. */
export function mayDependOn(word: UdWord, head: UdWord): boolean {
  const { main: above, dependents: allowed } = demandsOf(head.relation);
  if (!allowed) return true;
  const own = mainRelation(word.relation);
  if (allowed.includes(own)) return true;
  if (above === "det" && head.features?.includes("Poss=Yes") && POSSESSOR_DEPENDENTS.includes(own)) return true;
  const isNegator = own === "advmod" && (word.tag === "PART" || word.tag === "ADV");
  return above !== "punct" && isNegator && (word.features?.includes("Polarity=Neg") ?? false);
}

export function isObliqueOfNominal({ relation }: UdWord, head: UdWord): boolean {
  return (
    relationBit(relation) === REL.obl && isNominal(head) && NOMINAL_RELATIONS.includes(mainRelation(head.relation))
  );
}

export function defaultRelation({ tag = "X" }: UdWord, head: UdWord): string {
  return defaults().get(tag)?.[isNominal(head) ? 0 : 1] ?? "dep";
}
