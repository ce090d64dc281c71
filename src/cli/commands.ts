/** Every command with its flags. What a command does is in commands/, and loads only when it runs. */
import { type Command, InvalidArgumentError, Option } from "commander";
import { STAGES } from "../../stages/index.js";
import { CONSTRUCTION_NAMES } from "../analysis/search/query.js";
import type { Goal } from "./commands/enrich.js";
import {
  commaList,
  NARROWEST,
  pluginOption,
  REVIEW_STATUSES,
  wholeNumber,
  withCorpusFlags,
  withInputFlags,
  withInputs,
  withMessageFlags,
  withStageFlags,
} from "./flags.js";

/** Gives a command its description, its flags and its action. */
type Declaration = (command: Command) => void;

/** Under their headings, in the order of `--help`. */
export const COMMANDS: Record<string, Record<string, Declaration>> = {
  "Enrich:": { enrich, stages },
  "One stage at a time, after any that it needs:": {
    import: (command) => withRun(command, "read any input format as Xigt (r)", { tiers: [] }),
    ...Object.fromEntries(STAGES.map((stage) => [stage.name, singleStage(stage)])),
  },
  "Convert and select:": { detect, export: convert, filter, split },
  "Look and correct:": { show, stats, validate, serve },
  "Ask:": { search, typology, grammar, lexicon },
  "Learn and measure:": { train, eval: evaluate },
};

const MOST_FOLDS = 100;
const MOST_SEED = 2 ** 32 - 1;
const DEFAULT_PORT = 8639;

/** The commands that read a corpus, make some tiers and write it differ only in which tiers. */
function withRun(command: Command, description: string, goal: Goal): Command {
  withInputs(command)
    .description(description)
    .optionsGroup("Output:")
    .option("-o, --output <path>", "a file (gzipped if it ends in .gz) or a folder (default: standard output)")
    .option("--to <format>", "the output's format (default: by the extension of -o, or else xigt)")
    .option("--confidence", "in CoNLL-U, say how sure each tag and head is")
    .option("--resume", "skip each input whose output was already made in the same way")
    .option("--report <file>", "save the summary as JSON");
  withInputFlags(command);
  if (command.name() !== "import") withStageFlags(command);
  return withMessageFlags(command).action(async (paths, flags) =>
    (await import("./commands/enrich.js")).enrich(paths, flags, goal),
  );
}

function enrich(command: Command): void {
  const only = new Option("--stages <stages>", "run only these stages, and those that they need").argParser(commaList);
  withRun(command, "add every tier: words, glosses, links, tags and trees", {}).addOption(only.helpGroup("Stages:"));
}

function singleStage({ description, makes }: (typeof STAGES)[number]): Declaration {
  return (command) => withRun(command, `${description} (${makes.join(" ")})`, { tiers: makes });
}

function convert(command: Command): void {
  command.hook("preAction", async () => (await import("./commands/enrich.js")).requireFormat(command.opts()));
  withRun(command, "write another format, making the tiers that it needs", { tiers: [] });
}

function stages(command: Command): void {
  command
    .description("list the stages, with the tiers that each needs and makes")
    .addOption(pluginOption())
    .option("--json", "print JSON")
    .action(async (flags) => (await import("./commands/enrich.js")).listStages(flags));
}

function detect(command: Command): void {
  const from = new Option("--from <format>", "the input's format; recognised if not given");
  withInputs(command)
    .description("find the IGT in papers and grammars, and write them as ODIN text")
    .option(
      "-o, --output <path>",
      "a file, or a folder that gets NAME.txt for each document (default: standard output)",
    )
    .addOption(from.choices(["text", "freki", "pdf", "docx"]))
    .option("--encoding <name>", "the input's encoding (default: UTF-8, UTF-16 or Windows-1252, recognised)")
    .option("--language <name>", "name or ISO 639-3 code of every example's language (default: identified)")
    .action(async (paths, flags) => (await import("./commands/detect.js")).runDetect(paths, flags));
  withMessageFlags(command);
}

function filter(command: Command): void {
  command
    .description("select IGT by language, tiers, review status, confidence, grammaticality or share of words aligned")
    .option("-o, --output <file>", "write here, not to standard output")
    .option("--to <format>", "the output's format (default: by the extension of -o, or xigt)")
    .option("--has <tiers>", "keep IGT that have all these tiers, such as a,w-ds", commaList)
    .option("--lacks <tiers>", "keep IGT that have none of these tiers", commaList)
    .option("--grammatical", "keep IGT with no mark such as * or ?")
    .addOption(new Option("--ungrammatical", "keep IGT with such a mark").conflicts("grammatical"))
    .option("--min-aligned <share>", "keep IGT with this share of words aligned, as 0.8 or 80%", share)
    .option("--min-confidence <share>", "keep IGT whose every tag and head has this confidence", share)
    .option("--status <list>", `keep IGT with one of these: ${REVIEW_STATUSES.join(", ")}`, statuses)
    .addOption(asIsOption())
    .action(async (inputs, flags) => (await import("./commands/select.js")).filter(inputs, flags));
  withCorpusFlags(command);
  // Here the flag selects; it does not name the input's language.
  const language = command.options.find(({ long }) => long === "--language") as Option;
  language.argParser(commaList).helpGroup("Options:").description =
    "keep IGT in one of these languages, by name or code";
}

function split(command: Command): void {
  const by = new Option("--by <what>", "one file for each language").choices(["language"]);
  const sizes = new Option("--ratios <train,dev,test>", "the parts' sizes").argParser(ratios);
  command
    .description("divide a corpus into train, dev and test, or by language")
    .requiredOption("-o, --output <folder>", "the folder for the parts")
    .option("--to <format>", "the parts' format (default: xigt)")
    .addOption(by.conflicts(["ratios", "seed"]))
    .addOption(sizes.default([80, 10, 10], "80,10,10"))
    .option("--seed <n>", "the same seed gives the same parts", wholeNumber(0, MOST_SEED), 1)
    .action(async (inputs, flags) => (await import("./commands/select.js")).split(inputs, flags));
  withCorpusFlags(command);
}

function search(command: Command): void {
  command
    .description("find IGT by gram, word, tag, tree relation or construction")
    .optionsGroup("One word that has all of:")
    .option("--gram <grams>", "these grams, such as ERG or 3SG,PST", commaList)
    .option("--word <form>", "this form, as written, as segmented or as a morpheme")
    .option("--lemma <form>", "this lemma")
    .option("--gloss <word>", "this English word in its gloss, however inflected")
    .option("--tag <tag>", "this part of speech, such as NOUN")
    .option("--relation <label>", "this UD relation to its head, such as nsubj or obj")
    .option("--head-gram <grams>", "a head with these grams", commaList)
    .option("--head-word <form>", "a head with this form")
    .option("--head-gloss <word>", "a head with this English word in its gloss")
    .option("--head-tag <tag>", "a head with this part of speech")
    .option("--before-head", "a place before its head")
    .addOption(new Option("--after-head", "a place after its head").conflicts("beforeHead"))
    .optionsGroup("A phrase that has all of:")
    .option("--construction <names>", `these constructions: ${CONSTRUCTION_NAMES.join(", ")}`, constructions)
    .option("--translation <text>", "this text in its translation")
    .optionsGroup("Output:")
    .option("-o, --output <file>", "write here; an extension such as .xml chooses a format")
    .option("--to <format>", "write the matching IGT as a corpus in this format")
    .addOption(new Option("--json", "list the matches as JSON").conflicts("to"))
    .addOption(new Option("--count", "print only the number of matching IGT").conflicts(["to", "json"]))
    .action(async (inputs, flags) => (await import("./commands/select.js")).search(inputs, flags));
  withCorpusFlags(command);
}

function show(command: Command): void {
  command
    .description("print aligned columns, tags, links and trees")
    .option("--width <n>", "wrap at this many columns (default: the terminal's width)", wholeNumber(NARROWEST))
    .action(async (inputs, flags) => (await import("./commands/look.js")).show(inputs, flags));
  withCorpusFlags(command);
}

function validate(command: Command): void {
  withMessageFlags(withInputFlags(withInputs(command)))
    .description("check ids, references, spans and trees")
    .option("--ud", "also check tags and trees by the rules of Universal Dependencies")
    .option("--json", "print JSON")
    .action(async (paths, flags) => (await import("./commands/look.js")).validate(paths, flags));
}

/** The editor remakes tiers edit by edit, in one thread. */
const FLAGS_OF_BATCHES: string[] = ["--adapt", "--redo", "--force", "--jobs"];

function serve(command: Command): void {
  command
    .description("enrich, inspect and correct IGT in the browser")
    .argument("[corpus]", "a file to open; Save writes to it if it is Xigt, or empty")
    .option("-p, --port <n>", "the port on 127.0.0.1; 0 is any free one", wholeNumber(0, 65_535), DEFAULT_PORT)
    .action(async (path, flags) => (await import("./commands/serve.js")).serve(path, flags));
  withInputFlags(command);
  for (const option of withStageFlags(command.createCommand()).options) {
    if (!FLAGS_OF_BATCHES.includes(option.long ?? "")) command.addOption(option);
  }
}

function withReport(command: Command, name: "stats" | "typology" | "grammar" | "lexicon"): Command {
  command
    .option("-o, --output <file>", "write here, not to standard output")
    .option("--json", "print JSON")
    .action(async (inputs, flags) => (await import("./commands/reports.js"))[name](inputs, flags));
  return withCorpusFlags(command);
}

function stats(command: Command): void {
  withReport(command, "stats")
    .description("count IGT, words, tiers and checked IGT for each language")
    .addOption(asIsOption());
}

function typology(command: Command): void {
  withReport(command, "typology").description("tell each language's word orders, cases, tenses and numbers");
}

function grammar(command: Command): void {
  withReport(command, "grammar")
    .description("list context-free rules, read off the projected trees")
    .addOption(minCountOption());
}

function lexicon(command: Command): void {
  withReport(command, "lexicon").description("list morphemes with their glosses, tags and counts");
  const help = "list the grams instead, and how each is read (by this table or list, if one is given)";
  const grams = command.options.find(({ long }) => long === "--grams") as Option;
  Object.assign(grams, new Option("--grams [file]", help));
  command.addOption(minCountOption());
}

function train(command: Command): void {
  withInputs(command)
    .description("learn a tagger and a parser for one language from its IGT")
    .requiredOption("-o, --output <file>", "the model to write, for --model")
    .option("--json", "print what was learned as JSON")
    .action(async (inputs, flags) => (await import("./commands/train.js")).train(inputs, flags));
  withTrainingFlags(command);
}

function evaluate(command: Command): void {
  command
    .description("score links, trees and tags against a gold corpus")
    .argument("<gold>", "the corpus with the right answers")
    .argument("[output]", "the same IGT, in the same order, as a program enriched them; standard input if none or -")
    .option("--errors", "show each IGT that has a wrong answer")
    .option("--json", "print JSON")
    .option("--folds <n>", "cross-validate `intent train` on the gold corpus, per language", wholeNumber(2, MOST_FOLDS))
    .option("--train-size <n>", "with --folds: train each model on at most this many IGT", wholeNumber(1))
    .action(async (gold, output, flags) => (await import("./commands/eval.js")).evaluate(gold, output, flags));
  withTrainingFlags(command);
}

function withTrainingFlags(command: Command): void {
  const heads = new Option("--heads <kind>", "which words head the trees to learn (default: as in the corpus)");
  command
    .addOption(heads.choices(["content", "function"]))
    .option("--seed <n>", "the same seed gives the same model (default: 1)", wholeNumber(0, MOST_SEED));
  withMessageFlags(withInputFlags(command));
}

const asIsOption = (): Option => new Option("--as-is", "look at the tiers that are there, and make none");

const minCountOption = (): Option =>
  new Option("--min-count <n>", "leave out what is seen less often").argParser(wholeNumber(1)).default(1);

function statuses(value: string, earlier: string[] = []): string[] {
  const names = commaList(value.toLowerCase(), earlier);
  if (names.length > 0 && names.every((name) => REVIEW_STATUSES.some((known) => known === name))) return names;
  throw new InvalidArgumentError(`Choose from ${REVIEW_STATUSES.join(", ")}.`);
}

function share(text: string): number {
  const value = text.endsWith("%") ? Number(text.slice(0, -1)) / 100 : Number(text);
  if (/\d/.test(text) && value >= 0 && value <= 1) return value;
  throw new InvalidArgumentError("Give a share from 0 to 1, or a percentage such as 80%.");
}

function constructions(value: string, earlier: string[] = []): string[] {
  const names = commaList(value, earlier);
  if (names.every((name) => CONSTRUCTION_NAMES.some((known) => known === name))) return names;
  throw new InvalidArgumentError(`Choose from ${CONSTRUCTION_NAMES.join(", ")}.`);
}

function ratios(text: string): number[] {
  const numbers = text.split(/[,:/]/).map(Number);
  const scale = numbers.every(Number.isInteger) ? 1 : 100;
  const whole = numbers.map((number) => Math.round(number * scale));
  if (whole.length === 3 && whole.every((number) => number >= 0 && number <= 10_000) && whole.some(Boolean))
    return whole;
  throw new InvalidArgumentError("Give three numbers, such as 80,10,10.");
}
