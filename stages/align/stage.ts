import type { ExampleStage } from "../../src/pipeline/stage.js";

export const align: ExampleStage = {
  name: "align",
  description: "link the glosses with the translation",
  needs: ["gw", "tw"],
  uses: ["w", "g", "tw-pos", "tw-ds"],
  makes: ["a"],
  prepare: async (options) => (await import("./link-example.js")).prepare(options),
};
