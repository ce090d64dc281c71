import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { newExample } from "../../src/example/example.js";
import { UNDETERMINED } from "../../src/languages/language.js";
import { STAGE_SET } from "../../src/library/stages.js";
import { processInOrder } from "../../src/pipeline/ordered.js";
import { Pool } from "../../src/pipeline/pool.js";

test("reading stops a bounded way ahead of an output that has stalled", async () => {
  let taken = 0;
  async function* many() {
    while (taken < 50_000) {
      const example = newExample(`i${taken++}`, {}, UNDETERMINED);
      yield { kind: "example" as const, example, file: "in", line: taken };
    }
  }
  const results = processInOrder(many(), await Pool.open(STAGE_SET, [], { tiers: [], jobs: 1 }));
  await results.next();
  await setTimeout(100);
  expect(taken).toBeLessThan(2_000);
  await results.return(undefined);
});

test("open files share that bound, each still gets its turn, and a closed one gives its share back", async () => {
  let taken = 0;
  async function* many() {
    for (let line = 0; line < 5_000; line++) {
      const example = newExample(`i${taken++}`, {}, UNDETERMINED);
      yield { kind: "example" as const, example, file: "in", line };
    }
  }
  const pool = await Pool.open(STAGE_SET, [], { tiers: [], jobs: 1 });
  const files = Array.from({ length: 8 }, () => processInOrder(many(), pool));
  for (const file of files) expect((await file.next()).value).toMatchObject({ kind: "batch" });
  await setTimeout(100);
  expect(taken).toBeLessThan(2_000);
  for (const file of files) await file.return(undefined);
  expect(pool.untaken).toBe(0);
});
