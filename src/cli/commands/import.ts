import type { Command } from "commander";
import { runCommand } from "../stage-command.js";

export function register(program: Command): void {
  runCommand(program, "import", "read any input format as Xigt (r)", { tiers: [] });
}
