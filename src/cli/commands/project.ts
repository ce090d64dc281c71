import type { Command } from "commander";
import { project } from "../../../stages/project/stage.js";
import { stageCommand } from "../stage-command.js";

export function register(program: Command): void {
  stageCommand(program, project);
}
