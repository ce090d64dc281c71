/** The commands that report on each language of a corpus. */
import { type Command, Option } from "commander";
import type { LexiconEntry } from "../../analysis/lexicon.js";
import { SEARCHED_TIERS } from "../../analysis/search/query.js";
import type { Stats } from "../../analysis/stats.js";
import type { Order } from "../../analysis/typology/observations.js";
import type { Finding, Marking, Profile } from "../../analysis/typology/typology.js";
import type { ReviewStatus } from "../../example/layers.js";
import { asIsOption, type ReportFlags, wholeNumber, withCorpusFlags } from "../flags.js";
import { withCommas } from "../messages.js";

const COMMANDS: Record<string, (program: Command) => void> = {
  stats: statsCommand,
  typology: typologyCommand,
  grammar: grammarCommand,
  lexicon: lexiconCommand,
};

export const register = (program: Command, name: string): void => COMMANDS[name](program);

function reportCommand(program: Command, name: string, description: string): Command {
  return withCorpusFlags(
    program
      .command(name)
      .description(description)
      .option("-o, --output <file>", "write here, not to standard output")
      .option("--json", "print JSON"),
  );
}

function minCountOption(): Option {
  return new Option("--min-count <n>", "leave out what is seen less often").argParser(wholeNumber(1)).default(1);
}

/** One for each step; `--json` has them all. */
const SHOWN_TIERS: string[] = ["n", "w", "gw", "t", "tw-ds", "a", "w-pos", "w-ds", "w-ps"];

const STATUSES: ReviewStatus[] = ["draft", "edited", "checked"];

function statsCommand(program: Command): void {
  reportCommand(program, "stats", "count IGT, words, tiers and checked IGT for each language")
    .addOption(asIsOption())
    .action(stats);
}

async function stats(inputs: string[], flags: ReportFlags & { asIs?: boolean }): Promise<void> {
  const { addStats, emptyStats } = await import("../../analysis/stats.js");
  const { ByLanguage, describeLanguage } = await import("../../analysis/counting.js");
  const { drawTable } = await import("../../draw/terminal-text.js");
  const { writeOutput } = await import("../../io/output.js");
  const { readIgt } = await import("../read-igt.js");
  const { asJson, reportWants } = await import("../report.js");

  const sums = new ByLanguage(emptyStats);
  const total = emptyStats();
  const wants = { ...reportWants(flags, flags.asIs ? [] : "all"), question: { name: "stats" } };
  for await (const { language, answer } of readIgt(inputs, flags, wants))
    for (const sum of [sums.of(language), total]) addStats(sum, answer as Stats);

  const languages = sums.entries().map(([{ code, name }, sum]) => ({ code, name, ...sum }));
  // A corpus that nobody has gone over needs no columns to say so.
  const statuses = total.status.draft < total.igt ? STATUSES : [];
  const rows = languages.map((language) => statsRow(describeLanguage(language), language, statuses));
  const heading = ["language", "IGT", "words", "morphemes", "aligned", ...SHOWN_TIERS, ...statuses];
  await writeOutput(
    flags.output,
    flags.json ? asJson({ total, languages }) : drawTable([heading, ...rows, statsRow("total", total, statuses)]),
  );
}

function statsRow(
  name: string,
  { igt, words, morphemes, alignedWords, tiers, status }: Stats,
  statuses: ReviewStatus[],
): string[] {
  const percent = (part: number, whole: number): string => (whole === 0 ? "-" : `${Math.round((100 * part) / whole)}%`);
  const counts = [igt, words, morphemes].map(withCommas);
  return [
    name,
    ...counts,
    percent(alignedWords, words),
    ...SHOWN_TIERS.map((tier) => percent(tiers[tier], igt)),
    ...statuses.map((name) => withCommas(status[name])),
  ];
}

const HEADINGS: Record<Order | keyof Profile["marked"], string> = {
  clause: "word order",
  subjectVerb: "subject, verb",
  objectVerb: "object, verb",
  subjectObject: "subject, object",
  adjectiveNoun: "adjective, noun",
  numeralNoun: "numeral, noun",
  genitiveNoun: "genitive, noun",
  determinerNoun: "determiner, noun",
  adposition: "adpositions",
  case: "cases",
  tense: "tenses",
  number: "numbers",
};

function typologyCommand(program: Command): void {
  reportCommand(program, "typology", "tell each language's word orders, cases, tenses and numbers").action(typology);
}

async function typology(inputs: string[], flags: ReportFlags): Promise<void> {
  const { Typology } = await import("../../analysis/typology/typology.js");
  const { drawTable } = await import("../../draw/terminal-text.js");
  const { reportByLanguage } = await import("../report.js");
  await reportByLanguage(
    inputs,
    { ...flags, adapt: flags.adapt ?? flags.model === undefined },
    {
      tiers: SEARCHED_TIERS,
      tally: () => new Typology(),
      result: (tally) => tally.profile(),
      text: ({ igt, orders, marked }) => {
        const rows = Object.entries({ ...orders, ...marked }).map(([name, finding]) =>
          typologyRow(HEADINGS[name as Order], finding),
        );
        return drawTable([["  IGT", `${igt}`], ...rows], 3);
      },
    },
  );
}

function typologyRow(heading: string, { value, counts }: Finding | Marking): string[] {
  const evidence = counts.map(({ value, count, examples }) => `${value} ${count} (${examples[0]})`).join(", ");
  return [`  ${heading}`, typeof value === "string" ? value : `${value.length} marked`, evidence];
}

function grammarCommand(program: Command): void {
  reportCommand(program, "grammar", "list context-free rules, read off the projected trees")
    .addOption(minCountOption())
    .action(grammar);
}

async function grammar(inputs: string[], flags: ReportFlags & { minCount: number }): Promise<void> {
  const { Grammar } = await import("../../analysis/grammar.js");
  const { drawTable } = await import("../../draw/terminal-text.js");
  const { reportByLanguage } = await import("../report.js");
  await reportByLanguage(inputs, flags, {
    tiers: ["w-ps"],
    tally: () => new Grammar(),
    result: (tally) => ({ rules: tally.rules().filter(({ count }) => count >= flags.minCount) }),
    text: ({ rules }) =>
      drawTable([
        ["rule", "count", "share"],
        ...rules.map(({ left, right, count, probability }) => [
          `${left} -> ${right.join(" ")}`,
          `${count}`,
          probability.toFixed(2),
        ]),
      ]),
  });
}

/** More would make the columns too wide; `--json` has them all. */
const MOST_SHOWN = 4;
const GRAMS_HELP = "list the grams instead, and how each is read (by this table or list, if one is given)";

type LexiconFlags = Omit<ReportFlags, "grams"> & { minCount: number; grams?: string | true };

function lexiconCommand(program: Command): void {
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
  const { opened } = await import("../../formats/xigt/format.js");
  const { writeOutput } = await import("../../io/output.js");
  const { readIgt } = await import("../read-igt.js");
  const { asJson } = await import("../report.js");
  const { grams, output, minCount } = flags;
  const inventory = new GramInventory();
  const wants = { tiers: ["gw"], progress: true, outputs: [output], complete: output !== undefined };
  const listed = await splitGramsArgument(grams, inputs);
  for await (const { example } of readIgt(listed.inputs, { ...flags, grams: listed.grams }, wants))
    inventory.add(opened(example));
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
  const { drawTable } = await import("../../draw/terminal-text.js");
  const { reportByLanguage } = await import("../report.js");
  await reportByLanguage(inputs, flags, {
    tiers: ["m", "g", "w-pos"],
    tally: () => new Lexicon(),
    result: (tally) => ({ morphemes: tally.entries().filter(({ count }) => count >= flags.minCount) }),
    text: ({ morphemes }) => drawTable([["morpheme", "glosses", "tags", "count"], ...morphemes.map(lexiconRow)], 3),
  });
}

function lexiconRow({ morpheme, glosses, tags, count }: LexiconEntry): string[] {
  const list = (values: string[]): string =>
    values.slice(0, MOST_SHOWN).join(", ") + (values.length > MOST_SHOWN ? ", …" : "");
  return [
    morpheme,
    list(glosses.map((use) => `${use.gloss} (${use.count})`)),
    list(tags.map((use) => `${use.tag} (${use.count})`)),
    `${count}`,
  ];
}
