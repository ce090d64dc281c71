/** Works out what the figures show of an example. The page cannot, since this needs the gloss grammar's tables. */
import type { Example, Phrase } from "../example/example.js";
import { judgmentOf } from "../example/judgment.js";
import { hasLayer } from "../example/layers.js";
import { standardRewriter } from "../example/metalanguages.js";
import { notesOf } from "../example/notes.js";
import { glossWordsByWord, joinedGloss, morphologyOf, uposOf } from "../example/words.js";
import type { Language } from "../languages/language.js";
import type { DisplayIgt, DisplayPhrase } from "./display.js";

export function displayOf(example: Example, language: Language = example.language): DisplayIgt {
  const { id, raw, cleaned, normalized, phrases } = example;
  const notes = (name: string): string[] => [...new Set(notesOf(example, name).map(({ text }) => text))];
  return {
    id,
    language: languageName(language),
    reference: [notes("example-number").join(" "), id, recordingOf(example)].filter(Boolean).join(" · "),
    lines: hasLayer(example, "n") ? normalized : hasLayer(example, "c") ? cleaned : raw,
    phrases: phrases.map((phrase) => displayPhrase(example, phrase)),
    warnings: notes("warning"),
    skipped: notes("skipped"),
  };
}

export const languageName = ({ name, code }: Language): string => name || (code === "und" ? "" : code);

/** `62500` → `1:02.5`. */
function clockTime(milliseconds: number): string {
  const tenths = Math.round(milliseconds / 100);
  const [hours, minutes] = [Math.floor(tenths / 36_000), Math.floor(tenths / 600) % 60];
  const seconds = ((tenths % 600) / 10).toFixed(1).padStart(4, "0");
  return hours > 0 ? `${hours}:${String(minutes).padStart(2, "0")}:${seconds}` : `${minutes}:${seconds}`;
}

/** The speaker and the time; empty if the input has neither. */
export function recordingOf(example: Example): string {
  const noted = (name: string): string => notesOf(example, name)[0]?.text.trim() ?? "";
  const times = [noted("start"), noted("end")].filter(Boolean);
  const shown = times.map((time) => (/^\d+$/.test(time) ? clockTime(Number(time)) : time));
  return [noted("speaker"), shown.join("–")].filter(Boolean).join(", ");
}

function displayPhrase(example: Example, phrase: Phrase): DisplayPhrase {
  const [glossing, morphology] = [glossWordsByWord(phrase), morphologyOf(example, phrase, standardRewriter(example))];
  return {
    ...phrase,
    judgment: judgmentOf(example, phrase),
    words: phrase.words.map((word, i) => ({
      ...word,
      ...morphology[i],
      gloss: joinedGloss(glossing[i]),
      upos: uposOf(phrase, word),
    })),
    links: phrase.links.map(({ english, glossWord, gloss }) => ({ english, glossWord, gloss })),
  };
}
