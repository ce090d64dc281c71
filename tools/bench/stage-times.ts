/** Prints, as JSON, the seconds that one thread spends in each step of enriching a file. */
import { tuneV8 } from "../../src/cli/tune-v8.js";
import { xigtWriter } from "../../src/formats/xigt-xml.js";
import { read } from "../../src/io/read.js";
import { Enricher } from "../../src/pipeline/enricher.js";
import { BATCH_IGT } from "../../src/pipeline/ordered.js";
import type { Stage, StageFunction } from "../../src/pipeline/stage.js";
import type { Igt } from "../../src/xigt/model.js";
import { STAGES } from "../../stages/index.js";

const seconds: Record<string, number> = { import: 0, ...Object.fromEntries(STAGES.map(({ name }) => [name, 0])) };
let mark = performance.now();

/** Charges the time since the last charge to a step. */
function charge(step: string): void {
  const now = performance.now();
  seconds[step] = (seconds[step] ?? 0) + (now - mark) / 1000;
  mark = now;
}

function timed(stage: Stage): Stage {
  return {
    ...stage,
    async load(options): Promise<StageFunction> {
      const run = await stage.load(options);
      charge(stage.name);
      return (igt, context) => {
        charge("plan");
        const tiers = run(igt, context);
        charge(stage.name);
        return tiers;
      };
    },
  };
}

tuneV8();
const enricher = new Enricher(STAGES.map(timed));
const batch: Igt[] = [];

async function enrichBatch(): Promise<void> {
  charge("import");
  const results = await enricher.enrichAll(batch.splice(0));
  charge("plan");
  for (const { igt } of results) Buffer.from(xigtWriter.igt(igt, { warn: console.error }));
  charge("write");
}

for await (const entry of read(process.argv[2])) {
  if (entry.kind === "igt" && batch.push(entry.igt) === BATCH_IGT) await enrichBatch();
}
await enrichBatch();
console.log(JSON.stringify(seconds));
