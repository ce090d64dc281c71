/** Decides what lights up in a phrase's figures when the user points at something. */
import { type DisplayPhrase, nodeAt, type Target, TREES, tokenAt, WORDS } from "../../draw/display.js";
import type { Phrase, Token } from "../../example/example.js";
import { leavesOf } from "../../example/trees.js";
import type { WordMarks } from "../protocol.js";

/** The tokens that stand over one another: a word and a morpheme of it, with the gloss word and gloss of those. */
function stacksOf({ words, glossWords }: Phrase): (Token | undefined)[][] {
  // In JSON a gloss has only a copy of its morpheme.
  const morphemes = new Map<unknown, Token>(words.flatMap((word) => word.morphemes.map((each) => [each.id, each])));
  const ofGlosses = glossWords.flatMap((glossWord) => {
    const wholes = [words[glossWord.word ?? -1], glossWord];
    return [wholes, ...glossWord.glosses.map((gloss) => [...wholes, gloss, morphemes.get(gloss.morpheme?.id)])];
  });
  return [...ofGlosses, ...words.flatMap((word) => word.morphemes.map((morpheme) => [word, morpheme]))];
}

/** The tokens that a target stands for. */
function tokensOf(phrase: Phrase, target: Target): Token[] {
  if (target.kind === "link")
    return [phrase.englishWords[target.link.english], tokenAt(phrase, "gw", target.link.glossWord, target.link.gloss)];
  if (target.kind !== "node") return [tokenAt(phrase, target.side, target.word, "part" in target ? target.part : -1)];
  const node = nodeAt(phrase[TREES[target.side]], target.path);
  return node ? leavesOf(node).map(({ word = 0 }) => phrase[WORDS[target.side]][word]) : [];
}

/** Returns a test for the targets that `pointed` refers to, in its own tiers and across its links. */
export function lightingFor(phrase: Phrase, pointed: Target): (target: Target) => boolean {
  const stacks = stacksOf(phrase);
  const reachOf = (target: Target): (Token | undefined)[] =>
    tokensOf(phrase, target).flatMap((token) => [token, ...stacks.filter((stack) => stack.includes(token)).flat()]);
  const own = new Set(reachOf(pointed));
  const touching = phrase.links.filter((link) => tokensOf(phrase, { kind: "link", link }).some((end) => own.has(end)));
  const links = pointed.kind === "link" ? [pointed.link] : touching;
  const lit = new Set([...own, ...links.flatMap((link) => reachOf({ kind: "link", link }))]);

  return (target) => {
    if (target.kind === "link") return links.includes(target.link);
    if (target.kind === "dependent" && target.field && target.field !== "relation") return false;
    if (target.kind !== "node") return lit.has(tokensOf(phrase, target)[0]);
    const word = nodeAt(phrase[TREES[target.side]], target.path)?.word;
    const isUnder =
      pointed.kind === "node" && pointed.side === target.side && pointed.path.every((n, i) => n === target.path[i]);
    return isUnder || (word !== undefined && lit.has(phrase[WORDS[target.side]][word]));
  };
}

/** The classes of one part of the language's own tree, each with whether it holds. */
export function markClasses(shown: DisplayPhrase, marks: WordMarks[], target: Target): Record<string, unknown> {
  if (target.kind !== "dependent" || target.side !== "w") return {};
  const { doubtful, faults, was, isHit } = marks[target.word];
  if (!target.field) return { doubtful: doubtful.length > 0, faulty: faults.length > 0, hit: isHit };
  const field = target.field === "relation" ? "head" : target.field;
  return {
    pinned: shown.words[target.word].corrections?.[field] !== undefined,
    doubtful: doubtful.some((each) => each === field),
    moved: field === "head" ? (was.head ?? was.relation) : field === "tag" && was.tag,
  };
}

export function needsALook({ doubtful, faults, was, isHit }: WordMarks): boolean {
  return isHit || doubtful.length + faults.length + Object.keys(was).length > 0;
}

/** What a word had before the last edit, as in “was NOUN, obj of gör-dü”. */
export function formerly({ was }: WordMarks): string {
  const head = was.head === "root" ? "root" : was.head && `under ${was.head}`;
  const parts = [was.tag, was.relation === "root" ? undefined : was.relation, head].filter(Boolean);
  return parts.length > 0 ? `was ${parts.join(", ")}` : "";
}
