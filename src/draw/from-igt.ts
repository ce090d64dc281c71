import { judgmentOf } from "../igt/judgment.js";
import { languageOf } from "../igt/language.js";
import { notesOf } from "../igt/notes.js";
import type { Phrase } from "../igt/structures.js";
import type { IgtView } from "../igt/view.js";
import type { CorpusHeader } from "../xigt/model.js";
import { type DisplayIgt, type DisplayLine, type DisplayPhrase, type Tagged, wordsOf } from "./display.js";

export function displayOf(view: IgtView, header?: CorpusHeader): DisplayIgt {
  const { igt } = view;
  const notes = (name: string): string[] => [...new Set(notesOf(igt, name).map(({ text }) => text))];
  return {
    id: igt.id,
    language: languageOf(igt, header),
    number: notes("example-number").join(" "),
    lines: linesOf(view, view.tier("n") ? "n" : view.tier("c") ? "c" : "r"),
    phrases: view.phrases.map((phrase) => displayPhrase(view, phrase)),
    warnings: notes("warning"),
    skipped: notes("skipped"),
  };
}

export function linesOf(view: IgtView, role: "r" | "c" | "n"): DisplayLine[] {
  const tier = view.tier(role);
  return (
    tier?.items.map((item) => ({ id: item.id, tag: item.attributes.tag ?? "", text: view.text(tier, item) })) ?? []
  );
}

function displayPhrase(view: IgtView, phrase: Phrase): DisplayPhrase {
  const tags = (over: Tagged): string[] => view.tags(`${over}-pos`, wordsOf(phrase, over)).map((tag) => tag ?? "");
  const { words, englishWords } = phrase;
  return {
    ...phrase,
    judgment: judgmentOf(view, phrase),
    tags: { w: tags("w"), gw: tags("gw"), tw: tags("tw") },
    links: view.links(phrase),
    dependencies: { w: view.dependencies("w-ds", words), tw: view.dependencies("tw-ds", englishWords) },
    trees: { w: view.tree("w-ps", words), tw: view.tree("tw-ps", englishWords) },
  };
}
