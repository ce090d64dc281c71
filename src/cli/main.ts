/** The frame of the command line. The commands are in commands.ts. */

import { Command, CommanderError } from "commander";
import { ENDED_BY_PLUGIN } from "../errors.js";
import { codeOf } from "../io/faults.js";
import { kindOf } from "../io/inputs.js";
import { guardInputs, noteInput } from "../io/originals.js";
import { statOf } from "../io/paths.js";
import { mustRestart, restart } from "../pipeline/address-space.js";
import { packageVersion } from "../resources.js";
import { COMMANDS } from "./commands.js";
import { EXIT_USAGE, printWarnings, reportError, reportWarning } from "./messages.js";
import { slowHeapGrowth } from "./tune-v8.js";

const EXAMPLES = `
Examples:
  intent enrich in.txt -o out.xml
  intent enrich dumps/ -o enriched/ --jobs 2
  zcat kor.txt.gz | intent clean | intent align | intent export --to conllu

\`intent COMMAND --help\` lists a command's flags.`;

/** The command has come to its end, or is being ended by us. */
let isOver = false;

export async function main(args: string[]): Promise<void> {
  if (args.includes("--adapt")) slowHeapGrowth();
  if (mustRestart()) return restart();
  handleProcessFaults();
  try {
    const program = await buildProgram(args);
    await program.parseAsync(args, { from: "user" });
    isOver = true;
  } catch (error) {
    isOver = true;
    if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    else if (isClosedPipe(error)) exit();
    else fail(error);
  }
}

async function buildProgram(args: string[]): Promise<Command> {
  const program = new Command("intent")
    .description("Enrich interlinear glossed text (IGT) with word alignments, tags and trees.")
    .version(packageVersion())
    .enablePositionalOptions()
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({ outputError: (text, write) => write(text.replace(/^error:/, "intent:")) })
    .showHelpAfterError("(--help shows the usage)")
    .addHelpText("after", EXAMPLES)
    .hook("preAction", (_program, command) => guardOutput(command))
    .hook("postAction", (_program, command) => {
      printWarnings();
      // A timer that a plugin has left would keep the process alive. The server is meant to live on.
      if (command.opts().plugin && command.name() !== "serve") exitWhenWritten();
    })
    .exitOverride();

  const named = args[0] === "help" ? args[1] : args[0];
  const isKnown = Object.values(COMMANDS).some((group) => Object.hasOwn(group, named));
  for (const [heading, group] of Object.entries(COMMANDS)) {
    for (const [name, declare] of Object.entries(group))
      if (!isKnown || name === named) declare(program.command(name).helpGroup(heading));
  }
  program.commandsGroup("Other:").helpCommand("help [command]", "show a command's flags");
  const wantsHelp = args.some((arg) => ["help", "--help", "-h"].includes(arg));
  if (wantsHelp && isKnown) await listFormats(program.commands[0]);
  return program;
}

/** Names the formats in a command's help, which is the only time that they load just to be named. */
async function listFormats(command: Command): Promise<void> {
  const { READERS, WRITERS } = await import("../formats/registry.js");
  const { DOCUMENT_READERS } = await import("../detect/document.js");
  for (const option of command.options) {
    const formats = { "--from": [...READERS, ...DOCUMENT_READERS], "--to": WRITERS }[option.long ?? ""];
    if (formats && !option.argChoices) option.description += `: ${formats.map(({ name }) => name).join(", ")}`;
  }
}

function isClosedPipe(error: unknown): boolean {
  return codeOf(error) === "EPIPE" || codeOf((error as Error | undefined)?.cause) === "EPIPE";
}

function exit(): void {
  isOver = true;
  process.exit();
}

function exitWhenWritten(): void {
  process.stdout.write("", () => process.stderr.write("", exit));
}

/** Exits at once, since an input that is still open would keep the process waiting. */
function fail(error: unknown): void {
  printWarnings();
  reportError(error);
  exitWhenWritten();
}

function handleProcessFaults(): void {
  // `| head` has seen enough. Any other fault is reported by whoever was writing.
  process.stdout.on("error", (error) => {
    if (isClosedPipe(error)) exit();
    process.exitCode = 1;
  });
  process.stderr.on("error", () => {});
  process.on("uncaughtException", fail);
  process.on("exit", () => {
    printWarnings();
    if (!isOver) reportError(new Error(ENDED_BY_PLUGIN));
  });
}

/** What holds for every command that writes a file. */
async function guardOutput(command: Command): Promise<void> {
  const { output, report, ...flags } = command.opts();
  if (output === undefined && report === undefined) return;
  guardInputs((warning) => reportWarning(warning, flags));
  // A flag may name a file that is read too, such as a model or a table of grams.
  for (const value of Object.values(flags).flat()) if (typeof value === "string") noteInput(value);
  const message = output && (await misleadingEnding(output, command));
  if (message) reportWarning({ file: output, message }, flags);
}

async function misleadingEnding(output: string, command: Command): Promise<string | undefined> {
  const kind = kindOf(output);
  if (!kind || kind.name === "backup" || /[/\\]$/.test(output) || statOf(output)?.isDirectory()) return undefined;
  const writesCorpora = command.options.some(({ long }) => long === "--to");
  if (kind.use === "text" && !writesCorpora) return undefined;
  if (writesCorpora && (await import("../io/recognise.js")).writerByExtension(output)) return undefined;
  const advice = writesCorpora ? "--help lists the formats of --to" : "choose another ending";
  return `the ending is that of ${kind.use === "aside" ? "a " : ""}${kind.name}, which intent does not write, so the file is in another format: ${advice}`;
}
