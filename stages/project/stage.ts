import type { Stage, StageFunction } from "../../src/pipeline/stage.js";

export const project: Stage = {
  name: "project",
  description: "project the English trees onto the language line",
  needs: ["w"],
  uses: ["gw", "g", "tw-pos", "tw-ds", "tw-ps", "a", "w-pos"],
  makes: ["w-ds", "w-ps"],
  englishGlosses: true,
  async load(options): Promise<StageFunction> {
    if (options.model ?? options.adapted) return (await import("./with-model.js")).load(options, options.model);
    const { projectIgt, projector } = await import("./project-igt.js");
    const maker = projector(options);
    return (_igt, context) => projectIgt(maker, context);
  },
};
