import { type Command, Option } from "commander";
import type { LexiconEntry } from "../../analysis/lexicon.js";
import { minCountOption, type ReportFlags, reportCommand } from "../report-flags.js";

/** More would make the columns too wide; `--json` has them all. */
const MOST_SHOWN = 4;
const GRAMS_HELP = "list the grams instead, and how each is read (by this table or list, if one is given)";

type LexiconFlags = Omit<ReportFlags, "grams"> & { minCount: number; grams?: string | true };

export function register(program: Command): void {
  const command = reportCommand(program, "lexicon", "list morphemes with their glosses, tags and counts");
  const grams = command.options.find(({ long }) => long === "--grams") as Option;
  Object.assign(grams, new Option("--grams [file]", GRAMS_HELP));
  command
    .addOption(minCountOption())
    .action((inputs: string[], flags: LexiconFlags) => (flags.grams ? listGrams : lexicon)(inputs, flags));
}

/** One table for all the input's languages, since that is what `--grams` reads. */
async function listGrams(inputs: string[], flags: LexiconFlags): Promise<void> {
  const { GramInventory, gramTableText } = await import("../../analysis/gram-inventory.js");
  const { decode } = await import("../../formats/xigt/decode.js");
  const { writeOutput } = await import("../../io/output.js");
  const { readIgt } = await import("../read-igt.js");
  const { asJson } = await import("../report.js");
  const { grams, output, minCount } = flags;
  const inventory = new GramInventory();
  const wants = { tiers: ["gw"], progress: true, outputs: [output], complete: output !== undefined };
  const listed = await splitGramsArgument(grams, inputs);
  for await (const { igt } of readIgt(listed.inputs, { ...flags, grams: listed.grams }, wants))
    inventory.add(decode(igt));
  const entries = inventory.entries().filter(({ count }) => count >= minCount);
  await writeOutput(output, flags.json ? asJson(entries) : gramTableText(entries));
}

/** In `lexicon --grams corpus.txt` the file is the input, and no list of abbreviations. */
async function splitGramsArgument(
  grams: string | true | undefined,
  inputs: string[],
): Promise<{ grams?: string; inputs: string[] }> {
  if (typeof grams !== "string") return { inputs };
  const { NoGramListError } = await import("../../formats/gram-list.js");
  const { statOf } = await import("../../io/paths.js");
  const { gramTableFor } = await import("../../io/read.js");
  const asInput = { inputs: [grams, ...inputs] };
  if (!statOf(grams)?.isFile()) return asInput;
  return gramTableFor({ grams }).then(
    () => ({ grams, inputs }),
    (error) => (error instanceof NoGramListError ? asInput : Promise.reject(error)),
  );
}

async function lexicon(inputs: string[], { grams, ...flags }: LexiconFlags): Promise<void> {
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
