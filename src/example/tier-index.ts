import { idsOf } from "../xigt/expression.js";
import type { Tier } from "../xigt/model.js";
import type { Token } from "./structures.js";

/** The references by which an annotation, or the tree node above one, says what it is about. */
const ABOUT: string[] = ["alignment", "dep", "source", "target", "children"];

/** Picks out one phrase's part of a tier, so that an IGT of many phrases is not read whole for each of them. */
export class TierIndex {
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
