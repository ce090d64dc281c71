import { removeNotes } from "../../adapter/notes.js";
import { linkTier } from "../../adapter/tiers.js";
import { IgtView } from "../../adapter/view.js";
import type { Phrase, Token } from "../../example/structures.js";
import { idsOf } from "../../xigt/expression.js";
import type { Igt } from "../../xigt/model.js";
import { type AnnotationEdit, type Effect, existing, Refusal } from "./edit.js";
import { insertItem, refersTo, removeItem, tierOrNew } from "./items.js";
import { pin } from "./pins.js";

export function editLink(view: IgtView, phrase: Phrase, edit: AnnotationEdit & { kind: "link" | "unlink" }): Effect {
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
    return pinLinks(view.igt, glossWord);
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
  return pinLinks(view.igt, glossWord);
}

/** All the links of the gloss word are now the user's, also if there are none. */
function pinLinks(igt: Igt, { id }: Token): Effect {
  const view = new IgtView(igt);
  const linked = view.phrases.flatMap((phrase) =>
    view
      .links(phrase)
      .flatMap(({ glossWord, english }) =>
        phrase.glossWords[glossWord].id === id ? phrase.englishWords[english].id : [],
      ),
  );
  pin(igt, "links", id, [...new Set(linked)].join(","));
  removeNotes(igt, ({ name, attributes }) => name === "confidence" && attributes.field === "link");
  return { changed: ["a"] };
}
