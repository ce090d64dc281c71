/** Lists what `intent search` finds, as it finds it. */

import { describeLanguage } from "../analysis/by-language.js";
import type { CorpusSearch } from "../analysis/search/corpus-search.js";
import { drawTable } from "../draw/table.js";
import { printable } from "../draw/terminal-text.js";
import type { Sentence } from "../igt/sentence.js";
import { IgtView } from "../igt/view.js";
import { writeOutput } from "../io/output.js";
import { counted, inform, withCommas } from "./messages.js";
import { type ReadIgt, readIgt } from "./read-igt.js";
import type { ReportFlags } from "./report-flags.js";

export interface MatchFlags extends ReportFlags {
  count?: boolean;
}

interface Match extends ReadIgt {
  sentence: Sentence;
  found: number[];
}

export async function printMatches(
  inputs: string[],
  flags: MatchFlags,
  tiers: string[],
  search: CorpusSearch,
): Promise<void> {
  const count = { read: 0, matching: 0, printed: 0 };
  async function* pieces(): AsyncGenerator<string> {
    const wants = { tiers, outputs: [flags.output], complete: flags.output !== undefined };
    for await (const read of readIgt(inputs, flags, wants)) {
      const matches = search.matchesIn(new IgtView(read.igt)).map((match): Match => ({ ...read, ...match }));
      count.read++;
      count.matching += Math.min(matches.length, 1);
      for (const next of flags.count ? [] : matches) {
        const isFirst = count.printed++ === 0;
        yield flags.json ? `${isFirst ? "[" : ","}\n  ${asJson(next)}` : `${isFirst ? "" : "\n"}${asText(next)}`;
      }
    }
    search.finish();
    if (flags.json) yield count.printed === 0 ? "[]\n" : "\n]\n";
    if (flags.count) yield `${count.matching}\n`;
  }
  await writeOutput(flags.output, pieces());
  inform(`${withCommas(count.matching)} of ${counted(count.read, "IGT", "IGT")} match`, flags);
}

function asJson({ igt, file, line, language, sentence: { phrase, words, translation }, found }: Match): string {
  return JSON.stringify({
    id: igt.id,
    file,
    line,
    code: language.code,
    phrase: phrase.line?.id,
    text: words.map(({ form }) => form).join(" "),
    gloss: phrase.glossWords.map(({ text }) => text).join(" "),
    translation,
    matches: found.map((i) => ({
      id: words[i].id,
      text: words[i].form,
      gloss: words[i].gloss,
      tag: words[i].tag,
      relation: words[i].relation || undefined,
    })),
  });
}

function asText({ igt, file, line, language, sentence: { phrase, words, translation }, found }: Match): string {
  const isPaired = phrase.glossWords.every(({ word }) => word !== undefined);
  const glosses = isPaired ? words.map(({ gloss }) => gloss) : phrase.glossWords.map(({ text }) => text);
  const rows = [words.map(({ form }) => form), glosses, words.map((_, i) => (found.includes(i) ? "^^^" : ""))];
  const columns = drawTable(
    rows.filter((row) => row.some(Boolean)).map((row) => ["", ...row]),
    Number.POSITIVE_INFINITY,
  );
  const heading = printable(`${igt.id}  ${describeLanguage(language)}  ${file}:${line}`);
  return `${heading}\n${columns}${translation === "" ? "" : `  ‘${printable(translation)}’\n`}`;
}
