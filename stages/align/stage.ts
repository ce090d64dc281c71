import type { Stage } from "../../src/pipeline/stage.js";

export const align: Stage = {
  name: "align",
  description: "link the glosses with the translation",
  needs: ["gw", "tw"],
  uses: ["g", "tw-pos", "tw-ds"],
  makes: ["a"],
  load: async () => {
    const { alignIgt } = await import("./align-igt.js");
    return alignIgt;
  },
};
