import type { Command } from "commander";
import { classify } from "../../../stages/classify/stage.js";
import { stageCommand } from "../stage-command.js";

export function register(program: Command): void {
  stageCommand(program, classify);
}
