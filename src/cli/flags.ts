/** The flags that commands share. Imports nothing heavy, because `--help` loads every command. */
import { type Command, InvalidArgumentError, Option } from "commander";
import type { TrainingOptions } from "../adapt/session.js";
import type { ReviewStatus } from "../example/layers.js";
import type { InputOptions } from "../io/read.js";
import { parseGlossLanguage } from "../languages/metalanguages.js";
import type { JobOptions } from "../pipeline/job.js";

export interface MessageFlags {
  strict?: boolean;
  quiet?: boolean;
}

/** `--plugin` is the runner's `plugins`. */
type StageFlags = Omit<JobOptions, "plugins"> & { plugin?: string[] };

/** What `readIgt` takes. */
export type CorpusFlags = InputOptions & StageFlags & MessageFlags;

export const REVIEW_STATUSES: ReviewStatus[] = ["draft", "edited", "checked"];
/** The least width that `intent show` wraps at. */
export const NARROWEST = 24;
const MOST_JOBS = 256;

/** For a flag that may be repeated or hold commas. */
export function commaList(value: string, earlier: string[] = []): string[] {
  return [...earlier, ...value.split(",").map((part) => part.trim())].filter((part) => part !== "");
}

export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): (value: string) => number {
  return (value) => {
    if (/^\d+$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

function checkedGlossLanguage(value: string): string {
  parseGlossLanguage(value);
  return value;
}

function addGroup(command: Command, heading: string, options: Option[]): Command {
  for (const option of options) command.addOption(option.helpGroup(heading));
  return command;
}

/** Adds the argument `[inputs...]`. */
export function withInputs(command: Command): Command {
  return command.argument("[inputs...]", "files or folders; standard input if none or -");
}

export function withInputFlags(command: Command): Command {
  return addGroup(command, "Input:", [
    new Option("--from <format>", "the input's format (default: recognised from the content)"),
    new Option("--encoding <name>", "the input's encoding (default: UTF-8, UTF-16 or Windows-1252, recognised)"),
    new Option("--language <name>", "name or ISO 639-3 code of the language, where the input has none"),
    new Option("--markers <list>", "Toolbox markers, as in text=tx,morphemes=mb,gloss=ge,translation=ft"),
    new Option("--grams <file>", "the corpus's own abbreviations: a table, or the list that a grammar prints"),
  ]);
}

export function pluginOption(): Option {
  return new Option("--plugin <file>", "add the stage that a JavaScript module exports; may be repeated").argParser(
    (path, earlier: string[] = []) => [...earlier, path],
  );
}

export function withStageFlags(command: Command): Command {
  return addGroup(command, "Stages:", [
    new Option("--heads <kind>", "which words head dependencies; the first is the default").choices([
      "content",
      "function",
    ]),
    new Option("--tagset <name>", "part-of-speech tags").choices(["upos", "universal12"]),
    new Option("--align <method>", "how glosses are linked").choices(["combined", "heuristic", "statistical"]),
    new Option("--symmetrize <method>", "how the statistical aligner joins its two directions").choices([
      "intersection",
      "union",
      "grow-diag-final",
    ]),
    new Option("--pos <method>", "how glosses are tagged").choices(["classifier", "projection"]),
    new Option("--english-tagger <name>", "who tags the English translation").choices(["intent", "wink"]),
    new Option(
      "--gloss-language <name>",
      "the glosses' language, as in es; es,en names the translation's too (default: recognised)",
    ).argParser(checkedGlossLanguage),
    new Option("--adapt", "read the input twice: learn each language and its corrections, then remake the drafts"),
    new Option("--model <file>", "a model of one language, from `intent train`"),
    new Option("--split-clitics", "make each = clitic a word with its own tag and head"),
    pluginOption(),
    new Option("--skip <stages>", "never run these stages").argParser(commaList),
    new Option("--redo <stages>", "remake these stages' tiers, and those derived from them").argParser(commaList),
    new Option("--force", "let --redo replace corrected tiers too"),
    new Option("-j, --jobs <n>", "threads (default: one for each core, up to 4)").argParser(wholeNumber(1, MOST_JOBS)),
  ]);
}

export function withMessageFlags(command: Command): Command {
  return addGroup(command, "Messages:", [
    new Option("--strict", "exit 1 if there are warnings"),
    new Option("-q, --quiet", "print only errors"),
  ]);
}

/** `[inputs...]` and every flag of `CorpusFlags`. */
export function withCorpusFlags(command: Command): Command {
  return withMessageFlags(withStageFlags(withInputFlags(withInputs(command))));
}

/** The flags as the runner takes them. `--quiet` is left out, since `--resume` compares all the others. */
export function jobOptionsOf<Flags extends CorpusFlags>({
  plugin,
  quiet,
  ...flags
}: Flags): JobOptions & Omit<Flags, "plugin" | "quiet"> {
  return { ...flags, plugins: plugin };
}

export interface OutputFlags extends CorpusFlags {
  output?: string;
  to?: string;
  json?: boolean;
}

export interface TrainingFlags extends InputOptions, MessageFlags, Pick<TrainingOptions, "heads" | "seed"> {
  json?: boolean;
}
