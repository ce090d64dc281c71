import type { ExampleStage } from "../../src/pipeline/stage.js";

export const segment: ExampleStage = {
  name: "segment",
  description: "split the lines into words, morphemes and glosses",
  needs: [],
  uses: ["n"],
  makes: ["p", "w", "m", "gw", "g", "t", "tw"],
  prepare: async () => (await import("./segmenter.js")).segmentExample,
};
