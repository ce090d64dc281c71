/** Which side a language's heads are on, from a corpus with no trees. */
import { ROOT } from "../../../src/example/example.js";
import { headFinality } from "../attachment.js";
import type { OrderPriors } from "../dependencies.js";
import { projectArcs } from "../direct-projection.js";
import { allKinds, kindsOf, markerOf } from "../kinds.js";
import type { Kind, SentencePair } from "../sentence.js";

/** How often a class of words had its head before it, and after it. */
export type Sides = [name: string, before: number, after: number];

export interface Directions {
  /** From -1 (head-initial) to 1 (head-final). */
  finality: number;
  /** By the kind of the word and the class of its head, as in `adjective nominal`, from the arcs that English projects. */
  kinds: Sides[];
  /** By function word, from how often it ends a sentence, and so has its host before it, and how often it starts one. */
  markers: Sides[];
}

const LEAST_SIGHTINGS = 3;
/** Counted as sightings on neither side, so that a few real ones say little. */
const DOUBT = 3;
// By judgement, on the scale of data/attachment.tsv, where a projected arc adds 3.
/** Lost by an arc on the side where such words never have their head. A marker's own habits say more than its kind's. */
const WRONG_SIDE_FOR_KIND = 1;
const WRONG_SIDE_FOR_MARKER = 1.5;
/** Added to the arc from a nominalizer to the word that it nominalizes, which outweighs that word's projected arc. */
const NOMINALIZED = 4;
/** Added where the nominalizer takes that projected arc over. */
const INHERITED = 2;
/** A language that leans less than this mixes its orders. */
export const CLEAR_FINALITY = 0.5;

function arcClass(head: Kind, word: Kind): string | undefined {
  const headClass = head.isVerbal ? "verb" : head.isNominal ? "nominal" : undefined;
  return headClass && `${word.name} ${headClass}`;
}

function tally(sides: Map<string, Sides>, name: string | undefined, headIsBefore: boolean): void {
  if (name === undefined) return;
  const counts = sides.get(name) ?? [name, 0, 0];
  sides.set(name, counts);
  counts[headIsBefore ? 1 : 2]++;
}

const sightings = ([, before, after]: Sides): number => before + after;

const commonest = (sides: Map<string, Sides>): Sides[] =>
  [...sides.values()].filter((one) => sightings(one) >= LEAST_SIGHTINGS).sort((a, b) => sightings(b) - sightings(a));

export function learnDirections(sentences: SentencePair[]): Directions {
  const [byKind, byMarker] = [new Map<string, Sides>(), new Map<string, Sides>()];
  let [lean, evidence] = [0, DOUBT];
  for (const sentence of sentences) {
    const arcs = projectArcs(sentence);
    const kinds = kindsOf(sentence, arcs);
    const finality = headFinality(kinds, arcs);
    lean += finality;
    evidence += Math.abs(finality);
    arcs.forEach((arc, word) => {
      if (arc?.isDirect && arc.head !== ROOT) tally(byKind, arcClass(kinds[arc.head], kinds[word]), arc.head < word);
    });
    const words = sentence.words.filter(({ tag }) => tag !== "PUNCT");
    if (words.length < 2) continue;
    tally(byMarker, markerOf(words[0]), false);
    tally(byMarker, markerOf(words[words.length - 1]), true);
  }
  return {
    finality: Math.round((100 * lean) / evidence) / 100,
    kinds: commonest(byKind),
    markers: commonest(byMarker),
  };
}

/** From -1 (the head is always before) to 1. */
function leaningsOf(sides: Sides[]): Map<string | undefined, number> {
  return new Map(sides.map(([name, before, after]) => [name, (after - before) / (after + before + DOUBT)]));
}

export function orderPriorsOf({ finality, kinds: byKind, markers }: Directions): OrderPriors {
  const [classLeanings, markerLeanings] = [leaningsOf(byKind), leaningsOf(markers)];
  const all = allKinds();
  const kindLeanings = all.map((word) => all.map((head) => classLeanings.get(arcClass(head, word)) ?? 0));
  return {
    finality: (own) => finality + (1 - Math.abs(finality)) * own,
    scorer: ({ words }, kinds, arcs) => {
      const habits = words.map((word, i) =>
        kinds[i].isNominal || kinds[i].isVerbal ? 0 : (markerLeanings.get(markerOf(word)) ?? 0),
      );
      // English has no word for a nominalizer, so only the language's order tells which neighbour it heads.
      const nominalized = kinds.map(({ name }, word) =>
        name === "nominalizer" && Math.abs(finality) >= CLEAR_FINALITY ? word - Math.sign(finality) : -1,
      );
      return (head, word) => {
        const inherited = nominalized[word] >= 0 && arcs[nominalized[word]]?.head === head ? INHERITED : 0;
        if (head === ROOT) return inherited;
        const side = Math.sign(word - head);
        return (
          inherited +
          (nominalized[head] === word ? NOMINALIZED : 0) -
          WRONG_SIDE_FOR_KIND * Math.max(0, side * kindLeanings[kinds[word].index][kinds[head].index]) -
          WRONG_SIDE_FOR_MARKER * Math.max(0, side * habits[word])
        );
      };
    },
  };
}
