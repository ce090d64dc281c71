import type { Command } from "commander";
import { runCommand } from "../stage-command.js";

export function register(program: Command): void {
  runCommand(program, "export", "write another format, making the tiers that it needs", { tiers: [] });
}
