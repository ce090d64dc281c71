import { notesOf } from "../adapter/notes.js";
import { type Sentence, sentencesOf, type TreeWord, treeOf } from "../adapter/sentence.js";
import type { IgtView } from "../adapter/view.js";
import { languageOf } from "../languages/language.js";
import type { CorpusHeader, Igt } from "../xigt/model.js";
import type { DisplayIgt, DisplayLine, DisplayPhrase } from "./display.js";

export function displayOf(view: IgtView, header?: CorpusHeader): DisplayIgt {
  const { igt } = view;
  const notes = (name: string): string[] => [...new Set(notesOf(igt, name).map(({ text }) => text))];
  return {
    id: igt.id,
    language: languageOf(igt, header),
    number: notes("example-number").join(" "),
    recording: recordingOf(igt),
    lines: linesOf(view, view.tier("n") ? "n" : view.tier("c") ? "c" : "r"),
    phrases: sentencesOf(view).map((sentence) => displayPhrase(view, sentence)),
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

/** `62500` → `1:02.5`. */
function clockTime(milliseconds: number): string {
  const tenths = Math.round(milliseconds / 100);
  const [hours, minutes] = [Math.floor(tenths / 36_000), Math.floor(tenths / 600) % 60];
  const seconds = ((tenths % 600) / 10).toFixed(1).padStart(4, "0");
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, "0")}:${seconds}` : `${minutes}:${seconds}`;
}

export function recordingOf(igt: Igt): string {
  const noted = (name: string): string => notesOf(igt, name)[0]?.text.trim() ?? "";
  const times = [noted("start"), noted("end")].filter(Boolean);
  const shown = times.map((time) => (/^\d+$/.test(time) ? clockTime(Number(time)) : time));
  return [noted("speaker"), shown.join("–")].filter(Boolean).join(", ");
}

function displayPhrase(view: IgtView, { phrase, judgment, words, translationWords }: Sentence): DisplayPhrase {
  const tagsOf = (tagged: TreeWord[]): string[] => tagged.map(({ ownTag = "" }) => ownTag);
  const glossTags = view.tags("gw-pos", phrase.glossWords).map((tag) => tag ?? "");
  return {
    ...phrase,
    judgment,
    annotated: words,
    tags: { w: tagsOf(words), gw: glossTags, tw: tagsOf(translationWords) },
    links: view.links(phrase),
    dependencies: { w: treeOf(words), tw: treeOf(translationWords) },
    trees: { w: view.tree("w-ps", phrase.words), tw: view.tree("tw-ps", phrase.englishWords) },
  };
}
