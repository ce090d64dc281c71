import type { Stage } from "../../src/pipeline/stage.js";

export const classify: Stage = {
  name: "classify",
  description: "tag the gloss line and the language line",
  needs: ["gw"],
  uses: ["w", "g", "tw-pos", "tw-ds", "a"],
  makes: ["gw-pos", "w-pos"],
  load: () => (_igt, context) => {
    context.skip(classify.makes, "the classify stage is not built yet");
    return [];
  },
};
