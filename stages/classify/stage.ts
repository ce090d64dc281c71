import type { Stage } from "../../src/pipeline/stage.js";

export const classify: Stage = {
  name: "classify",
  description: "tag the gloss line and the language line",
  needs: ["gw"],
  uses: ["w", "g", "tw-pos", "tw-ds", "a"],
  makes: ["gw-pos", "w-pos"],
  load: async (options) => {
    const [{ tagIgt }, { shippedTagger }] = await Promise.all([import("./tag-igt.js"), import("./tagger.js")]);
    const tagger = shippedTagger(options);
    return (_igt, context) => tagIgt(context, tagger, options);
  },
};
