import { type Command, Option } from "commander";
import { commaList } from "../flags.js";
import { runCommand } from "../stage-command.js";

export function register(program: Command): void {
  runCommand(program, "enrich", "add every tier: words, glosses, links, tags and trees", {}).addOption(
    new Option("--stages <stages>", "run only these stages, and those that they need")
      .argParser(commaList)
      .helpGroup("Stages:"),
  );
}
