import type { Stage, StageFunction } from "../../src/pipeline/stage.js";

export const parse: Stage = {
  name: "parse",
  description: "tag and parse the English translation",
  needs: ["tw"],
  makes: ["tw-pos", "tw-ds", "tw-ps"],
  async load(options): Promise<StageFunction> {
    const { annotateTranslations } = await import("./annotate.js");
    const wink =
      options.englishTagger === "wink" ? await import("../../src/languages/english/wink-tagger.js") : undefined;
    const tagger = await wink?.loadWinkTagger();
    return (_igt, context) => annotateTranslations(context, options, tagger);
  },
};
