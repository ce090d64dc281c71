import { type Command, Option } from "commander";
import { type CorpusFlags, wholeNumber, withCorpusFlags } from "./flags.js";

export interface ReportFlags extends CorpusFlags {
  output?: string;
  json?: boolean;
}

export function reportCommand(program: Command, name: string, description: string): Command {
  return withCorpusFlags(
    program
      .command(name)
      .description(description)
      .option("-o, --output <file>", "write here, not to standard output")
      .option("--json", "print JSON"),
  );
}

export function minCountOption(): Option {
  return new Option("--min-count <n>", "leave out what is seen less often").argParser(wholeNumber(1)).default(1);
}

export function asIsOption(): Option {
  return new Option("--as-is", "look at the tiers that are there, and make none");
}
