/** How intent writes each layer of the model as a tier. */

import type { Example, Layer, Line, Part, Phrase, Token, Word } from "../../example/example.js";
import { ROOT, type Tree } from "../../example/example.js";
import { layerOf } from "../../example/layers.js";
import { spanExpression } from "../../xigt/expression.js";
import type { Attributes, Item, Tier } from "../../xigt/model.js";
import { REFERENCES } from "../../xigt/resolver.js";

/** Adds a layer's items to `tier`. Tags, arcs, links and nodes that have no id of their own get `nextId`. */
type Fill = (example: Example, tier: Tier, nextId: () => string) => void;

interface TierForm {
  type: string;
  /** Each reference attribute with the layer that it names, if the example has that. */
  references(example: Example): Attributes;
  fill: Fill;
  /** The state of a tier of lines. */
  state?: string;
}

const add = ({ items }: Tier, id: string, attributes: Attributes, text?: string): void =>
  void items.push({ id, attributes, text });

const joined = (parts: (string | undefined)[], joiner: string): string =>
  parts.length === 1 ? (parts[0] ?? "") : parts.join(joiner);

function lines(state: "raw" | "cleaned" | "normalized", references: (example: Example) => Attributes): TierForm {
  const fill: Fill = (example, tier) => {
    for (const { id, text, sources, numbers, tag, judgment } of example[state]) {
      const attributes: Attributes = sources.length > 0 ? { alignment: joined(sources, ",") } : {};
      if (numbers !== undefined) attributes.line = numbers;
      if (tag !== undefined) attributes.tag = tag;
      if (judgment) attributes.judgment = judgment;
      add(tier, id, attributes, text);
    }
  };
  return { type: "odin", state, references, fill };
}

/** A phrase or a translation refers to its lines while it has their text. */
function addLineItem({ normalized }: Example, tier: Tier, line: Line, attributes: Attributes): void {
  const texts = line.sources.map((source) => normalized.find(({ id }) => id === source)?.text);
  const refers = tier.attributes.content !== undefined && joined(texts, " ") === line.text;
  if (refers) attributes.content = joined(line.sources, ",");
  if (line.judgment) attributes.judgment = line.judgment;
  add(tier, line.id, attributes, refers ? undefined : line.text);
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
function addParts(tier: Tier, parent: Token | undefined, parts: readonly Part[]): void {
  const { segmentation, content } = tier.attributes;
  for (const part of parts) {
    const selected = (segmentation ?? content) && selection(parent, part);
    if (selected) add(tier, part.id, segmentation ? { segmentation: selected } : { content: selected });
    else {
      const attribute = ["segmentation", "alignment", "content"].find((name) => tier.attributes[name]);
      add(tier, part.id, parent && attribute ? { [attribute]: parent.id } : {}, part.text);
    }
  }
}

/** A gloss is aligned with what it glosses, and takes its text from its parent. */
function addGloss(tier: Tier, parent: Token | undefined, gloss: Part, glossed: Token | undefined): void {
  const attributes: Attributes = glossed?.id ? { alignment: glossed.id } : {};
  const selected = tier.attributes.content && selection(parent, gloss);
  if (selected) attributes.content = selected;
  add(tier, gloss.id, attributes, selected ? undefined : gloss.text);
}

/** A form whose items come phrase by phrase. */
function ofPhrases(
  type: string,
  references: Attributes | TierForm["references"],
  fill: (phrase: Phrase, tier: Tier, nextId: () => string, example: Example) => void,
): TierForm {
  return {
    type,
    references: typeof references === "function" ? references : () => references,
    fill(example, tier, nextId): void {
      for (const phrase of example.phrases) fill(phrase, tier, nextId, example);
    },
  };
}

const tags = (over: string, tokensOf: (phrase: Phrase) => (Token & { tag?: string })[]): TierForm =>
  ofPhrases("pos", { alignment: over }, (phrase, tier, nextId) => {
    for (const { id, tag } of tokensOf(phrase)) if (tag) add(tier, nextId(), { alignment: id }, tag);
  });

const arcs = (over: string, wordsOf: (phrase: Phrase) => Word[]): TierForm =>
  ofPhrases("dependencies", { dep: over, head: over }, (phrase, tier, nextId) => {
    const words = wordsOf(phrase);
    for (const { id, head, relation } of words) {
      if (head === ROOT) add(tier, nextId(), { dep: id }, relation);
      else if (head >= 0) add(tier, nextId(), { dep: id, head: words[head].id }, relation);
    }
  });

/** Adds the leaves first, then each node after its children. */
export function addNodes(tier: Tier, tokens: readonly Token[], tree: Tree, idOf: (node: Tree) => string): void {
  let leaf = tier.items.length;
  const addLeaves = (node: Tree): void => {
    if (node.word === undefined) for (const child of node.children) addLeaves(child);
    else add(tier, idOf(node), { alignment: tokens[node.word].id }, node.label);
  };
  const addNode = (node: Tree): string => {
    if (node.word !== undefined) return tier.items[leaf++].id;
    let children = "";
    for (const child of node.children) children += children === "" ? addNode(child) : ` ${addNode(child)}`;
    const id = idOf(node);
    add(tier, id, { children }, node.label);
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
  ofPhrases("phrase-structure", { alignment: over, children: name }, (phrase, tier, nextId, example) => {
    const [tree, words] =
      over === "w" ? [phrase.constituents, phrase.words] : [phrase.englishConstituents, phrase.englishWords];
    if (tree) addNodes(tier, words, tree, layerOf(example, name)?.stored ? ownIdsOr(nextId) : nextId);
  });

/** Another tool's links may run the other way, and may end at words or morphemes in place of their glosses. */
const addLinks = (
  { links, words, glossWords, englishWords }: Phrase,
  tier: Tier,
  nextId: () => string,
  example: Example,
): void => {
  const isReversed = tier.attributes.target === layerOf(example, "tw")?.id;
  const endId = isReversed ? tier.attributes.source : tier.attributes.target;
  const endLayer = example.layers.find(({ id }) => id === endId)?.name;
  for (const { english, glossWord, gloss = 0, id } of links) {
    const whole = glossWords[glossWord];
    const part =
      endLayer === "g" ? whole.glosses[gloss] : endLayer === "m" ? whole.glosses[gloss]?.morpheme : undefined;
    const end = part ?? (endLayer === "w" ? words[whole.word ?? -1] : undefined) ?? whole;
    const [source, target] = isReversed ? [end.id, englishWords[english].id] : [englishWords[english].id, end.id];
    add(tier, id ?? nextId(), { source, target });
  }
};

const some = ({ phrases }: Example, holds: (phrase: Phrase) => unknown): boolean => phrases.some(holds);

const FORMS = new Map<string, TierForm>(
  Object.entries({
    r: lines("raw", () => ({})),
    c: lines("cleaned", () => ({ alignment: "r" })),
    n: lines("normalized", () => ({ alignment: "c" })),
    p: ofPhrases(
      "phrases",
      (example): Attributes => (some(example, ({ line }) => line?.sources.length) ? { content: "n" } : {}),
      ({ line }, tier, _, example) => line && addLineItem(example, tier, line, {}),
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
    t: ofPhrases("translations", { alignment: "p", content: "n" }, ({ line, translation }, tier, _, example) => {
      if (translation) addLineItem(example, tier, translation, line?.id ? { alignment: line.id } : {});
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

/** The tier of a layer that no file had. */
export function newTierOf(example: Example, { name, id }: Layer): Tier {
  const form = FORMS.get(name);
  const attributes = referencesOf(example, name);
  if (!form || !attributes) throw new Error(`Xigt has no tier for a layer "${name}"`);
  if (form.state) attributes.state = form.state;
  const tier: Tier = { id, type: form.type, attributes, metadata: undefined, items: [] };
  form.fill(example, tier, () => id + (tier.items.length + 1));
  return tier;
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
  const tier: Tier = {
    ...stored,
    attributes: Object.fromEntries(Object.entries(stored.attributes).filter(isUsable)),
    items: [],
  };
  FORMS.get(name)?.fill(example, tier, nextId);
  return tier.items;
}
