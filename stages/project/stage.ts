import type { ExampleStage } from "../../src/pipeline/stage.js";

export const project: ExampleStage = {
  name: "project",
  description: "parse the language line, with the English trees and the glosses as evidence",
  needs: ["w"],
  uses: ["gw", "g", "tw-pos", "tw-ds", "tw-ps", "a", "w-pos"],
  makes: ["w-ds", "w-ps"],
  englishGlosses: true,
  prepare: async (options) => (await import("./parse-example.js")).prepare(options),
};
