import type { Command } from "commander";
import { UsageError } from "../../errors.js";
import { runCommand } from "../stage-command.js";

export function register(program: Command): void {
  const command = runCommand(program, "export", "write another format, making the tiers that it needs", { tiers: [] });
  command.hook("preAction", async () => {
    const { to, output = "" } = command.opts();
    const { writerByExtension } = await import("../../io/recognise.js");
    const { WRITERS } = await import("../../formats/writers.js");
    if (to !== undefined || writerByExtension(output)) return;
    throw new UsageError(`name the format with --to: ${WRITERS.map(({ name }) => name).join(", ")}`);
  });
}
