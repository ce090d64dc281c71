/** The frame of the command line. Each file in commands/ exports `register(program)`. */
import { readdirSync, readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { codeOf } from "../io/faults.js";
import { resourcePath } from "../resources.js";
import { EXIT_USAGE, reportError } from "./messages.js";

const COMMANDS_FOLDER = new URL("commands/", import.meta.url);

/** The order of `--help`. A command that is not listed comes last. */
const GROUPS: Record<string, string[]> = {
  "Enrich:": ["enrich", "stages"],
  "One stage at a time, after any that it needs:": "import clean segment parse align classify project".split(" "),
  "Convert and select:": ["detect", "export", "filter", "split"],
  "Look and correct:": ["show", "stats", "validate", "serve"],
  "Ask:": ["search", "typology", "grammar", "lexicon"],
  "Learn and measure:": ["train", "eval"],
};

const EXAMPLES = `
Examples:
  intent enrich in.txt -o out.xml
  intent enrich dumps/ -o enriched/ --jobs 2
  zcat kor.txt.gz | intent clean | intent align | intent export --to conllu

\`intent COMMAND --help\` lists a command's flags.`;

export async function main(args: string[]): Promise<void> {
  handleProcessFaults();
  try {
    const program = await buildProgram(args);
    await program.parseAsync(args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    else if (isClosedPipe(error)) process.exit();
    else fail(error);
  }
}

async function buildProgram(args: string[]): Promise<Command> {
  const program = new Command("intent")
    .description("Enrich interlinear glossed text (IGT) with word alignments, tags and trees.")
    .version(JSON.parse(readFileSync(resourcePath("package.json"), "utf8")).version)
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "intent:")) })
    .showHelpAfterError("(--help shows the usage)")
    .addHelpText("after", EXAMPLES)
    .exitOverride();

  const names = commandNames();
  const named = args[0] === "help" ? args[1] : args[0];
  const loaded = names.includes(named) ? [named] : names;
  const modules = await Promise.all(loaded.map((name) => import(new URL(`${name}.js`, COMMANDS_FOLDER).href)));
  for (const module of modules) module.register(program);
  for (const command of program.commands) {
    command.helpGroup(Object.keys(GROUPS).find((heading) => GROUPS[heading].includes(command.name())) ?? "Other:");
  }
  program.commandsGroup("Other:").helpCommand("help [command]", "show a command's flags");
  const wantsHelp = args.some((arg) => ["help", "--help", "-h"].includes(arg));
  if (wantsHelp && loaded.length === 1) await listFormats(program.commands[0]);
  return program;
}

function commandNames(): string[] {
  const found = readdirSync(COMMANDS_FOLDER).flatMap((file) => /^(.+)\.js$/.exec(file)?.[1] ?? []);
  return [...new Set([...Object.values(GROUPS).flat(), ...found])].filter((name) => found.includes(name));
}

/** Names the formats in a command's help, which is the only time that they load just to be named. */
async function listFormats(command: Command): Promise<void> {
  for (const option of command.options) {
    if (option.argChoices || (option.long !== "--from" && option.long !== "--to")) continue;
    const formats =
      option.long === "--from"
        ? (await import("../formats/readers.js")).READERS
        : (await import("../formats/writers.js")).WRITERS;
    option.description += `: ${formats.map(({ name }) => name).join(", ")}`;
  }
}

function isClosedPipe(error: unknown): boolean {
  return codeOf(error) === "EPIPE" || codeOf((error as Error | undefined)?.cause) === "EPIPE";
}

/** Exits at once, since an input that is still open would keep the process waiting. */
function fail(error: unknown): void {
  reportError(error);
  process.stdout.write("", () => process.stderr.write("", () => process.exit()));
}

function handleProcessFaults(): void {
  // `| head` has seen enough. Any other fault is reported by whoever was writing.
  process.stdout.on("error", (error) => {
    if (isClosedPipe(error)) process.exit();
    process.exitCode = 1;
  });
  process.stderr.on("error", () => {});
  process.on("uncaughtException", fail);
}
