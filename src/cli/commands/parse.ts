import type { Command } from "commander";
import { parse } from "../../../stages/parse/stage.js";
import { stageCommand } from "../stage-command.js";

export function register(program: Command): void {
  stageCommand(program, parse);
}
