/** What the parser knows of a sentence: its words without the punctuation, and what the rules and English say of each. */

import { UNATTACHED } from "../../../src/example/example.js";
import { glossOf, perGloss } from "../../../src/gloss/gloss.js";
import { gramInfo } from "../../../src/gloss/grams/table.js";
import { spellingOf } from "../../../src/gloss/punctuation.js";
import { arcTable } from "../../../src/learn/eisner.js";
import { combine, hashString } from "../../../src/learn/hash.js";
import { mainRelation } from "../../../src/ud/relations.js";
import { hostOf, leaningOf } from "../attachment.js";
import { labelArcs } from "../labels.js";
import type { DraftTree, Kind, ProjectedArc, SourceWord } from "../sentence.js";

/** The broad classes by which neighbours and heads are counted. */
export const CLASSES = { verb: 0, nominal: 1, auxiliary: 2, adposition: 3, connective: 4, modifier: 5, other: 6 };

/** The categories in which two words may agree. */
export const AGREEMENT: string[] = ["person", "number", "gender", "case"];

export interface Node {
  word: SourceWord;
  /** Its place in the sentence, where punctuation counts. */
  position: number;
  kind: Kind;
  wordClass: number;
  /** Its head and main relation by the rules. Heads here are places among the nodes. */
  ruleHead: number;
  ruleLabel: string;
  arc?: ProjectedArc;
  /** Where English would attach it, or `UNATTACHED`. */
  englishHead: number;
  /** The relation of the English word whose place it takes. */
  englishLabel: string;
  /** As `leaningOf` gives it. */
  leaning: number;
  /** The node that it leans on, if it is a clitic. */
  host: number;
  /** The mark that follows it. */
  mark: string;
  /** Hashes of its gloss, its spelling, and its tag with its last gram. */
  gloss: number;
  form: number;
  ending: number;
  /** For each category of `AGREEMENT`, a hash of its last such gram, or 0. */
  agreement: readonly number[];
}

export interface Evidence {
  draft: DraftTree;
  /** The rules' relations, with their subtypes, by position. */
  ruleLabels: string[];
  nodes: Node[];
  /** The `position` of each node. */
  positions: number[];
  /** By position, the place among the nodes, or `UNATTACHED`. */
  places: number[];
  /** How far each arc between nodes is behind its word's best, by the rules: 0 or less. */
  ruleScores: Float64Array;
}

const CLASS_OF_TAG: Record<string, number> = {
  AUX: CLASSES.auxiliary,
  ADP: CLASSES.adposition,
  SCONJ: CLASSES.connective,
  CCONJ: CLASSES.connective,
  ADJ: CLASSES.modifier,
  NUM: CLASSES.modifier,
  DET: CLASSES.modifier,
};

function classOf(kind: Kind, tag: string): number {
  return kind.isVerbal ? CLASSES.verb : kind.isNominal ? CLASSES.nominal : (CLASS_OF_TAG[tag] ?? CLASSES.other);
}

const hashesOf = perGloss(({ text, parse: { grams } }) => {
  const last = (category: string): string | undefined =>
    grams.findLast((gram) => gramInfo(gram)?.category === category);
  return {
    gloss: hashString(text.toLowerCase()),
    lastGram: hashString(grams.at(-1) ?? ""),
    agreement: AGREEMENT.map(last).map((gram) => (gram ? hashString(gram) : 0)),
  };
});

export function evidenceOf(draft: DraftTree): Evidence {
  const { kinds, arcs, heads } = draft;
  const { words } = draft.sentence;
  const ruleLabels = labelArcs(draft);
  const positions: number[] = [];
  const places = words.map(({ tag }, position) => (tag === "PUNCT" ? UNATTACHED : positions.push(position) - 1));
  const placeOf = (position: number = UNATTACHED): number => (position < 0 ? position : places[position]);
  const nodes: Node[] = [];
  words.forEach((word, position) => {
    if (places[position] < 0) return;
    const arc = arcs[position];
    const leaning = leaningOf(word);
    const next = words.at(position + 1);
    const { gloss, lastGram, agreement } = hashesOf(glossOf(word.gloss ?? ""));
    nodes.push({
      word,
      position,
      kind: kinds[position],
      wordClass: classOf(kinds[position], word.tag),
      ruleHead: placeOf(heads[position]),
      ruleLabel: mainRelation(ruleLabels[position]),
      arc,
      englishHead: placeOf(arc?.head),
      englishLabel: arc?.label ?? "",
      leaning,
      host: leaning === 0 ? UNATTACHED : placeOf(hostOf(words, position)),
      mark: next?.tag === "PUNCT" ? next.text[0] : "",
      gloss,
      form: hashString(spellingOf(word.text)),
      ending: combine(hashString(word.tag), lastGram),
      agreement,
    });
  });
  return { draft, ruleLabels, nodes, positions, places, ruleScores: ruleScoresOf(draft, positions) };
}

function ruleScoresOf({ scores, heads }: DraftTree, positions: number[]): Float64Array {
  const size = positions.length;
  const behind = arcTable(size);
  for (let word = 0; scores && word < size; word++) {
    const from = positions[word] * heads.length;
    let best = -Infinity;
    for (let head = 0; head < size; head++) best = Math.max(best, scores[from + positions[head]]);
    for (let head = 0; head < size; head++) behind[word * size + head] = scores[from + positions[head]] - best;
  }
  return behind;
}
