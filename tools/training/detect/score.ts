/** The measures of Xia and Lewis (2008). A span runs from an example's first to its last L, G or T line. */
import { coreOf } from "../../../src/detect/lines/labels.js";
import type { AnnotatedExample } from "./corpus.js";

interface DetectionScores {
  /** F-score of spans with the very same ends, in percent. */
  exactF: number;
  /** F-score of spans that overlap. */
  partialF: number;
  /** The share of right codes among the annotated examples that were found, even partly. */
  language: number;
}

interface Span {
  first: number;
  last: number;
  code: string;
}

function spansOf(examples: AnnotatedExample[]): Span[] {
  return examples.flatMap(({ lines, language }) => {
    const core = coreOf(lines);
    return core.length === 0 ? [] : [{ first: core[0].index, last: core[core.length - 1].index, code: language.code }];
  });
}

const overlapping = (span: Span, others: Span[]): Span | undefined =>
  others.find(({ first, last }) => first <= span.last && span.first <= last);

export function scoreDetection(
  documents: { wanted: AnnotatedExample[]; found: AnnotatedExample[] }[],
): DetectionScores {
  const count = { wanted: 0, found: 0, exact: 0, precise: 0, recalled: 0, language: 0 };
  for (const document of documents) {
    const [wanted, found] = [spansOf(document.wanted), spansOf(document.found)];
    count.wanted += wanted.length;
    count.found += found.length;
    for (const span of found) {
      if (overlapping(span, wanted)) count.precise++;
      if (wanted.some(({ first, last }) => first === span.first && last === span.last)) count.exact++;
    }
    for (const span of wanted) {
      const hit = overlapping(span, found);
      if (hit) count.recalled++;
      if (hit?.code === span.code) count.language++;
    }
  }
  const percent = (part: number, whole: number): number => (whole === 0 ? 0 : (100 * part) / whole);
  const [precision, recall] = [count.precise / (count.found || 1), count.recalled / (count.wanted || 1)];
  return {
    exactF: percent(2 * count.exact, count.wanted + count.found),
    partialF: percent(2 * precision * recall, precision + recall),
    language: percent(count.language, count.recalled),
  };
}
