/**
 * A network with the names of its features and labels: the shipped one, or a copy that was tuned to one language. It
 * has a row for the word features that it has met often enough, and ignores the rest.
 */

import { ROOT, UNATTACHED } from "../../../src/example/example.js";
import { parseGloss, profileOf } from "../../../src/gloss/gloss.js";
import { spellingOf } from "../../../src/gloss/punctuation.js";
import { internTable } from "../../../src/languages/interned.js";
import { Arena } from "../../../src/learn/matrix.js";
import { type Arrays, type ModelFile, type ModelFormat, readModel } from "../../../src/learn/model-file.js";
import { type TreeInput, TreeNetwork } from "../../../src/learn/tree-network.js";
import { type StageOptions, shippedModelPath } from "../../../src/pipeline/stage.js";
import { relationFitsTag } from "../../../src/ud/relations.js";
import { isContentTag } from "../sentence.js";
import type { Evidence } from "./evidence.js";
import { PAIR_FEATURES, pairFeatures } from "./pair-features.js";
import { type Statistics, WORD_STATISTICS } from "./statistics.js";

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

export class ParserNetwork {
  readonly network: TreeNetwork;
  private readonly rows = new Map<string, Map<string | number, number>>();
  /** The positions of the labels that UD allows a word with this tag. */
  readonly labelsFitting: (tag: string) => number[] = internTable((tag) =>
    this.summary.labels.flatMap((label, i) => (relationFitsTag(label, tag) ? [i] : [])),
  );
  private readonly glossRows = internTable((gloss) => {
    const rows: (number | undefined)[] = [];
    addGlossFeatures(gloss, (group, value) => rows.push(this.rows.get(group)?.get(value)));
    return rows.filter((row) => row !== undefined);
  });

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
        for (const row of this.glossRows(gloss)) if (!withholds?.()) picks.add(row);
        addContext(place, add);
        if (readsSpelling) addSpellingFeatures(text, add);
        statistics?.addWord(nodes, place, picks);
      },
      addPair: pairFeatures(evidence, statistics),
    };
  }
}

/** Every feature of every word, each as the JSON of a `Feature`. */
export function featureKeysOf(evidence: Evidence): string[] {
  const keys: string[] = [];
  const add: AddFeature = (...feature) => keys.push(JSON.stringify(feature));
  const addContext = contextFeatures(evidence);
  evidence.nodes.forEach(({ word }, place) => {
    addGlossFeatures(word.gloss ?? "", add);
    addSpellingFeatures(word.text, add);
    addContext(place, add);
  });
  return keys;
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

/** Takes a feature as its group and its value. */
type AddFeature = (group: string, value: string | number) => void;

const MOST_LINKS = 3;
const SUFFIX_LETTERS = 2;

/** What a gloss says wherever it stands. */
function addGlossFeatures(gloss: string, add: AddFeature): void {
  const { stem, grams, categories, tag } = profileOf(gloss);
  add("gloss", gloss);
  add("gloss tag", gloss ? tag : "");
  add("morphemes", Math.min(parseGloss(gloss).morphemes.length, 4));
  add("stem tag", stem ? (stem.tags[0]?.[0] ?? "unknown") : "none");
  if (stem) add("stem", stem.head.toLowerCase());
  for (const category of categories) add(stem ? "affix category" : "category", category);
  for (const gram of new Set(grams)) add("gram", gram);
}

function addSpellingFeatures(text: string, add: AddFeature): void {
  const spelling = spellingOf(text);
  add("form", spelling);
  add("suffix", spelling.slice(-SUFFIX_LETTERS));
}

/** In quarters, or `none` of nothing. */
const shareOf = (part: number, whole: number): string | number =>
  whole === 0 ? "none" : Math.floor((4 * part) / whole);

const sideOf = (head: number, word: number): string =>
  head === ROOT ? "root" : head === UNATTACHED ? "none" : head < word ? "before" : "after";

/** Gives the features that a word owes to its sentence, to the rules and to the translation. */
function contextFeatures({ draft, nodes }: Evidence): (word: number, add: AddFeature) => void {
  const { links, english } = draft.sentence;
  const { tags, dependencies } = english;
  // A literal translation, whose words are nearly all linked, is one to trust.
  const linked = tags.map(() => false);
  for (const words of links) for (const word of words) linked[word] = true;
  let content = 0;
  let linkedContent = 0;
  for (let word = 0; word < tags.length; word++) {
    if (!isContentTag(tags[word])) continue;
    content++;
    if (linked[word]) linkedContent++;
  }
  const ofEnglish = shareOf(linkedContent, content);
  const ofWords = dependencies ? shareOf(nodes.filter(({ arc }) => arc).length, nodes.length) : "none";

  return (place, add) => {
    const { word, position, kind, ruleHead, ruleLabel, arc, englishHead, englishLabel, leaning, mark } = nodes[place];
    add("tag", word.tag);
    add("kind", kind.name);
    add("rule label", ruleLabel);
    add("rule side", sideOf(ruleHead, place));
    if (place === 0) add("edge", "first");
    if (place === nodes.length - 1) add("edge", "last");
    else if (mark) add("mark", mark);
    if (leaning !== 0) add("clitic", leaning);
    add("English linked", ofEnglish);
    add("words linked", ofWords);
    if (!dependencies) return;

    const { heads, labels } = dependencies;
    const own = links[position];
    const count = Math.min(own.length, MOST_LINKS);
    add("links", count);
    for (let i = 0; i < count; i++) if (own[i] !== arc?.anchor) add("also linked", labels[own[i]]);
    if (!arc) return;
    add("English label", englishLabel);
    add("English tag", tags[arc.anchor] ?? "");
    add("English side", sideOf(englishHead, place));
    add("English arc", arc.sharedWith !== undefined ? "shared" : arc.bridged ? "bridged" : "direct");
    for (let other = 0; other < heads.length; other++)
      if (heads[other] === arc.anchor && !linked[other]) add("unlinked dependent", labels[other]);
  };
}
