/** What must hold of an IGT. Each check is named for its rule and reports where it fails. */
import { messageOf } from "../errors.js";
import { codePointLength, idsOf, parseExpression, sliceCodePoints, spansOf } from "./expression.js";
import type { Igt, Item, Tier } from "./model.js";
import { REFERENCES, Resolver, textAttribute } from "./resolver.js";

export interface Fault {
  igt: string;
  tier?: string;
  item?: string;
  message: string;
}

type Report = (message: string, item?: Item) => void;
type TierCheck = (tier: Tier, resolver: Resolver, report: Report) => void;

const WELL_FORMED_ID = /^[\p{L}_][-.\p{L}\p{N}_]*$/u;

function eachReference(tier: Tier, visit: (item: Item, attribute: string, expression: string) => void): void {
  for (const item of tier.items) {
    for (const attribute of REFERENCES) {
      if (item.attributes[attribute] !== undefined) visit(item, attribute, item.attributes[attribute]);
    }
  }
}

const tierHasType: TierCheck = (tier, _resolver, report) => {
  if (!tier.type) report("the tier has no type");
};

const referredTiersExist: TierCheck = (tier, resolver, report) => {
  for (const attribute of REFERENCES) {
    const id = tier.attributes[attribute];
    if (id !== undefined && !resolver.referredTier(tier, attribute))
      report(`${attribute}="${id}" names no tier of this IGT`);
  }
};

const tierNamesWhatItemsReferTo: TierCheck = (tier, _resolver, report) => {
  for (const attribute of REFERENCES.filter((name) => tier.attributes[name] === undefined)) {
    const item = tier.items.find(({ attributes }) => attributes[attribute] !== undefined);
    if (item) report(`the item has ${attribute}, but its tier names no ${attribute} tier`, item);
  }
};

const expressionsAreWellFormed: TierCheck = (tier, _resolver, report) =>
  eachReference(tier, (item, attribute, expression) => {
    try {
      parseExpression(expression);
    } catch (error) {
      report(`${attribute}: ${messageOf(error)}`, item);
    }
  });

const referencesResolveWithinBounds: TierCheck = (tier, resolver, report) =>
  eachReference(tier, (item, attribute, expression) => {
    const target = resolver.referredTier(tier, attribute);
    if (!target) return;
    for (const { id, start, end } of spansOf(expression)) {
      const referent = resolver.item(target, id);
      if (!referent) report(`${attribute} refers to ${id}, which is not in tier ${target.id}`, item);
      if (!referent || (start === undefined && end === undefined)) continue;
      const length = codePointLength(resolver.text(target, referent));
      const [from, to] = [start ?? 0, end ?? length].map((offset) => (offset < 0 ? length + offset : offset));
      if (from >= 0 && from <= to && to <= length) continue;
      report(`${attribute} span ${start ?? ""}:${end ?? ""} lies outside ${id}, which has ${length} characters`, item);
    }
  });

const segmentationStandsAlone: TierCheck = (tier, _resolver, report) => {
  const message = "segmentation cannot stand with alignment or content";
  const clashes = ({ attributes: { segmentation, alignment, content } }: Tier | Item): boolean =>
    segmentation !== undefined && (alignment ?? content) !== undefined;
  if (clashes(tier)) report(message);
  else for (const item of tier.items.filter(clashes)) report(message, item);
};

const nodeIsLeafOrParent: TierCheck = (tier, _resolver, report) => {
  if (tier.type !== "phrase-structure") return;
  for (const item of tier.items) {
    if (item.attributes.alignment && item.attributes.children) report("a node has both alignment and children", item);
  }
};

/** An edge of a tree, from a node to the one above it, with the item that states it. */
type Edge = [below: string, above: string | undefined, item: Item];

function treeEdges(tier: Tier): Edge[] {
  return tier.items.flatMap((item): Edge[] => {
    const { children, dep, head } = item.attributes;
    if (tier.attributes.children === tier.id) return idsOf(children).map((child) => [child, item.id, item]);
    return tier.type === "dependencies" ? idsOf(dep).map((word) => [word, idsOf(head)[0], item]) : [];
  });
}

const nodeHasOneParent: TierCheck = (tier, _resolver, report) => {
  // Collapsed dependencies, which other tools write, may give a word two heads.
  if (tier.type === "dependencies") return;
  const seen = new Set<string>();
  for (const [below, , item] of treeEdges(tier)) {
    if (seen.has(below)) report(`${below} is a child of more than one node`, item);
    seen.add(below);
  }
};

const treeHasNoCycle: TierCheck = (tier, _resolver, report) => {
  for (const [below, , item] of cycleEdges(treeEdges(tier))) report(`the tree has a cycle through ${below}`, item);
};

/** One edge of each cycle, by a depth-first search that keeps its own stack. */
function cycleEdges(edges: Edge[]): Edge[] {
  const untried = new Map<string, Edge[]>();
  for (const edge of edges) untried.get(edge[0])?.push(edge) ?? untried.set(edge[0], [edge]);
  const found: Edge[] = [];
  for (const start of untried.keys()) {
    const path = [start];
    const onPath = new Set(path);
    while (path.length > 0) {
      const edge = untried.get(path[path.length - 1])?.pop();
      if (!edge) onPath.delete(path.pop() as string);
      else if (edge[1] === undefined) continue;
      else if (onPath.has(edge[1])) found.push(edge);
      else {
        path.push(edge[1]);
        onPath.add(edge[1]);
      }
    }
  }
  return found;
}

const TIER_CHECKS: TierCheck[] = [
  tierHasType,
  referredTiersExist,
  tierNamesWhatItemsReferTo,
  expressionsAreWellFormed,
  referencesResolveWithinBounds,
  segmentationStandsAlone,
  nodeIsLeafOrParent,
  nodeHasOneParent,
  treeHasNoCycle,
];

function idFault(id: string, seen: Set<string>): string | undefined {
  if (id === "") return "the id is missing";
  if (!WELL_FORMED_ID.test(id)) return `"${id}" is not an id: begin with a letter, then letters, digits, - . or _`;
  if (seen.has(id)) return `the id ${id} is used twice`;
  seen.add(id);
  return undefined;
}

function idsAreUnique(igt: Igt, igtIds: Set<string>): Fault[] {
  const faults: Fault[] = [];
  const add = (message: string | undefined, tier?: string, item?: string): void => {
    if (message) faults.push({ igt: igt.id, tier, item, message });
  };
  add(idFault(igt.id, igtIds));
  const seen = new Set<string>();
  for (const tier of igt.tiers) {
    add(idFault(tier.id, seen), tier.id);
    for (const item of tier.items) add(idFault(item.id, seen), tier.id, item.id);
  }
  return faults;
}

function textHasNoCycle(igt: Igt): Fault[] {
  const tierOf = new Map<Item, Tier>();
  const edges = igt.tiers.flatMap((tier) =>
    tier.items.flatMap((item): Edge[] => {
      const attribute = textAttribute(item);
      tierOf.set(item, tier);
      const sources = item.text ? [] : idsOf(item.attributes[attribute]);
      return sources.map((id) => [`${tier.id} ${item.id}`, `${tier.attributes[attribute]} ${id}`, item]);
    }),
  );
  const message = "the item takes its text from itself, through a cycle of references";
  return cycleEdges(edges).map(([, , item]) => ({ igt: igt.id, tier: tierOf.get(item)?.id, item: item.id, message }));
}

/** Give every IGT of a corpus the same `igtIds`, to find an id that two of them share. */
export function validateIgt(igt: Igt, igtIds: Set<string> = new Set()): Fault[] {
  const resolver = new Resolver(igt);
  const faults = [...idsAreUnique(igt, igtIds), ...textHasNoCycle(igt)];
  for (const tier of igt.tiers) {
    const report: Report = (message, item) => void faults.push({ igt: igt.id, tier: tier.id, item: item?.id, message });
    for (const check of TIER_CHECKS) check(tier, resolver, report);
  }
  return faults;
}

/** `IGT igt7-1, tier w, item w2: …` */
export function describeFault({ igt, tier, item, message }: Fault): string {
  const places = [`IGT ${igt || "(no id)"}`, tier && `tier ${tier}`, item && `item ${item}`];
  return `${places.filter(Boolean).join(", ")}: ${message}`;
}

const SPACE = /[ \t\n]/;
const STARTS_WITH_ACCENT = /^\p{M}/u;

/** Whether a word ends at this end of its line, or before a space or punctuation. */
const isEdge = (neighbour: string): boolean => !/[\p{L}\p{N}\p{M}]/u.test(neighbour);

function cutOf(line: string, start = 0, end?: number): string | undefined {
  const word = sliceCodePoints(line, start, end);
  const before = start === 0 ? "" : sliceCodePoints(line, start - 1, start);
  const after = end === undefined ? "" : sliceCodePoints(line, end, end + 1 || undefined);
  // Several whole words may be one item, as a name is.
  const isWhole = word === word.trim() && isEdge(before) && isEdge(after);
  if (SPACE.test(word) && !isWhole) return "cuts through a space";
  const losesLetter = STARTS_WITH_ACCENT.test(word) && !isEdge(before);
  return losesLetter || STARTS_WITH_ACCENT.test(after) ? "cuts between a letter and its accent" : undefined;
}

/** Spans that are valid Xigt, but that no one means: they come of counting bytes or UTF-16 units for code points. */
export function doubtfulSpans(igt: Igt): { tier: string; item: string; message: string }[] {
  const resolver = new Resolver(igt);
  return igt.tiers
    .filter(({ type }) => type === "words")
    .flatMap((tier) =>
      tier.items.flatMap((item) => {
        const attribute = textAttribute(item);
        const source = resolver.referredTier(tier, attribute);
        return spansOf(item.attributes[attribute]).flatMap(({ id, start, end }) => {
          const line = resolver.item(source, id);
          const cut = source && line && cutOf(resolver.text(source, line), start, end);
          return cut
            ? [{ tier: tier.id, item: item.id, message: `a word's span ${cut}: spans count code points` }]
            : [];
        });
      }),
    );
}
