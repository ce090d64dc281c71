import type { Stage, StageFunction } from "../../src/pipeline/stage.js";

export const project: Stage = {
  name: "project",
  description: "project the English trees onto the language line",
  needs: ["w"],
  uses: ["gw", "g", "tw-pos", "tw-ds", "tw-ps", "a", "w-pos"],
  makes: ["w-ds", "w-ps"],
  async load(options): Promise<StageFunction> {
    const { projectIgt } = await import("./project-igt.js");
    return (_igt, context) => projectIgt(options, context);
  },
};
