/** Edits of tags, links, lemmas and features, of what grams mean, and of the mark of a checked sentence. */
import { WORDS } from "../../draw/display.js";
import type { Example, GlossWord, Phrase, Word, WordLink } from "../../example/example.js";
import { guess, hasLayer, isChecked, isTrusted, setChecked } from "../../example/layers.js";
import { standardRewriter } from "../../example/metalanguages.js";
import { GramTable } from "../../example/own-grams.js";
import { correct, forgetGuesses, hasTreebankTags, morphologyOf } from "../../example/words.js";
import type { GramDefinition } from "../../gloss/grams/definition.js";
import {
  checkedFeatures,
  checkedLabel,
  checkedLemma,
  type Effect,
  effectOfCorrections,
  existing,
  Refusal,
} from "./edit.js";
import type { EditOf } from "./kinds.js";

/** The layers that keep to the corrections of single words. */
const CORRECTABLE: string[] = ["a", "gw-pos", "w-pos", "w-ds"];

/** A word and its gloss are shown with one tag, so both get it. The word keeps the correction. */
export function editTag(example: Example, phrase: Phrase, edit: EditOf<"tag">): Effect {
  const { words, glossWords } = phrase;
  const [{ over, word: position }, tag] = [edit, checkedLabel(edit.label)];
  const chosen = existing(phrase[WORDS[over]][position], "a word");
  chosen.tag = tag;
  if (over === "tw") return { changed: ["tw-pos"], manual: ["tw-pos"] };
  const glossWord = over === "w" && hasLayer(example, "gw-pos") && glossWords[words[position].glossWord ?? -1];
  const word = over === "gw" && hasLayer(example, "w-pos") && words[glossWords[position].word ?? -1];
  for (const partner of [glossWord, word]) if (partner) partner.tag = tag;
  correct(word || chosen, { tag });
  return effectOfCorrections(example, ["gw-pos", "w-pos"], `${over}-pos`);
}

export function editLink(example: Example, phrase: Phrase, edit: EditOf<"link" | "unlink">): Effect {
  const english = existing(phrase.englishWords[edit.english], "an English word");
  const glossWord = existing(phrase.glossWords[edit.glossWord], "a gloss");
  if (edit.gloss !== undefined) existing(glossWord.glosses[edit.gloss], "a gloss");
  const isChosen = (link: WordLink): boolean =>
    link.english === edit.english &&
    link.glossWord === edit.glossWord &&
    (link.gloss === undefined || (edit.gloss ?? link.gloss) === link.gloss);
  if (edit.kind === "unlink") {
    existing(phrase.links.find(isChosen), "a link");
    phrase.links = phrase.links.filter((link) => !isChosen(link));
  } else if (phrase.links.some(isChosen)) {
    throw new Refusal(`“${english.text}” and “${glossWord.text}” are linked already.`);
  } else {
    const gloss = glossWord.glosses.length > 0 ? (edit.gloss ?? 0) : undefined;
    phrase.links.push({ english: edit.english, glossWord: edit.glossWord, gloss });
  }
  // All the links of the gloss word are now the user's, also if there are none.
  correct(glossWord, { links: linksOf(phrase, glossWord) });
  forgetGuesses(example, ({ attributes }) => attributes.field === "link");
  return { changed: ["a"], manual: hasLayer(example, "a") ? [] : ["a"] };
}

/** The positions of the English words that it is linked with. */
export function linksOf({ links, glossWords }: Phrase, chosen: GlossWord): number[] {
  return inOrder(links.flatMap(({ english, glossWord }) => (glossWords[glossWord] === chosen ? english : [])));
}

export const inOrder = (positions: number[]): number[] => [...new Set(positions)].sort((a, b) => a - b);

export function editMorphology(word: Word, field: "lemma" | "features", typed: string): Effect {
  word[field] = field === "lemma" ? checkedLemma(typed) : checkedFeatures(typed);
  correct(word, { [field]: word[field] });
  return {};
}

export function unpinWord(example: Example, { words, glossWords }: Phrase, position: number): Effect {
  const word = existing(words[position], "a word");
  const { corrections } = word;
  for (const each of [word, ...glossWords.filter((gloss) => gloss.word === position)]) each.corrections = undefined;
  for (const field of ["lemma", "features"] as const)
    if (corrections?.[field] !== undefined) guess(word, field, undefined);
  return effectOfCorrections(example, CORRECTABLE);
}

/** Each word with its lemma and features as the page shows them. */
function shownMorphology(example: Example): { word: Word; lemma: string; features: string }[] {
  const standard = standardRewriter(example);
  return example.phrases.flatMap((phrase) =>
    morphologyOf(example, phrase, standard).map((shown, i) => ({ word: phrase.words[i], ...shown })),
  );
}

/** Lemmas and features that were only read off the glosses are stored, so that they stay as they were seen. */
export function check(example: Example, checked: boolean): Effect {
  for (const { word, lemma, features } of checked && hasLayer(example, "w-pos") ? shownMorphology(example) : []) {
    guess(word, "lemma", lemma);
    if (features !== "" || !hasTreebankTags(example)) guess(word, "features", features);
  }
  setChecked(example, checked);
  return {};
}

/** The drafts are made again with the new meanings. A checked sentence keeps even its features. */
export function defineGrams(example: Example, definitions: GramDefinition[]): Effect {
  const approved = isChecked(example) ? shownMorphology(example) : [];
  new GramTable(definitions).addTo(example);
  const now = shownMorphology(example);
  for (const [i, { word, features }] of approved.entries()) {
    if (now[i].features === features) continue;
    word.features = features;
    correct(word, { features });
  }
  return { outdated: CORRECTABLE.filter((name) => hasLayer(example, name) && !isTrusted(example, name)) };
}
