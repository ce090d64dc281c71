/** A network with the names of its features and labels: the shipped one, or a copy that was tuned to one language. */
import { type Gloss, glossOf, perGloss } from "../../../src/gloss/gloss.js";
import { Arena } from "../../../src/learn/matrix.js";
import { type ModelFile, type ModelFormat, readModel } from "../../../src/learn/model-file.js";
import { type TreeInput, TreeNetwork } from "../../../src/learn/tree-network.js";
import type { Arrays } from "../../../src/pipeline/language-model.js";
import { type StageOptions, shippedModelPath } from "../../../src/pipeline/stage.js";
import { relationFitsTag } from "../../../src/ud/relations.js";
import type { Evidence } from "./evidence.js";
import { PAIR_FEATURES, pairFeatures } from "./pair-features.js";
import { type Statistics, WORD_STATISTICS } from "./statistics.js";
import { type AddFeature, addGlossFeatures, addSpellingFeatures, contextFeatures } from "./word-features.js";

export const PARSER_FORMAT: ModelFormat = { kind: "parser", version: 1 };
export const PARSER_FILE = "parser.model";
/** What the names of a network's arrays begin with. */
export const NETWORK = "network";

export type Feature = [group: string, value: string | number];

/** Plain data, for the model file. */
export interface NetworkSummary {
  features: Feature[];
  labels: string[];
  width: number;
  hidden: number;
  /** How many corrected words it was tuned on. Absent in the shipped one. */
  tunedOn?: number;
}

/** Room for the weights, and for the pairs of the longest sentence. Pages that are never touched cost nothing. */
const MEGABYTES = 32;

/** A gloss's rows in the last network that read it. */
const lastRows = perGloss(() => ({ serial: 0, rows: [] as number[] }));
let networksMade = 0;

export class ParserNetwork {
  readonly network: TreeNetwork;
  private readonly rows = new Map<string, Map<string | number, number>>();
  private readonly labelsOfTag = new Map<string, number[]>();
  private readonly serial = ++networksMade;

  constructor(
    readonly summary: NetworkSummary,
    arrays?: Arrays,
    megabytes: number = MEGABYTES,
  ) {
    const { features, labels, width, hidden } = summary;
    // The statistics come first, so that a language's own features can be added at the end.
    features.forEach(([group, value], i) => {
      this.rows.set(group, (this.rows.get(group) ?? new Map()).set(value, WORD_STATISTICS + i));
    });
    const wordFeatures = WORD_STATISTICS + features.length;
    const shape = { wordFeatures, pairFeatures: PAIR_FEATURES, labels: labels.length, width, hidden };
    this.network = new TreeNetwork(new Arena(megabytes), shape);
    if (arrays) this.network.load(arrays, NETWORK);
  }

  /** `withholds` is asked of each word feature in training. */
  inputOf(evidence: Evidence, statistics?: Statistics, withholds?: () => boolean): TreeInput {
    const { nodes } = evidence;
    const addContext = contextFeatures(evidence);
    const readsSpelling = this.rows.has("form");
    return {
      size: nodes.length,
      addWord: (place, picks): void => {
        const { gloss = "", text } = nodes[place].word;
        const add: AddFeature = (group, value) => {
          const row = this.rows.get(group)?.get(value);
          if (row !== undefined && !withholds?.()) picks.add(row);
        };
        for (const row of this.glossRows(glossOf(gloss))) if (!withholds?.()) picks.add(row);
        addContext(place, add);
        if (readsSpelling) addSpellingFeatures(text, add);
        statistics?.addWord(nodes, place, 0, picks);
      },
      addPair: pairFeatures(evidence, statistics),
    };
  }

  /** The positions of the labels that UD allows a word with this tag. */
  labelsFitting(tag: string): number[] {
    const { labels } = this.summary;
    const fitting =
      this.labelsOfTag.get(tag) ?? [...labels.keys()].filter((label) => relationFitsTag(labels[label], tag));
    this.labelsOfTag.set(tag, fitting);
    return fitting;
  }

  private glossRows(gloss: Gloss): number[] {
    const last = lastRows(gloss);
    if (last.serial !== this.serial) {
      last.serial = this.serial;
      last.rows = [];
      addGlossFeatures(gloss.text, (group, value) => {
        const row = this.rows.get(group)?.get(value);
        if (row !== undefined) last.rows.push(row);
      });
    }
    return last.rows;
  }
}

/** Calls `add` with every feature of every word. */
export function addAllFeatures(evidence: Evidence, add: AddFeature): void {
  const addContext = contextFeatures(evidence);
  evidence.nodes.forEach(({ word }, place) => {
    addGlossFeatures(word.gloss ?? "", add);
    addSpellingFeatures(word.text, add);
    addContext(place, add);
  });
}

export function readShippedNetwork(options: StageOptions): ModelFile<NetworkSummary> {
  return readModel(shippedModelPath(PARSER_FILE, options), PARSER_FORMAT);
}

const opened = new Map<string | undefined, ParserNetwork>();

/** One copy serves every language. */
export function shippedNetwork(options: StageOptions): ParserNetwork {
  let network = opened.get(options.shippedModels);
  if (!network) {
    const { data, arrays } = readShippedNetwork(options);
    network = new ParserNetwork(data, arrays);
    opened.set(options.shippedModels, network);
  }
  return network;
}
