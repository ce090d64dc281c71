import { type Command, InvalidArgumentError, Option } from "commander";
import type { Selection } from "../../analysis/filter.js";
import { asIsOption, commaList, withCorpusFlags } from "../flags.js";
import type { CorpusOutputFlags } from "../report.js";

type Flags = Omit<CorpusOutputFlags, "language"> & Selection & { asIs?: boolean };

const STATUSES: string[] = ["draft", "edited", "checked"];

export function register(program: Command): void {
  const command = withCorpusFlags(
    program
      .command("filter")
      .description("select IGT by language, tiers, review status, confidence, grammaticality or share of words aligned")
      .option("-o, --output <file>", "write here, not to standard output")
      .option("--to <format>", "the output's format (default: by the extension of -o, or xigt)")
      .option("--has <tiers>", "keep IGT that have all these tiers, such as a,w-ds", commaList)
      .option("--lacks <tiers>", "keep IGT that have none of these tiers", commaList)
      .option("--grammatical", "keep IGT with no mark such as * or ?")
      .addOption(new Option("--ungrammatical", "keep IGT with such a mark").conflicts("grammatical"))
      .option("--min-aligned <share>", "keep IGT with this share of words aligned, as 0.8 or 80%", share)
      .option("--min-confidence <share>", "keep IGT whose every tag and head has this confidence", share)
      .option("--status <list>", `keep IGT with one of these: ${STATUSES.join(", ")}`, statuses)
      .addOption(asIsOption()),
  );
  // Here the flag selects; it does not name the input's language.
  const language = command.options.find(({ long }) => long === "--language") as Option;
  language.argParser(commaList).helpGroup("Options:").description =
    "keep IGT in one of these languages, by name or code";
  command.action(filter);
}

function statuses(value: string, earlier: string[] = []): string[] {
  const names = commaList(value.toLowerCase(), earlier);
  if (names.length > 0 && names.every((name) => STATUSES.includes(name))) return names;
  throw new InvalidArgumentError(`Choose from ${STATUSES.join(", ")}.`);
}

function share(text: string): number {
  const value = text.endsWith("%") ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (/\d/.test(text) && value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError("Give a share from 0 to 1, or a percentage such as 80%.");
}

async function filter(inputs: string[], flags: Flags): Promise<void> {
  const { isSelected, tiersToJudge } = await import("../../analysis/filter.js");
  const { writeSelected } = await import("../report.js");
  const tiers = flags.asIs ? [] : tiersToJudge(flags);
  await writeSelected(inputs, { ...flags, language: undefined }, tiers, (open, language) =>
    isSelected(open, language, flags),
  );
}
