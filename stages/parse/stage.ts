import type { ExampleStage } from "../../src/pipeline/stage.js";

export const parse: ExampleStage = {
  name: "parse",
  description: "tag and parse the English translation",
  needs: ["tw"],
  makes: ["tw-pos", "tw-ds", "tw-ps"],
  prepare: async (options) => (await import("./annotate.js")).prepare(options),
};
