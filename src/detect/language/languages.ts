/** The language of each example of a document. */
import { type Language, languageKey } from "../../languages/language.js";
import type { EnglishCount } from "../lines/features.js";
import type { Example } from "../lines/labels.js";
import type { LineProfile } from "../lines/profile.js";
import { gatherEvidence } from "./evidence.js";
import { identifyLanguages, type LanguageModel } from "./identify.js";
import { chaptersOf } from "./subject.js";

export function languagesOf(
  lines: LineProfile[],
  examples: Example[],
  title: string | undefined,
  model: LanguageModel,
  englishCount: EnglishCount,
): Language[] {
  return chaptersOf(lines, title).flatMap(({ first, end, subject }) => {
    const [from, to] = [first, end].map((place) => lines[place]?.index ?? Number.POSITIVE_INFINITY);
    const own = examples.filter(([{ index }]) => (first === 0 || index >= from) && index < to && first < end);
    if (own.length === 0) return [];
    const evidence = gatherEvidence(lines.slice(first, end), own, model.known, englishCount, subject?.language);
    if (!subject?.describes) return identifyLanguages(evidence, model);
    // In a grammar, only a label on the example itself gives it another language.
    let label: Language | undefined;
    return evidence.map(({ labelled, continues }) => {
      label = labelled ?? (continues ? label : undefined);
      return label && languageKey(label) !== languageKey(subject.language) ? label : subject.language;
    });
  });
}
