import { expect, test } from "vitest";
import { intent } from "../run-cli.js";

const corpus = (span) => `<xigt-corpus>
<igt id="i1">
<tier id="p" type="phrases"><item id="p1">ev</item></tier>
<tier id="w" type="words" segmentation="p"><item id="w1" segmentation="p1[${span}]"/></tier>
</igt></xigt-corpus>`;

test("a sound corpus exits 0", async () => {
  expect(await intent(["validate"], { input: corpus("0:2") })).toMatchObject({ status: 0, stdout: "" });
});

test("a fault is named with its line, IGT and item, and exits 1", async () => {
  const { status, stdout } = await intent(["validate"], { input: corpus("0:3") });
  expect(status).toBe(1);
  expect(stdout).toMatch(/:2: IGT i1, tier w, item w1: segmentation span 0:3 lies outside p1/);
  const report = JSON.parse((await intent(["validate", "--json"], { input: corpus("0:3") })).stdout);
  expect(report).toMatchObject({ igt: 1, faults: [{ line: 2, igt: "i1", tier: "w", item: "w1" }] });
});
