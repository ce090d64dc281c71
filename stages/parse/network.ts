/** The tagger and parser: summed feature embeddings, stacked BiLSTMs, and bilinear arc scores (after Dozat and Manning). */

import { biLstm, gradientOf, inputGates, type LstmWeights, lstmWeights, type Pass } from "../../src/learn/layers.js";
import { type Arena, type Matrix, wholeStrips } from "../../src/learn/matrix.js";
import { gather, singlePicks } from "../../src/learn/sparse.js";

/** All but the two counts are multiples of 16. */
export interface Sizes {
  tags: number;
  labels: number;
  embedding: number;
  /** The state of one direction, for each layer. */
  states: number[];
  arc: number;
  relation: number;
}

/** Sums the embeddings of each token's features. */
export type Embed = (pass: Pass, tokens: number[][]) => Matrix;

/** What the network says of each token. */
type Readings = Record<"tag" | "seeking" | "offering" | "distance" | "asDependent" | "asHead", Matrix>;

/** Distances to the head are told apart up to 8, then in ever wider bands. */
const DISTANCE_BANDS = 16;
const distanceBand = (distance: number): number =>
  distance <= 8 ? distance : Math.min(DISTANCE_BANDS - 1, 8 + Math.ceil(Math.sqrt(distance - 8)));

const bandOf = (word: number, head: number): number =>
  head < word ? DISTANCE_BANDS + distanceBand(word - head) : distanceBand(head - word);

/** At 3 kB each. Nine words in ten of a corpus's translations are then found. */
const MOST_KNOWN_TOKENS = 2048;

/** What tokens add to the first layer's gates in any sentence: a table for each direction, and each token's row. */
interface KnownTokens {
  gates: Matrix[];
  rows: Map<number[], number>;
}

export class Network {
  /** In the order of the model file. */
  readonly layers: Matrix[];
  private readonly lstms: LstmWeights[][];
  private readonly reading: Matrix;
  private readonly labelling: Matrix;
  private known: KnownTokens | undefined;

  constructor(
    readonly arena: Arena,
    readonly sizes: Sizes,
    private readonly embed: Embed,
  ) {
    const widths = [sizes.embedding, ...sizes.states.map((state) => 2 * state)];
    const readingWidth = wholeStrips(sizes.tags) + 2 * (sizes.arc + DISTANCE_BANDS + sizes.relation);
    this.lstms = sizes.states.map((state, i) => lstmWeights(arena, widths[i], state));
    this.reading = arena.zeros(widths[sizes.states.length] + 1, readingWidth);
    this.labelling = arena.zeros(sizes.relation + 1, sizes.labels);
    this.layers = [
      ...this.lstms.flat().flatMap(({ input, recurrent }) => [input, recurrent]),
      this.reading,
      this.labelling,
    ];
  }

  /** Says that the weights will not change, so that a token that comes again, as the same array, can skip a layer. */
  freeze(): void {
    const gates = this.lstms[0].map(({ input }) => this.arena.zeros(MOST_KNOWN_TOKENS, input.columns));
    this.known = { gates, rows: new Map() };
  }

  /** Reads `lanes` sentences of one length. Token t of sentence s is at t × lanes + s, as the rows of its features. */
  read(pass: Pass, tokens: number[][], lanes: number): Matrix {
    const { lstms, known } = this;
    const gates = known ? this.knownGates(pass, tokens, known) : this.firstGates(pass, tokens);
    let states = pass.dropout(biLstm(pass, gates, lanes, lstms[0]));
    for (let layer = 1; layer < lstms.length; layer++)
      states = pass.dropout(biLstm(pass, inputGates(pass, states, lstms[layer]), lanes, lstms[layer]));
    return pass.affine(states, this.reading);
  }

  private firstGates(pass: Pass, tokens: number[][]): Matrix[] {
    return inputGates(pass, pass.dropout(this.embed(pass, tokens)), this.lstms[0]);
  }

  private knownGates(pass: Pass, tokens: number[][], { gates, rows }: KnownTokens): Matrix[] {
    if (rows.size + tokens.length > MOST_KNOWN_TOKENS) rows.clear();
    const found = tokens.map((token) => {
      let row = rows.get(token);
      if (row !== undefined) return row;
      row = rows.size;
      for (const [i, own] of this.firstGates(pass, [token]).entries())
        this.arena.floats.copyWithin(gates[i].index(row), own.index(0), own.index(1));
      rows.set(token, row);
      return row;
    });
    const picked = singlePicks(this.arena, found);
    return gates.map((table) => gather(pass, pass.zeros(tokens.length, table.columns), table, picked));
  }

  /** Parts one sentence's rows of what `read` gave. */
  readingsOf(rows: Matrix): Readings {
    const { tags, arc, relation } = this.sizes;
    const arcs = wholeStrips(tags);
    const relations = arcs + 2 * (arc + DISTANCE_BANDS);
    return {
      tag: rows.someColumns(0, tags),
      seeking: rows.someColumns(arcs, arc),
      offering: rows.someColumns(arcs + arc, arc),
      distance: rows.someColumns(arcs + 2 * arc, 2 * DISTANCE_BANDS),
      asDependent: rows.someColumns(relations, relation),
      asHead: rows.someColumns(relations + relation, relation),
    };
  }

  /** A row for each dependent and a column for each head. A word that is its own head is the root. */
  arcScores(pass: Pass, { seeking, offering, distance }: Readings): Matrix {
    const scores = pass.pairProducts(seeking, offering);
    const { floats } = this.arena;
    const { rows } = scores;
    for (let word = 0; word < rows; word++) {
      const to = scores.index(word);
      const from = distance.index(word);
      for (let head = 0; head < rows; head++) floats[to + head] += floats[from + bandOf(word, head)];
    }
    pass.tape?.push(() => {
      for (let word = 0; word < rows; word++) {
        const [to, from] = [gradientOf(distance).index(word), gradientOf(scores).index(word)];
        for (let head = 0; head < rows; head++) floats[to + bandOf(word, head)] += floats[from + head];
      }
    });
    return scores;
  }

  labelScores(pass: Pass, { asDependent, asHead }: Readings, heads: number[]): Matrix {
    const arcs = pass.add(pass.zeros(heads.length, this.sizes.relation), asDependent);
    gather(pass, arcs, asHead, singlePicks(this.arena, heads));
    return pass.affine(pass.rectify(arcs), this.labelling);
  }
}
