/** Spans that are valid Xigt, but that no one means: they come of counting bytes or UTF-16 units for code points. */
import { sliceCodePoints, spansOf } from "./expression.js";
import type { Igt } from "./model.js";
import { Resolver } from "./resolver.js";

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

export function doubtfulSpans(igt: Igt): { tier: string; item: string; message: string }[] {
  const resolver = new Resolver(igt);
  return igt.tiers
    .filter(({ type }) => type === "words")
    .flatMap((tier) =>
      tier.items.flatMap(({ id: item, attributes }) => {
        const attribute = attributes.content === undefined ? "segmentation" : "content";
        const source = resolver.referredTier(tier, attribute);
        return spansOf(attributes[attribute]).flatMap(({ id, start, end }) => {
          const line = resolver.item(source, id);
          const cut = source && line && cutOf(resolver.text(source, line), start, end);
          return cut ? [{ tier: tier.id, item, message: `a word's span ${cut}: spans count code points` }] : [];
        });
      }),
    );
}
