import type { Command } from "commander";
import { align } from "../../../stages/align/stage.js";
import { stageCommand } from "../stage-command.js";

export function register(program: Command): void {
  stageCommand(program, align);
}
