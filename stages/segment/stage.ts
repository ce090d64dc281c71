import type { Stage } from "../../src/pipeline/stage.js";

export const segment: Stage = {
  name: "segment",
  description: "split the lines into words, morphemes and glosses",
  needs: [],
  uses: ["n"],
  makes: ["p", "w", "m", "gw", "g", "t", "tw"],
  load: async () => (await import("./segmenter.js")).segmentIgt,
};
