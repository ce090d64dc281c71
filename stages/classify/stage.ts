import type { ExampleStage } from "../../src/pipeline/stage.js";

export const classify: ExampleStage = {
  name: "classify",
  description: "tag the gloss line and the language line",
  // With a model of the language, words need no glosses.
  needs: [],
  uses: ["gw", "w", "g", "tw-pos", "tw-ds", "a"],
  makes: ["gw-pos", "w-pos"],
  englishGlosses: true,
  prepare: async (options) => (await import("./tag-example.js")).prepare(options),
};
