import type { Token } from "../example/structures.js";
import { idsOf } from "../xigt/expression.js";
import type { Tier } from "../xigt/model.js";

/** The references by which an annotation, or the tree node above one, says what it is about. */
const ABOUT: string[] = ["alignment", "dep", "source", "target", "children"];

/** Picks out one phrase's part of a tier, so that an IGT of many phrases is not read whole for each of them. */
class TierIndex {
  private readonly positions = new Map<string, number[]>();

  constructor(private readonly tier: Tier) {
    tier.items.forEach(({ attributes }, position) => {
      for (const id of ABOUT.flatMap((attribute) => idsOf(attributes[attribute]))) {
        this.positions.get(id)?.push(position) ?? this.positions.set(id, [position]);
      }
    });
  }

  about(tokens: Token[]): Tier {
    const { items } = this.tier;
    const found = new Set(tokens.flatMap(({ id }) => this.positions.get(id) ?? []));
    // A set's iterator also visits what is added meanwhile, so this climbs to the top of a tree.
    for (const position of found) for (const above of this.positions.get(items[position].id) ?? []) found.add(above);
    return {
      ...this.tier,
      items: [...found].sort((first, second) => first - second).map((position) => items[position]),
    };
  }
}

/** A smaller tier is quicker to read whole. */
const WORTH_AN_INDEX = 200;

/** The indexes of one IGT's tiers. */
export class TierParts {
  private indexes: Map<Tier, TierIndex> | undefined;

  /** The tier, perhaps without the items that say nothing of these tokens. */
  about(tier: Tier | undefined, tokens: Token[]): Tier | undefined {
    if (!tier || tier.items.length < WORTH_AN_INDEX) return tier;
    this.indexes ??= new Map();
    const index = this.indexes.get(tier) ?? new TierIndex(tier);
    this.indexes.set(tier, index);
    return index.about(tokens);
  }
}
