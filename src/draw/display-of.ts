/** Works out what the figures show of an example. The page cannot, since this needs the gloss grammar's tables. */
import type { Example, Line, Phrase } from "../example/example.js";
import { judgmentOf } from "../example/judgment.js";
import { hasLayer } from "../example/layers.js";
import { standardRewriter } from "../example/metalanguages.js";
import { notesOf } from "../example/notes.js";
import { glossWordsByWord, joinedGloss, morphologyOf, treeOf, uposOf } from "../example/words.js";
import type { Language } from "../languages/language.js";
import type { DisplayIgt, DisplayLine, DisplayPhrase } from "./display.js";

export function displayOf(example: Example, language: Language = example.language): DisplayIgt {
  const { id, raw, cleaned, normalized, phrases } = example;
  const notes = (name: string): string[] => [...new Set(notesOf(example, name).map(({ text }) => text))];
  return {
    id,
    language,
    number: notes("example-number").join(" "),
    recording: recordingOf(example),
    lines: displayLines(hasLayer(example, "n") ? normalized : hasLayer(example, "c") ? cleaned : raw),
    phrases: phrases.map((phrase) => displayPhrase(example, phrase)),
    warnings: notes("warning"),
    skipped: notes("skipped"),
  };
}

export const displayLines = (lines: Line[]): DisplayLine[] =>
  lines.map(({ id, tag = "", text }) => ({ id, tag, text }));

/** `62500` → `1:02.5`. */
function clockTime(milliseconds: number): string {
  const tenths = Math.round(milliseconds / 100);
  const [hours, minutes] = [Math.floor(tenths / 36_000), Math.floor(tenths / 600) % 60];
  const seconds = ((tenths % 600) / 10).toFixed(1).padStart(4, "0");
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, "0")}:${seconds}` : `${minutes}:${seconds}`;
}

export function recordingOf(example: Example): string {
  const noted = (name: string): string => notesOf(example, name)[0]?.text.trim() ?? "";
  const times = [noted("start"), noted("end")].filter(Boolean);
  const shown = times.map((time) => (/^\d+$/.test(time) ? clockTime(Number(time)) : time));
  return [noted("speaker"), shown.join("–")].filter(Boolean).join(", ");
}

function displayPhrase(example: Example, phrase: Phrase): DisplayPhrase {
  const { words, glossWords, englishWords } = phrase;
  const tagsOf = (tagged: { tag?: string }[]): string[] => tagged.map(({ tag = "" }) => tag);
  const glossing = glossWordsByWord(phrase);
  return {
    ...phrase,
    judgment: judgmentOf(example, phrase),
    annotated: morphologyOf(example, phrase, standardRewriter(example)).map((morphology, i) => ({
      form: words[i].text,
      gloss: joinedGloss(glossing[i]),
      tag: uposOf(phrase, words[i]),
      ...morphology,
      corrections: words[i].corrections,
    })),
    tags: { w: tagsOf(words), gw: tagsOf(glossWords), tw: tagsOf(englishWords) },
    links: phrase.links.map(({ english, glossWord, gloss }) => ({ english, glossWord, gloss })),
    dependencies: { w: treeOf(words), tw: treeOf(englishWords) },
    trees: { w: phrase.constituents, tw: phrase.englishConstituents },
  };
}
