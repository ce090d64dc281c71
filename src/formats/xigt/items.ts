/** How intent writes each layer of the model as a tier. */

import type { Example, Layer, Line, Part, Phrase, Token, Word } from "../../example/example.js";
import { ROOT, type Tree } from "../../example/example.js";
import { layerOf } from "../../example/layers.js";
import { spanExpression } from "../../xigt/expression.js";
import type { Attributes, Item, Tier } from "../../xigt/model.js";
import { REFERENCES } from "../../xigt/resolver.js";
import type { AttributeName, ItemSink } from "../../xigt/xml-writer.js";
import { attributeNamed, type TierWriter } from "../../xigt/xml-writer.js";

/** A tier that is being filled. Tags, arcs, links and nodes that have no id of their own get `nextId`. */
interface Filling {
  example: Example;
  /** The tier's. */
  attributes: Attributes;
  items: ItemSink;
  nextId(): string;
}

type Fill = (tier: Filling) => void;

interface TierForm {
  type: string;
  /** Each reference attribute with the layer that it names, if the example has that. */
  references(example: Example): Attributes;
  fill: Fill;
  /** The state of a tier of lines. */
  state?: string;
}

const [ALIGNMENT, CONTENT, SEGMENTATION, CHILDREN] = ["alignment", "content", "segmentation", "children"].map(
  attributeNamed,
);
const [DEP, HEAD, SOURCE, TARGET] = ["dep", "head", "source", "target"].map(attributeNamed);
const [LINE, TAG, JUDGMENT] = ["line", "tag", "judgment"].map(attributeNamed);

/** Gathers the items as objects. */
export class ItemList implements ItemSink {
  private last: Item = { id: "", attributes: {} };

  constructor(readonly items: Item[] = []) {}

  start(id: string): void {
    this.last = { id, attributes: {}, text: undefined };
    this.items.push(this.last);
  }

  set({ name }: AttributeName, value: string): void {
    this.last.attributes[name] = value;
  }

  end(text?: string): void {
    this.last.text = text;
  }
}

function add(items: ItemSink, id: string, attribute: AttributeName, value: string, text?: string): void {
  items.start(id);
  items.set(attribute, value);
  items.end(text);
}

const joined = (parts: (string | undefined)[], joiner: string): string =>
  parts.length === 1 ? (parts[0] ?? "") : parts.join(joiner);

function lines(state: "raw" | "cleaned" | "normalized", references: (example: Example) => Attributes): TierForm {
  const fill: Fill = ({ example, items }) => {
    for (const { id, text, sources, numbers, tag, judgment } of example[state]) {
      items.start(id);
      if (sources.length > 0) items.set(ALIGNMENT, joined(sources, ","));
      if (numbers !== undefined) items.set(LINE, numbers);
      if (tag !== undefined) items.set(TAG, tag);
      if (judgment) items.set(JUDGMENT, judgment);
      items.end(text);
    }
  };
  return { type: "odin", state, references, fill };
}

/** A phrase or a translation refers to its lines while it has their text. */
function addLineItem({ example, attributes, items }: Filling, line: Line, alignedWith?: Token): void {
  const texts = line.sources.map((source) => example.normalized.find(({ id }) => id === source)?.text);
  const refers = attributes.content !== undefined && joined(texts, " ") === line.text;
  items.start(line.id);
  if (alignedWith?.id) items.set(ALIGNMENT, alignedWith.id);
  if (refers) items.set(CONTENT, joined(line.sources, ","));
  if (line.judgment) items.set(JUDGMENT, line.judgment);
  items.end(refers ? undefined : line.text);
}

/** The expression that selects a part from its parent; absent if its text is its own. */
function selection(parent: Token | undefined, { span }: Part): string | undefined {
  if (!parent || !span) return undefined;
  if (span.length === 0) return parent.id;
  let expression = spanExpression(parent, span[0], span[1]);
  for (let i = 2; i < span.length; i += 2) expression += `+${spanExpression(parent, span[i], span[i + 1])}`;
  return expression;
}

/** Words and morphemes belong to their parent by whichever reference the tier has. */
function addParts({ attributes, items }: Filling, parent: Token | undefined, parts: readonly Part[]): void {
  const { segmentation, content } = attributes;
  for (const part of parts) {
    const selected = (segmentation ?? content) && selection(parent, part);
    if (selected) add(items, part.id, segmentation ? SEGMENTATION : CONTENT, selected);
    else {
      const attribute = [SEGMENTATION, ALIGNMENT, CONTENT].find(({ name }) => attributes[name]);
      items.start(part.id);
      if (parent && attribute) items.set(attribute, parent.id);
      items.end(part.text);
    }
  }
}

/** A gloss is aligned with what it glosses, and takes its text from its parent. */
function addGloss({ attributes, items }: Filling, parent: Token | undefined, gloss: Part, glossed?: Token): void {
  const selected = attributes.content && selection(parent, gloss);
  items.start(gloss.id);
  if (glossed?.id) items.set(ALIGNMENT, glossed.id);
  if (selected) items.set(CONTENT, selected);
  items.end(selected ? undefined : gloss.text);
}

/** A form whose items come phrase by phrase. */
function ofPhrases(
  type: string,
  references: Attributes | TierForm["references"],
  fill: (phrase: Phrase, tier: Filling) => void,
): TierForm {
  return {
    type,
    state: undefined,
    references: typeof references === "function" ? references : () => references,
    fill(tier): void {
      for (const phrase of tier.example.phrases) fill(phrase, tier);
    },
  };
}

const tags = (over: string, tokensOf: (phrase: Phrase) => (Token & { tag?: string })[]): TierForm =>
  ofPhrases("pos", { alignment: over }, (phrase, { items, nextId }) => {
    for (const { id, tag } of tokensOf(phrase)) if (tag) add(items, nextId(), ALIGNMENT, id, tag);
  });

const arcs = (over: string, wordsOf: (phrase: Phrase) => Word[]): TierForm =>
  ofPhrases("dependencies", { dep: over, head: over }, (phrase, { items, nextId }) => {
    const words = wordsOf(phrase);
    for (const { id, head, relation } of words) {
      if (head < ROOT) continue;
      items.start(nextId());
      items.set(DEP, id);
      if (head !== ROOT) items.set(HEAD, words[head].id);
      items.end(relation);
    }
  });

/** Adds the leaves first, then each node after its children. */
export function addNodes(items: ItemSink, tokens: readonly Token[], tree: Tree, idOf: (node: Tree) => string): void {
  const leafIds: string[] = [];
  let leaf = 0;
  const addLeaves = (node: Tree): void => {
    if (node.word === undefined) for (const child of node.children) addLeaves(child);
    else add(items, leafIds[leafIds.push(idOf(node)) - 1], ALIGNMENT, tokens[node.word].id, node.label);
  };
  const addNode = (node: Tree): string => {
    if (node.word !== undefined) return leafIds[leaf++];
    let children = "";
    for (const child of node.children) children += children === "" ? addNode(child) : ` ${addNode(child)}`;
    const id = idOf(node);
    add(items, id, CHILDREN, children, node.label);
    return id;
  };
  addLeaves(tree);
  addNode(tree);
}

/** The leaves that were read from one item share its id, which the first of them keeps. */
function ownIdsOr(nextId: () => string): (node: Tree) => string {
  const seen = new Set<string>();
  return ({ id }) => (id && !seen.has(id) && seen.add(id) ? id : nextId());
}

const nodes = (over: "w" | "tw", name: string): TierForm =>
  ofPhrases("phrase-structure", { alignment: over, children: name }, (phrase, { example, items, nextId }) => {
    const tree = over === "w" ? phrase.constituents : phrase.englishConstituents;
    const words = over === "w" ? phrase.words : phrase.englishWords;
    if (tree) addNodes(items, words, tree, layerOf(example, name)?.stored ? ownIdsOr(nextId) : nextId);
  });

/** Another tool's links may run the other way, and may end at words or morphemes in place of their glosses. */
function addLinks(
  { links, words, glossWords, englishWords }: Phrase,
  { example, attributes, items, nextId }: Filling,
): void {
  const isReversed = attributes.target === layerOf(example, "tw")?.id;
  const endId = isReversed ? attributes.source : attributes.target;
  const endLayer = example.layers.find(({ id }) => id === endId)?.name;
  for (const { english, glossWord, gloss = 0, id } of links) {
    const whole = glossWords[glossWord];
    const part =
      endLayer === "g" ? whole.glosses[gloss] : endLayer === "m" ? whole.glosses[gloss]?.morpheme : undefined;
    const end = part ?? (endLayer === "w" ? words[whole.word ?? -1] : undefined) ?? whole;
    items.start(id ?? nextId());
    items.set(SOURCE, isReversed ? end.id : englishWords[english].id);
    items.set(TARGET, isReversed ? englishWords[english].id : end.id);
    items.end();
  }
}

const some = ({ phrases }: Example, holds: (phrase: Phrase) => unknown): boolean => phrases.some(holds);

const FORMS = new Map<string, TierForm>(
  Object.entries({
    r: lines("raw", () => ({})),
    c: lines("cleaned", () => ({ alignment: "r" })),
    n: lines("normalized", () => ({ alignment: "c" })),
    p: ofPhrases(
      "phrases",
      (example): Attributes => (some(example, ({ line }) => line?.sources.length) ? { content: "n" } : {}),
      ({ line }, tier) => line && addLineItem(tier, line),
    ),
    w: ofPhrases("words", { segmentation: "p" }, ({ line, words }, tier) => addParts(tier, line, words)),
    m: ofPhrases(
      "morphemes",
      // Underlying forms are no spans of the written word.
      (example): Attributes =>
        some(example, ({ words }) => words.some(({ morphemes }) => morphemes.some(({ span }) => !span)))
          ? { alignment: "w" }
          : { segmentation: "w" },
      ({ words }, tier) => {
        for (const word of words) addParts(tier, word, word.morphemes);
      },
    ),
    gw: ofPhrases(
      "glosses",
      (example): Attributes =>
        some(example, ({ glossLine }) => glossLine) ? { alignment: "w", content: "n" } : { alignment: "w" },
      ({ glossLine, glossWords, words }, tier) => {
        for (const gloss of glossWords)
          addGloss(tier, glossLine, gloss, gloss.word === undefined ? undefined : words[gloss.word]);
      },
    ),
    g: ofPhrases("glosses", { alignment: "m", content: "gw" }, ({ glossWords }, tier) => {
      for (const whole of glossWords) for (const gloss of whole.glosses) addGloss(tier, whole, gloss, gloss.morpheme);
    }),
    t: ofPhrases("translations", { alignment: "p", content: "n" }, ({ line, translation }, tier) => {
      if (translation) addLineItem(tier, translation, line);
    }),
    tw: ofPhrases("words", { segmentation: "t" }, (phrase, tier) =>
      addParts(tier, phrase.translation, phrase.englishWords),
    ),
    "m-pos": tags("m", ({ words }) => words.flatMap(({ morphemes }) => morphemes)),
    "tw-pos": tags("tw", ({ englishWords }) => englishWords),
    "gw-pos": tags("gw", ({ glossWords }) => glossWords),
    "w-pos": tags("w", ({ words }) => words),
    "tw-ds": arcs("tw", ({ englishWords }) => englishWords),
    "w-ds": arcs("w", ({ words }) => words),
    "tw-ps": nodes("tw", "tw-ps"),
    "w-ps": nodes("w", "w-ps"),
    a: ofPhrases(
      "bilingual-alignments",
      (example) => ({ source: "tw", target: some(example, ({ links }) => links[0]?.gloss !== undefined) ? "g" : "gw" }),
      addLinks,
    ),
  }),
);

/** The reference attributes that intent would give a layer's tier. Absent for one that the model has no place for. */
export function referencesOf(example: Example, name: string): Attributes | undefined {
  const references = FORMS.get(name)?.references(example);
  if (!references) return undefined;
  const attributes: Attributes = {};
  for (const attribute in references) {
    const target = layerOf(example, references[attribute]);
    if (target) attributes[attribute] = target.id;
  }
  return attributes;
}

/** Fills the tier of a layer that no file had. `open` is told its type and attributes first. */
function fillNewTier(
  example: Example,
  { name, id }: Layer,
  items: ItemSink,
  open: (type: string, attributes: Attributes) => void,
): void {
  const form = FORMS.get(name);
  const attributes = referencesOf(example, name);
  if (!form || !attributes) throw new Error(`Xigt has no tier for a layer "${name}"`);
  if (form.state) attributes.state = form.state;
  open(form.type, attributes);
  let count = 0;
  form.fill({ example, attributes, items, nextId: () => id + ++count });
}

export function newTierOf(example: Example, layer: Layer): Tier {
  const tier: Tier = { id: layer.id, type: "", attributes: {}, metadata: undefined, items: [] };
  fillNewTier(example, layer, new ItemList(tier.items), (type, attributes) =>
    Object.assign(tier, { type, attributes }),
  );
  return tier;
}

export function writeNewTier(example: Example, layer: Layer, writer: TierWriter): void {
  fillNewTier(example, layer, writer, (type, attributes) => writer.open(layer.id, type, attributes, layer.provenance));
  writer.close();
}

/** The ids of the layers that this one refers into. */
export function referentsOf(example: Example, layer: Layer): string[] {
  const { attributes } = layer.stored ?? newTierOf(example, layer);
  return REFERENCES.flatMap((attribute) => attributes[attribute] ?? []);
}

/** The layer that each takes its text from. */
const PARENTS: Partial<Record<string, string>> = { p: "n", w: "p", m: "w", gw: "n", g: "gw", t: "n", tw: "t" };

/** The items that intent would write in a stored tier. There are none for a tier that the model has no place for. */
export function itemsOf(example: Example, name: string, stored: Tier, nextId: () => string): Item[] {
  // Another tool may cut glosses straight from their line. The model's spans, in the gloss word, are then of no use.
  const parent = layerOf(example, PARENTS[name] ?? "")?.id;
  const isUsable = ([attribute, id]: [string, string]): boolean =>
    (attribute !== "segmentation" && attribute !== "content") || id === parent;
  const [attributes, list] = [Object.fromEntries(Object.entries(stored.attributes).filter(isUsable)), new ItemList()];
  FORMS.get(name)?.fill({ example, attributes, items: list, nextId });
  return list.items;
}
