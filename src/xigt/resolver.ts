import { LIMITS } from "../limits.js";
import { resolveExpression } from "./expression.js";
import type { Igt, Item, Tier } from "./model.js";

/** The attributes by which a tier names another tier, and its items refer into that one. */
export const REFERENCES: readonly string[] = [
  "alignment",
  "content",
  "segmentation",
  "children",
  "dep",
  "head",
  "source",
  "target",
];

/** The reference by which an item with no text of its own selects one. */
export const textAttribute = ({ attributes }: Item): string =>
  attributes.content === undefined ? "segmentation" : "content";

/** Follows references within one IGT. Tiers may be added while it is in use, but not changed. */
export class Resolver {
  private readonly indexes = new Map<Tier, Map<string, Item>>();
  private readonly texts = new Map<Item, string>();
  private depth = 0;

  constructor(private readonly igt: Igt) {}

  /** The tier that `tier` names for a reference attribute. */
  referredTier(tier: Tier, attribute: string): Tier | undefined {
    const id = tier.attributes[attribute];
    return id === undefined ? undefined : this.igt.tiers.find((other) => other.id === id);
  }

  item(tier: Tier | undefined, id: string | undefined): Item | undefined {
    if (!tier || id === undefined) return undefined;
    let index = this.indexes.get(tier);
    if (!index) {
      index = new Map();
      for (const item of tier.items) if (!index.has(item.id)) index.set(item.id, item);
      this.indexes.set(tier, index);
    }
    return index.get(id);
  }

  /** An item's own text, or else what its `content` or `segmentation` selects. Broken references give "". */
  text(tier: Tier, item: Item): string {
    if (item.text) return item.text;
    const known = this.texts.get(item);
    if (known !== undefined) return known;
    const attribute = textAttribute(item);
    const source = this.referredTier(tier, attribute);
    if (!source || this.depth > LIMITS.depth) return "";
    // Set first, so that a cycle of references ends here.
    this.texts.set(item, "");
    this.depth++;
    let budget: number = LIMITS.igtSize;
    const text = resolveExpression(item.attributes[attribute] ?? "", (id) => {
      const referent = this.item(source, id);
      const part = referent && budget > 0 ? this.text(source, referent) : "";
      budget -= part.length;
      return part;
    });
    this.depth--;
    // References that repeat each other could otherwise double the text at every step.
    const bounded = text.length > LIMITS.lineLength ? text.slice(0, LIMITS.lineLength) : text;
    this.texts.set(item, bounded);
    return bounded;
  }
}
