/** What holds for every command that writes a file. */
import type { Command } from "commander";
import { kindOf } from "../io/file-kinds.js";
import { guardInputs, noteInput } from "../io/originals.js";
import { statOf } from "../io/paths.js";
import { reportWarning } from "./messages.js";

export async function guardOutput(command: Command): Promise<void> {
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
