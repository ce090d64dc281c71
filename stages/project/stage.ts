import type { Stage } from "../../src/pipeline/stage.js";

export const project: Stage = {
  name: "project",
  description: "project the English trees onto the language line",
  needs: ["w"],
  uses: ["gw", "g", "tw-pos", "tw-ds", "tw-ps", "a", "w-pos"],
  makes: ["w-ds", "w-ps"],
  load: () => (_igt, context) => {
    context.skip(project.makes, "the project stage is not built yet");
    return [];
  },
};
