import type { Command } from "commander";
import type { LexiconEntry } from "../../analysis/lexicon.js";
import { minCountOption, type ReportFlags, reportCommand } from "../report-flags.js";

/** More would make the columns too wide; `--json` has them all. */
const MOST_SHOWN = 4;

export function register(program: Command): void {
  reportCommand(program, "lexicon", "list morphemes with their glosses, tags and counts")
    .addOption(minCountOption())
    .action(lexicon);
}

async function lexicon(inputs: string[], flags: ReportFlags & { minCount: number }): Promise<void> {
  const { Lexicon } = await import("../../analysis/lexicon.js");
  const { drawTable } = await import("../../draw/table.js");
  const { reportByLanguage } = await import("../report.js");
  await reportByLanguage(inputs, flags, {
    tiers: ["m", "g", "w-pos"],
    tally: () => new Lexicon(),
    result: (tally) => ({ morphemes: tally.entries().filter(({ count }) => count >= flags.minCount) }),
    text: ({ morphemes }) => drawTable([["morpheme", "glosses", "tags", "count"], ...morphemes.map(row)], 3),
  });
}

function row({ morpheme, glosses, tags, count }: LexiconEntry): string[] {
  const list = (values: string[]): string =>
    values.slice(0, MOST_SHOWN).join(", ") + (values.length > MOST_SHOWN ? ", …" : "");
  return [
    morpheme,
    list(glosses.map((use) => `${use.gloss} (${use.count})`)),
    list(tags.map((use) => `${use.tag} (${use.count})`)),
    `${count}`,
  ];
}
