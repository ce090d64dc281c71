import type { Command } from "commander";
import { segment } from "../../../stages/segment/stage.js";
import { stageCommand } from "../stage-command.js";

export function register(program: Command): void {
  stageCommand(program, segment);
}
