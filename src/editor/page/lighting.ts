/** Decides what lights up in a phrase's figures when the user points at something. */
import { type DisplayPhrase, nodeAt, type Side, type Target } from "../../draw/display.js";
import type { Link } from "../../example/example.js";
import { leavesOf } from "../../ud/brackets.js";
import type { WordMarks } from "../protocol.js";

/** The items of the segmented tiers that a target stands for, as keys. */
function unitsOf(phrase: DisplayPhrase, target: Target): string[] {
  const glossUnits = (glossWord: number, gloss?: number): string[] => {
    const { word, glosses } = phrase.glossWords[glossWord];
    const chosen = gloss === undefined ? glosses : [glosses[gloss]];
    const morphemes = chosen.flatMap(({ morpheme }) => (morpheme ? [`m ${morpheme.id}`] : []));
    const whole = word === undefined ? [] : [`w ${word}`];
    return [`gw ${glossWord}`, ...whole, ...chosen.map(({ id }) => `g ${id}`), ...morphemes];
  };
  const wordUnits = (side: Side, word: number): string[] => {
    if (side === "tw") return [`tw ${word}`];
    const glosses = phrase.glossWords.flatMap((each, i) => (each.word === word ? glossUnits(i) : []));
    return [`w ${word}`, ...phrase.words[word].morphemes.map(({ id }) => `m ${id}`), ...glosses];
  };
  switch (target.kind) {
    case "morpheme": {
      const { id } = phrase.words[target.word].morphemes[target.morpheme];
      const glosses = phrase.glossWords.flatMap(({ glosses }, i) =>
        glosses.flatMap(({ morpheme }, gloss) => (morpheme?.id === id ? glossUnits(i, gloss) : [])),
      );
      return [`w ${target.word}`, `m ${id}`, ...glosses];
    }
    case "gloss":
      return glossUnits(target.glossWord, target.gloss);
    case "tag":
      return target.over === "gw" ? glossUnits(target.word) : wordUnits(target.over, target.word);
    case "field":
      return wordUnits("w", target.word);
    case "link":
      return [`tw ${target.link.english}`, ...glossUnits(target.link.glossWord, target.link.gloss)];
    case "node": {
      const node = nodeAt(phrase.trees[target.side], target.path);
      return node ? leavesOf(node).flatMap(({ word = 0 }) => wordUnits(target.side, word)) : [];
    }
    default:
      return wordUnits(target.side, target.word);
  }
}

function glossKey({ glossWords }: DisplayPhrase, { glossWord, gloss }: Omit<Link, "english">): string {
  return gloss === undefined ? `gw ${glossWord}` : `g ${glossWords[glossWord].glosses[gloss].id}`;
}

/** Returns a test for the targets that `pointed` refers to, in its own tiers and across its links. */
export function lightingFor(phrase: DisplayPhrase, pointed: Target): (target: Target) => boolean {
  const own = new Set(unitsOf(phrase, pointed));
  const links =
    pointed.kind === "link"
      ? [pointed.link]
      : phrase.links.filter((link) => own.has(`tw ${link.english}`) || own.has(glossKey(phrase, link)));
  const lit = new Set([...own, ...links.flatMap((link) => unitsOf(phrase, { kind: "link", link }))]);

  return (target) => {
    switch (target.kind) {
      case "link":
        return links.includes(target.link);
      case "morpheme":
        return lit.has(`m ${phrase.words[target.word].morphemes[target.morpheme].id}`);
      case "gloss":
        return lit.has(glossKey(phrase, target));
      case "field":
        return false;
      case "tag":
        return lit.has(`${target.over} ${target.word}`);
      case "node": {
        const word = nodeAt(phrase.trees[target.side], target.path)?.word;
        const isUnder =
          pointed.kind === "node" && pointed.side === target.side && pointed.path.every((n, i) => n === target.path[i]);
        return isUnder || lit.has(`${target.side} ${word}`);
      }
      default:
        return lit.has(`${target.side} ${target.word}`);
    }
  };
}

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
