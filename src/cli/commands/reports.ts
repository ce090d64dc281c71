/** The commands that report on each language of a corpus. */

import { ByLanguage, describeLanguage } from "../../analysis/counting.js";
import { GramInventory, gramTableText } from "../../analysis/gram-inventory.js";
import { Grammar, type Rule } from "../../analysis/grammar.js";
import { Lexicon, type LexiconEntry } from "../../analysis/lexicon.js";
import { SEARCHED_TIERS } from "../../analysis/search/query.js";
import { addStats, emptyStats, type Stats } from "../../analysis/stats.js";
import type { Order } from "../../analysis/typology/observations.js";
import { type Finding, type Marking, type Profile, Typology } from "../../analysis/typology/typology.js";
import { drawTable, printable } from "../../draw/terminal-text.js";
import type { Example } from "../../example/example.js";
import type { ReviewStatus } from "../../example/layers.js";
import { NoGramListError } from "../../formats/gram-list.js";
import { opened } from "../../formats/xigt/format.js";
import { writeOutput } from "../../io/output.js";
import { statOf } from "../../io/paths.js";
import { gramTableFor } from "../../io/read.js";
import type { Language } from "../../languages/language.js";
import { type OutputFlags, REVIEW_STATUSES } from "../flags.js";
import { asJson, withCommas } from "../messages.js";
import { readIgt } from "../read-igt.js";

interface Report<Tally, Result> {
  tiers: string[];
  tally(): Tally;
  result(tally: Tally): Result;
  /** The lines under the language's name. */
  text(result: Result): string;
}

/** Writes a section for each language, or with `--json` an array of objects that have its `code` and `name`. */
async function reportByLanguage<Tally extends { add(example: Example): void }, Result extends object>(
  inputs: string[],
  flags: OutputFlags,
  { tiers, ...report }: Report<Tally, Result>,
): Promise<void> {
  const tallies = new ByLanguage(report.tally);
  for await (const { example, language } of readIgt(inputs, flags, { tiers, progress: true, output: flags.output }))
    tallies.of(language).add(opened(example));
  const results = tallies.entries().map(([{ code, name }, tally]) => ({ code, name, ...report.result(tally) }));
  const section = (result: Language & Result): string =>
    `${printable(describeLanguage(result))}\n${report.text(result)}`;
  await writeOutput(flags.output, flags.json ? asJson(results) : results.map(section).join("\n"));
}

/** One for each step; `--json` has them all. */
const SHOWN_TIERS: string[] = ["n", "w", "gw", "t", "tw-ds", "a", "w-pos", "w-ds", "w-ps"];

export async function stats(inputs: string[], flags: OutputFlags & { asIs?: boolean }): Promise<void> {
  const sums = new ByLanguage(emptyStats);
  const total = emptyStats();
  const wants = { progress: true, output: flags.output, question: { name: "stats" } };
  for await (const { language, answer } of readIgt(inputs, flags, { ...wants, tiers: flags.asIs ? [] : undefined }))
    for (const sum of [sums.of(language), total]) addStats(sum, answer as Stats);

  const languages = sums.entries().map(([{ code, name }, sum]) => ({ code, name, ...sum }));
  // A corpus that nobody has gone over needs no columns to say so.
  const statuses = total.status.draft < total.igt ? REVIEW_STATUSES : [];
  const rows = languages.map((language) => statsRow(describeLanguage(language), language, statuses));
  const heading = ["language", "IGT", "words", "morphemes", "aligned", ...SHOWN_TIERS, ...statuses];
  const table = [heading, ...rows, statsRow("total", total, statuses)];
  await writeOutput(flags.output, flags.json ? asJson({ total, languages }) : drawTable(table));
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

export async function typology(inputs: string[], flags: OutputFlags): Promise<void> {
  const adapt = flags.adapt ?? flags.model === undefined;
  await reportByLanguage(
    inputs,
    { ...flags, adapt },
    {
      tiers: SEARCHED_TIERS,
      tally: () => new Typology(),
      result: (tally) => tally.profile(),
      text: ({ igt, orders, marked }) =>
        drawTable([["  IGT", `${igt}`], ...Object.entries({ ...orders, ...marked }).map(typologyRow)], 3),
    },
  );
}

function typologyRow([name, { value, counts }]: [string, Finding | Marking]): string[] {
  const evidence = counts.map(({ value, count, examples }) => `${value} ${count} (${examples[0]})`).join(", ");
  return [`  ${HEADINGS[name as Order]}`, typeof value === "string" ? value : `${value.length} marked`, evidence];
}

export async function grammar(inputs: string[], flags: OutputFlags & { minCount: number }): Promise<void> {
  await reportByLanguage(inputs, flags, {
    tiers: ["w-ps"],
    tally: () => new Grammar(),
    result: (tally) => ({ rules: tally.rules().filter(({ count }) => count >= flags.minCount) }),
    text: ({ rules }) => drawTable([["rule", "count", "share"], ...rules.map(ruleRow)]),
  });
}

function ruleRow({ left, right, count, probability }: Rule): string[] {
  return [`${left} -> ${right.join(" ")}`, `${count}`, probability.toFixed(2)];
}

/** More would make the columns too wide; `--json` has them all. */
const MOST_SHOWN = 4;

type LexiconFlags = Omit<OutputFlags, "grams"> & { minCount: number; grams?: string | true };

export async function lexicon(inputs: string[], { grams, ...flags }: LexiconFlags): Promise<void> {
  if (grams) return listGrams(inputs, { ...flags, grams });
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

/** One table for all the input's languages, since that is what `--grams` reads. */
async function listGrams(inputs: string[], flags: LexiconFlags): Promise<void> {
  const { grams, output, minCount } = flags;
  const inventory = new GramInventory();
  const wants = { tiers: ["gw"], progress: true, output };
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
  const asInput = { inputs: [grams, ...inputs] };
  if (!statOf(grams)?.isFile()) return asInput;
  return gramTableFor({ grams }).then(
    () => ({ grams, inputs }),
    (error) => (error instanceof NoGramListError ? asInput : Promise.reject(error)),
  );
}
