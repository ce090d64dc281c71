import type { Command } from "commander";
import { clean } from "../../../stages/clean/stage.js";
import { stageCommand } from "../stage-command.js";

export function register(program: Command): void {
  stageCommand(program, clean);
}
