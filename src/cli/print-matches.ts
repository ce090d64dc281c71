/** Lists what `intent search` finds, as it finds it. */

import { describeLanguage } from "../analysis/counting.js";
import type { Findings, Hit } from "../analysis/search/match.js";
import { checkRelationExists } from "../analysis/search/match.js";
import type { Query } from "../analysis/search/query.js";
import { drawTable, printable } from "../draw/terminal-text.js";
import { writeOutput } from "../io/output.js";
import type { ReportFlags } from "./flags.js";
import { counted, inform, withCommas } from "./messages.js";
import { type ReadIgt, readIgt } from "./read-igt.js";

export interface MatchFlags extends ReportFlags, Query {
  count?: boolean;
}

type Match = ReadIgt & Hit;

export async function printMatches(inputs: string[], flags: MatchFlags, tiers: string[]): Promise<void> {
  const count = { read: 0, matching: 0, printed: 0 };
  async function* pieces(): AsyncGenerator<string> {
    const relations = new Set<string>();
    const wants = {
      tiers,
      question: { name: "search", settings: flags },
      outputs: [flags.output],
      complete: flags.output !== undefined,
    };
    for await (const read of readIgt(inputs, flags, wants)) {
      const findings = read.answer as Findings;
      for (const relation of findings.relations) relations.add(relation);
      const matches = findings.hits.map((hit): Match => ({ ...read, ...hit }));
      count.read++;
      count.matching += Math.min(matches.length, 1);
      for (const next of flags.count ? [] : matches) {
        const isFirst = count.printed++ === 0;
        yield flags.json ? `${isFirst ? "[" : ","}\n  ${asJson(next)}` : `${isFirst ? "" : "\n"}${asText(next)}`;
      }
    }
    checkRelationExists(flags.relation, relations);
    if (flags.json) yield count.printed === 0 ? "[]\n" : "\n]\n";
    if (flags.count) yield `${count.matching}\n`;
  }
  await writeOutput(flags.output, pieces());
  inform(`${withCommas(count.matching)} of ${counted(count.read, "IGT", "IGT")} match`, flags);
}

function asJson({ example, file, line, language, phrase, forms, glossLine, translation, found }: Match): string {
  return JSON.stringify({
    id: example.id,
    file,
    line,
    code: language.code,
    phrase,
    text: forms.join(" "),
    gloss: glossLine.join(" "),
    translation,
    matches: found.map(({ position, id, gloss, tag, relation }) => ({
      id,
      text: forms[position],
      gloss,
      tag,
      relation: relation || undefined,
    })),
  });
}

function asText({ example, file, line, language, forms, glosses, translation, found }: Match): string {
  const rows = [forms, glosses, forms.map((_, i) => (found.some(({ position }) => position === i) ? "^^^" : ""))];
  const columns = drawTable(
    rows.filter((row) => row.some(Boolean)).map((row) => ["", ...row]),
    Number.POSITIVE_INFINITY,
  );
  const heading = printable(`${example.id}  ${describeLanguage(language)}  ${file}:${line}`);
  return `${heading}\n${columns}${translation === "" ? "" : `  ‘${printable(translation)}’\n`}`;
}
