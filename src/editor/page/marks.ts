/** How the marks of a word show in its tree, and in words. */
import type { DisplayPhrase, Target } from "../../draw/display.js";
import type { WordMarks } from "../protocol.js";

/** The classes of one part of the language's own tree. */
export function markClasses(shown: DisplayPhrase, marks: WordMarks[], target: Target): string[] {
  const isOwn =
    target.kind === "field" || ((target.kind === "dependent" || target.kind === "relation") && target.side === "w");
  if (!isOwn) return [];
  const { doubtful, faults, was, isHit } = marks[target.word];
  const pinned = shown.words[target.word].corrections ?? {};
  const holds =
    target.kind === "field"
      ? {
          pinned: pinned[target.field] !== undefined,
          doubtful: target.field === "tag" && doubtful.includes("tag"),
          moved: target.field === "tag" && was.tag,
        }
      : target.kind === "relation"
        ? { pinned: pinned.head !== undefined, doubtful: doubtful.includes("head"), moved: was.head ?? was.relation }
        : { doubtful: doubtful.length > 0, faulty: faults.length > 0, hit: isHit };
  return Object.entries(holds).flatMap(([name, value]) => (value ? [name] : []));
}

export function needsALook({ doubtful, faults, was }: WordMarks): boolean {
  return doubtful.length + faults.length + Object.keys(was).length > 0;
}

/** What a word had before the last edit, as in “was NOUN, obj of gör-dü”. */
export function formerly({ was }: WordMarks): string {
  const head = was.head === "root" ? "root" : was.head && `under ${was.head}`;
  const parts = [was.tag, was.relation === "root" ? undefined : was.relation, head].filter(Boolean);
  return parts.length > 0 ? `was ${parts.join(", ")}` : "";
}
