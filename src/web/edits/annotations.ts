/** Edits of links, tags and dependencies. Each returns the roles of the tiers that it corrected. */
import { wordsOf } from "../../draw/display.js";
import { isAbove } from "../../igt/annotations.js";
import { type Phrase, ROOT, type Token } from "../../igt/structures.js";
import { dependencyTier, linkTier, tagTier } from "../../igt/tiers.js";
import type { IgtView } from "../../igt/view.js";
import { idsOf } from "../../xigt/expression.js";
import { type AnnotationEdit, existing, Refusal } from "./edit.js";
import { annotationOf, checkedLabel, insertItem, refersTo, removeItem, tierOrNew } from "./items.js";

type Of<Kind> = AnnotationEdit & { kind: Kind };

export function editLink(view: IgtView, phrase: Phrase, edit: Of<"link" | "unlink">): string[] {
  const english = existing(phrase.englishWords[edit.english], "an English word");
  const glossWord = existing(phrase.glossWords[edit.glossWord], "a gloss");
  const glosses = edit.gloss === undefined ? glossWord.glosses : [existing(glossWord.glosses[edit.gloss], "a gloss")];
  const tier = tierOrNew(view, "a", () => linkTier(view, view.tier("g") ? "g" : "gw"));
  // Other tools' links may run the other way, and end at any of four tiers.
  const [from, to] = tier.attributes.source === view.tier("tw")?.id ? ["source", "target"] : ["target", "source"];
  const endsByRole: Record<string, (Token | undefined)[]> = {
    g: glosses,
    m: glosses.map(({ morpheme }) => morpheme),
    gw: [glossWord],
    w: [phrase.words[glossWord.word ?? -1]],
  };
  const role = Object.keys(endsByRole).find((name) => view.tier(name)?.id === tier.attributes[to]);
  const ends = endsByRole[role ?? ""]?.filter((end) => end !== undefined) ?? [];
  const linked = tier.items.filter(
    (item) => refersTo(item, from, english) && ends.some((end) => refersTo(item, to, end)),
  );

  if (edit.kind === "link") {
    if (linked.length > 0) throw new Refusal(`“${english.text}” and “${glossWord.text}” are linked already.`);
    insertItem(view.igt, tier, { [from]: english.id, [to]: existing(ends[0], "a glossed word").id });
    return ["a"];
  }
  existing(linked[0], "a link");
  for (const item of linked) {
    // One item may state several links: those that stay get items of their own.
    for (const word of idsOf(item.attributes[from])) {
      const staying = idsOf(item.attributes[to]).filter(
        (id) => word !== english.id || !ends.some((end) => end.id === id),
      );
      for (const id of staying) insertItem(view.igt, tier, { ...item.attributes, [from]: word, [to]: id });
    }
    removeItem(tier, item);
  }
  return ["a"];
}

/** A word and its gloss are shown with one tag, so both get the correction. */
export function editTag(view: IgtView, phrase: Phrase, { over, word, label }: Of<"tag">): string[] {
  const tokens = new Map<string, Token>([[over, existing(wordsOf(phrase, over)[word], "a word")]]);
  const gloss = over === "w" ? phrase.glossWords[phrase.words[word].glossWord ?? -1] : undefined;
  const glossed = over === "gw" ? phrase.words[phrase.glossWords[word].word ?? -1] : undefined;
  if (gloss && view.tier("gw-pos")) tokens.set("gw", gloss);
  if (glossed && view.tier("w-pos")) tokens.set("w", glossed);
  return Array.from(tokens, ([role, token]) => {
    const tier = tierOrNew(view, `${role}-pos`, () => tagTier(view, role));
    const item =
      annotationOf(view.igt, tier, "alignment", token) ?? insertItem(view.igt, tier, { alignment: token.id });
    item.text = checkedLabel(label);
    return `${role}-pos`;
  });
}

export function editHead(view: IgtView, phrase: Phrase, { side, word, head }: Of<"head">): string[] {
  const role = `${side}-ds`;
  const words = wordsOf(phrase, side);
  const dependent = existing(words[word], "a word");
  const governor = head === ROOT ? undefined : existing(words[head], "a head");
  const { heads = [], labels = [] } = view.dependencies(role, words) ?? {};
  if (head === word) throw new Refusal(`“${dependent.text}” cannot be its own head: that would make a cycle.`);
  if (governor && isAbove(heads, word, head)) {
    throw new Refusal(
      `That would make a cycle: “${governor.text}” depends on “${dependent.text}”. ` +
        `First give “${governor.text}” another head, or make it the root.`,
    );
  }

  const tier = tierOrNew(view, role, () => dependencyTier(view, side));
  const isLabelled = labels.length === 0 || labels.some(Boolean);
  const attach = (token: Token, to: Token | undefined): void => {
    const item = annotationOf(view.igt, tier, "dep", token) ?? insertItem(view.igt, tier, { dep: token.id });
    if (to) item.attributes.head = to.id;
    else delete item.attributes.head;
    // `dep` is UD's label for a relation that is not known.
    if (isLabelled) item.text = !to ? "root" : item.text && item.text !== "root" ? item.text : "dep";
  };
  tier.attributes.head ??= tier.attributes.dep;
  attach(dependent, governor);
  if (!governor)
    for (const [i, other] of words.entries()) if (heads[i] === ROOT && i !== word) attach(other, dependent);
  return [role];
}

export function editRelation(view: IgtView, phrase: Phrase, { side, word, label }: Of<"relation">): string[] {
  const token = existing(wordsOf(phrase, side)[word], "a word");
  const tier = view.tier(`${side}-ds`);
  const item = tier && annotationOf(view.igt, tier, "dep", token);
  if (!item) throw new Refusal(`“${token.text}” has no head yet: choose one first.`);
  item.text = checkedLabel(label);
  return [`${side}-ds`];
}
