/** What `intent eval` prints. */

import { describeLanguage } from "../analysis/counting.js";
import type { Confusion, Figures } from "../analysis/eval/evaluation.js";
import { Evaluation, type ScoredIgt, type Summary } from "../analysis/eval/evaluation.js";
import { MEASURES, NONE } from "../analysis/eval/score-igt.js";
import { drawTable, printable } from "../draw/terminal-text.js";
import { InputError } from "../errors.js";
import type { Token } from "../example/example.js";

export interface ScoreFlags {
  errors?: boolean;
  json?: boolean;
}

/** Yields each wrong IGT as it is scored, then the figures. */
export async function* report(
  scored: AsyncIterable<ScoredIgt>,
  goldFile: string,
  { errors, json }: ScoreFlags,
): AsyncGenerator<string> {
  const evaluation = new Evaluation();
  let shown = 0;
  for await (const one of scored) {
    evaluation.add(one);
    if (!errors || one.score.mistakes.length === 0) continue;
    yield json ? `${shown++ === 0 ? '{\n  "errors": [' : ","}\n    ${errorsAsJson(one)}` : errorsAsText(one);
  }
  const { summary } = evaluation;
  if (!MEASURES.some((measure) => measure in summary)) {
    throw new InputError("no links, dependencies or word tags to score against: name the gold file first", {
      file: goldFile,
    });
  }
  if (!json) yield figuresTable(summary) + confusionTable(summary.confusion);
  else if (shown > 0) yield `\n  ],${JSON.stringify(summary, null, 2).slice(1)}\n`;
  else yield `${JSON.stringify(errors ? { errors: [], ...summary } : summary, null, 2)}\n`;
}

function errorsAsJson({ gold, number, score }: ScoredIgt): string {
  return JSON.stringify({ id: gold.id, number, code: gold.language.code, mistakes: score.mistakes });
}

function errorsAsText({ gold, number, score }: ScoredIgt): string {
  const texts = (tokens: Token[]): string[] => tokens.map(({ text }) => text);
  const examples = gold.phrases.map(
    ({ words, glossWords, translation }) =>
      drawTable([texts(words), texts(glossWords)], Number.POSITIVE_INFINITY) +
      (translation ? `‘${printable(translation.text)}’\n` : ""),
  );
  const rows = score.mistakes.map(({ kind, word, expected, found }) => ["", kind, word, expected, found]);
  const mistakes = drawTable([["", "wrong", "of", "gold", "output"], ...rows], Number.POSITIVE_INFINITY);
  return `${printable(`${number}. ${gold.id} · ${describeLanguage(gold.language)}`)}\n${examples.join("")}${mistakes}\n`;
}

function figuresTable(summary: Summary): string {
  const measures = MEASURES.filter((measure) => measure in summary);
  const row = (label: string, figures: Figures): string[] => [
    label,
    String(figures.igt),
    ...measures.map((measure) => figures[measure]?.toFixed(1) ?? NONE),
  ];
  const languages = summary.languages.map((language) => row(describeLanguage(language), language));
  return drawTable([["language", "igt", ...measures], ...languages, row("all", summary)]);
}

/** The commonest gold tags come first. */
function confusionTable(confusion: Confusion): string {
  const rows = new Map(Object.entries(confusion).map(([gold, row]) => [gold, new Map(Object.entries(row))]));
  if (rows.size === 0) return "";
  const total = (gold: string): number => [...(rows.get(gold)?.values() ?? [])].reduce((sum, count) => sum + count, 0);
  const golds = [...rows.keys()].sort((first, second) => total(second) - total(first));
  const outputs = [...new Set([...golds, ...[...rows.values()].flatMap((row) => [...row.keys()])])];
  const body = golds.map((gold) => [gold, ...outputs.map((output) => String(rows.get(gold)?.get(output) ?? "·"))]);
  return `\n${drawTable([["gold \\ output", ...outputs], ...body])}`;
}
