import type { Stage, StageFunction } from "../../src/pipeline/stage.js";

export const project: Stage = {
  name: "project",
  description: "parse the language line, with the English trees and the glosses as evidence",
  needs: ["w"],
  uses: ["gw", "g", "tw-pos", "tw-ds", "tw-ps", "a", "w-pos"],
  makes: ["w-ds", "w-ps"],
  englishGlosses: true,
  async load(options): Promise<StageFunction> {
    if (options.model ?? options.adapted) return (await import("./with-model.js")).load(options, options.model);
    const [{ projectIgt }, { treeMakerOf }] = await Promise.all([
      import("./project-igt.js"),
      import("./tree-maker.js"),
    ]);
    const maker = treeMakerOf(options);
    return (_igt, context) => projectIgt(maker, context);
  },
};
