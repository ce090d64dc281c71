import type { Command } from "commander";
import { pluginOption } from "../flags.js";
import { printable } from "../messages.js";

export function register(program: Command): void {
  program
    .command("stages")
    .description("list the stages, with the tiers that each needs and makes")
    .addOption(pluginOption())
    .option("--json", "print JSON")
    .action(async ({ plugin, json }: { plugin?: string[]; json?: boolean }) => {
      const { STAGES } = await import("../../../stages/index.js");
      const { loadStages } = await import("../../pipeline/plugins.js");
      const { orderStages } = await import("../../pipeline/planner.js");
      const importing = { name: "import", description: "read the input", needs: [], uses: [], makes: ["r"] };
      const stages = [importing, ...orderStages((await loadStages(STAGES, plugin)).all)].map(
        ({ name, description = "", needs, uses = [], makes }) => ({ name, description, needs, uses, makes }),
      );
      const blocks = stages.map(({ name, description, ...tiers }) => {
        const lists = Object.entries(tiers).filter(([, list]) => list.length > 0);
        const lines = lists.map(([verb, list]) => `  ${verb.padEnd(6)} ${list.join(" ")}`);
        return [description ? `${name}: ${description}` : name, ...lines].join("\n");
      });
      console.log(json ? JSON.stringify(stages, null, 2) : printable(blocks.join("\n")));
    });
}
