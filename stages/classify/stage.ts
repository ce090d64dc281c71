import type { Stage } from "../../src/pipeline/stage.js";

export const classify: Stage = {
  name: "classify",
  description: "tag the gloss line and the language line",
  // With a model of the language, words need no glosses.
  needs: [],
  uses: ["gw", "w", "g", "tw-pos", "tw-ds", "a"],
  makes: ["gw-pos", "w-pos"],
  englishGlosses: true,
  load: async (options) => {
    if (options.model ?? options.adapted) return (await import("./with-model.js")).load(options, options.model);
    const [{ tagIgt }, { shippedTagger }] = await Promise.all([import("./tag-igt.js"), import("./tagger.js")]);
    const tagger = shippedTagger(options);
    return (_igt, context) => tagIgt(context, tagger, options);
  },
};
