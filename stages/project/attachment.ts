/** Scores an arc by the kinds of its two words, what stands between them, and the language's word order. */

import { ROOT } from "../../src/example/example.js";
import { arcTable } from "../../src/learn/eisner.js";
import { sumOf } from "../../src/learn/tally.js";
import { lazy, readTable } from "../../src/resources.js";
import { allKinds } from "./kinds.js";
import type { Kind, ProjectedArcs, SourceWord } from "./sentence.js";

/** A row of data/attachment.tsv. */
type Attachment = Record<"left" | "right" | "order" | "decay", number> & { label: string };

/** Lost for each verb that an arc passes over, since a word seldom leaves its clause. */
const CLAUSE_BARRIER = 1;

/** By the word's kind, then the head's; the root comes last. */
const attachments = lazy(() => {
  const rows = readTable("attachment.tsv").map((row) => ({ words: row[0].split(" "), heads: row[1].split(" "), row }));
  const names = allKinds().map(({ name }) => name);
  const lists = (column: string[], name: string): boolean => column[0] === "*" || column.includes(name);
  return names.map((word) => {
    const own = rows.filter(({ words }) => lists(words, word));
    return [...names, "root"].map((head): Attachment => {
      const [, , left, right, order, decay, label] = own.find(({ heads }) => lists(heads, head))?.row ?? [];
      return { left: Number(left), right: Number(right), order: Number(order), decay: Number(decay), label };
    });
  });
});

export function attachmentOf(kinds: Kind[], head: number, word: number): Attachment {
  const row = attachments()[kinds[word].index];
  return row[head === ROOT ? row.length - 1 : kinds[head].index];
}

/** Every arc's score, at word × size + head. A word as its own head stands for the root. */
export function attachmentScores(kinds: Kind[], finality: number): Float64Array {
  const size = kinds.length;
  const widthBefore = [0];
  const verbsBefore = [0];
  for (let word = 0; word < size; word++) {
    widthBefore.push(widthBefore[word] + kinds[word].width);
    verbsBefore.push(verbsBefore[word] + (kinds[word].isVerbal ? 1 : 0));
  }
  const scores = arcTable(size);
  for (let word = 0; word < size; word++) {
    const row = attachments()[kinds[word].index];
    scores[word * size + word] = row[row.length - 1].left;
    for (let head = 0; head < size; head++) {
      if (head === word) continue;
      const { left, right, order, decay } = row[kinds[head].index];
      const from = Math.min(head, word) + 1;
      const to = Math.max(head, word);
      const side = head < word ? left - order * finality : right + order * finality;
      scores[word * size + head] =
        side - decay * (widthBefore[to] - widthBefore[from]) - CLAUSE_BARRIER * (verbsBefore[to] - verbsBefore[from]);
    }
  }
  return scores;
}

/** -1 for an enclitic (`=ka`), 1 for a proclitic (`ka=`), and otherwise 0 (Leipzig rule 2). */
export function leaningOf({ text, gloss = "" }: SourceWord): number {
  const marked = text.includes("=") ? text : gloss;
  if (marked.length < 2) return 0;
  return Number(marked.endsWith("=")) - Number(marked.startsWith("="));
}

/** The nearest word on the clitic's side that is not one of its cluster. */
export function hostOf(words: readonly SourceWord[], clitic: number): number | undefined {
  const step = leaningOf(words[clitic]);
  if (step === 0) return undefined;
  let host = clitic + step;
  while (words[host] && leaningOf(words[host]) === step) host += step;
  return words[host] && host;
}

/** Lost by an arc that leads away from the host: more than a projected arc of such a word adds. */
const AWAY_FROM_HOST = 4;

/** Lowers the scores of the arcs that lead from a phrase's clitic marker away from its host. */
export function leanOnHosts(scores: Float64Array, words: readonly SourceWord[], kinds: Kind[]): void {
  const size = words.length;
  for (let word = 0; word < size; word++) {
    const leaning = kinds[word].isMarker ? leaningOf(words[word]) : 0;
    if (leaning === 0) continue;
    for (let head = word - leaning; head >= 0 && head < size; head -= leaning)
      scores[word * size + head] -= AWAY_FROM_HOST;
  }
}

/** Relations that follow the order of object and verb across languages (Dryer 1992). */
const OBJECT_LIKE = /^(obj|iobj|obl|xcomp|ccomp)/;

/** What each sign counts toward final heads, or against them. Set by judgement, with a plain verb–object order as 1. */
const VOTES = {
  twoNounsBeforeVerb: 1,
  // One noun before the verb may be a subject, which comes first in most languages of either type.
  nounsOnlyBeforeVerb: 0.7,
  nounAfterVerb: 1,
  nounsOnlyAfterVerb: 0.5,
  auxiliary: 0.8,
  // Case suffixes go with final verbs (Greenberg's universal 41).
  caseSuffix: 0.25,
  adposition: 1,
  projectedObject: 0.6,
};
/** Two agreeing signs all but settle it. */
const SETTLING_VOTES = 1.5;

/** From -1 (head-initial) to 1 (head-final), judged from the sentence alone. */
export function headFinality(kinds: Kind[], arcs: ProjectedArcs): number {
  const verb = kinds.findIndex((kind) => kind.isVerbal);
  const aroundVerb = verb < 0 ? 0 : verbVotes(kinds, verb) + auxiliaryVotes(kinds, verb);
  return Math.tanh((aroundVerb + adpositionVotes(kinds) + projectedVotes(kinds, arcs)) / SETTLING_VOTES);
}

function verbVotes(kinds: Kind[], firstVerb: number): number {
  let before = 0;
  let after = 0;
  for (let word = 0; word < firstVerb; word++) if (kinds[word].isNominal) before++;
  for (let word = kinds.length - 1; !kinds[word].isVerbal; word--) if (kinds[word].isNominal) after++;
  const votes = before >= 2 ? VOTES.twoNounsBeforeVerb : 0;
  if (after === 0) return votes + (before > 0 ? VOTES.nounsOnlyBeforeVerb : 0);
  return votes - VOTES.nounAfterVerb - (before === 0 ? VOTES.nounsOnlyAfterVerb : 0);
}

/** Auxiliaries follow the verb in verb-final languages, and precede it in others (Greenberg's universal 16). */
function auxiliaryVotes(kinds: Kind[], verb: number): number {
  const auxiliary = kinds.findIndex(({ name }) => name === "auxiliary");
  return auxiliary < 0 ? 0 : Math.sign(auxiliary - verb) * VOTES.auxiliary;
}

function adpositionVotes(kinds: Kind[]): number {
  return sumOf(kinds, ({ name }, i) => {
    if (name !== "adposition" && name !== "governor") return name === "argument" ? VOTES.caseSuffix : 0;
    const [previous, next] = [kinds[i - 1], kinds[i + 1]];
    if (!previous || previous.isVerbal) return next && !next.isVerbal ? -VOTES.adposition : 0;
    return previous.isNominal && (!next || next.isVerbal) ? VOTES.adposition : 0;
  });
}

function projectedVotes(kinds: Kind[], arcs: ProjectedArcs): number {
  return sumOf(arcs, (arc, word) => {
    const isObject = arc && arc.head >= 0 && kinds[arc.head].isVerbal && OBJECT_LIKE.test(arc.label);
    return isObject ? Math.sign(arc.head - word) * VOTES.projectedObject : 0;
  });
}
