import type { Stage } from "../../src/pipeline/stage.js";

export const align: Stage = {
  name: "align",
  description: "link the glosses with the translation",
  needs: ["gw", "tw"],
  uses: ["w", "g", "tw-pos", "tw-ds"],
  makes: ["a"],
  load: async (options) => {
    if (options.model !== undefined) return (await import("./with-model.js")).load(options, options.model);
    const [{ alignIgt }, { createAligner, DEFAULT_METHOD }] = await Promise.all([
      import("./align-igt.js"),
      import("./aligner.js"),
    ]);
    const aligner = createAligner(options);
    return (_igt, context) => alignIgt(aligner, options.align ?? DEFAULT_METHOD, context);
  },
};
