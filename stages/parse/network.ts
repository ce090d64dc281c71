/** The tagger and parser: summed feature embeddings, stacked BiLSTMs, and bilinear arc scores (after Dozat and Manning). */
import { biLstm, GATES, type LstmWeights } from "../../src/learn/lstm.js";
import { type Arena, wholeStrips } from "../../src/learn/matrix.js";
import { gradientOf, type Pass, partOf, type Tensor } from "../../src/learn/tensor.js";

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
export type Embed = (pass: Pass, tokens: number[][]) => Tensor;

/** What the network says of each token. */
export type Readings = Record<"tag" | "seeking" | "offering" | "distance" | "asDependent" | "asHead", Tensor>;

/** Distances to the head are told apart up to 8, then in ever wider bands. */
const DISTANCE_BANDS = 16;
const distanceBand = (distance: number): number =>
  distance <= 8 ? distance : Math.min(DISTANCE_BANDS - 1, 8 + Math.ceil(Math.sqrt(distance - 8)));

export class Network {
  readonly layers: Tensor[] = [];
  private readonly lstms: LstmWeights[][];
  private readonly reading: Tensor;
  private readonly labelling: Tensor;

  constructor(
    readonly arena: Arena,
    readonly sizes: Sizes,
    private readonly embed: Embed,
  ) {
    const layer = (rows: number, columns: number): Tensor => {
      const weights = { value: arena.zeros(rows, columns) };
      this.layers.push(weights);
      return weights;
    };
    const widths = [sizes.embedding, ...sizes.states.map((state) => 2 * state)];
    this.lstms = sizes.states.map((state, i) =>
      Array.from({ length: 2 }, () => ({
        input: layer(widths[i] + 1, GATES * state),
        recurrent: layer(state, GATES * state),
      })),
    );
    const readingWidth = wholeStrips(sizes.tags) + 2 * (sizes.arc + DISTANCE_BANDS + sizes.relation);
    this.reading = layer(widths[sizes.states.length] + 1, readingWidth);
    this.labelling = layer(sizes.relation + 1, sizes.labels);
  }

  /** Reads sentences of one length, each token given as the rows of its features. */
  read(pass: Pass, sentences: number[][][]): Readings[] {
    const [lanes, length] = [sentences.length, sentences[0].length];
    const tokens = Array.from({ length: lanes * length }, (_, row) => sentences[row % lanes][Math.floor(row / lanes)]);
    let states = pass.dropout(this.embed(pass, tokens));
    for (const directions of this.lstms) states = pass.dropout(biLstm(pass, states, lanes, directions));
    const all = pass.affine(states, this.reading);
    return sentences.map((_, lane) => {
      let end = 0;
      const next = (width: number): Tensor => {
        const start = end;
        end += wholeStrips(width);
        return partOf(all, (matrix) => matrix.someRows(lane, length, lanes).someColumns(start, width));
      };
      const { tags, arc, relation } = this.sizes;
      return {
        tag: next(tags),
        seeking: next(arc),
        offering: next(arc),
        distance: next(2 * DISTANCE_BANDS),
        asDependent: next(relation),
        asHead: next(relation),
      };
    });
  }

  /** A row for each dependent and a column for each head. A word that is its own head is the root. */
  arcScores(pass: Pass, { seeking, offering, distance }: Readings): Tensor {
    const scores = pass.pairProducts(seeking, offering);
    const { floats } = this.arena;
    const { rows } = scores.value;
    const band = (word: number, head: number): number =>
      head < word ? DISTANCE_BANDS + distanceBand(word - head) : distanceBand(head - word);
    for (let word = 0; word < rows; word++) {
      const [to, from] = [scores.value.index(word), distance.value.index(word)];
      for (let head = 0; head < rows; head++) floats[to + head] += floats[from + band(word, head)];
    }
    pass.onTheWayBack(() => {
      for (let word = 0; word < rows; word++) {
        const [to, from] = [gradientOf(distance).index(word), gradientOf(scores).index(word)];
        for (let head = 0; head < rows; head++) floats[to + band(word, head)] += floats[from + head];
      }
    });
    return scores;
  }

  labelScores(pass: Pass, { asDependent, asHead }: Readings, heads: number[]): Tensor {
    const arcs = pass.sumRows(
      asDependent,
      heads.map((_, word) => [word]),
    );
    pass.sumRows(
      asHead,
      heads.map((head) => (head < 0 ? [] : [head])),
      arcs,
    );
    return pass.affine(pass.rectify(arcs), this.labelling);
  }
}
