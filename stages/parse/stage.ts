import type { ExampleStage, Step } from "../../src/pipeline/stage.js";

export const parse: ExampleStage = {
  name: "parse",
  description: "tag and parse the English translation",
  needs: ["tw"],
  makes: ["tw-pos", "tw-ds", "tw-ps"],
  async prepare(options): Promise<Step> {
    const { annotateTranslations } = await import("./annotate.js");
    const wink =
      options.englishTagger === "wink" ? await import("../../src/languages/english/wink-tagger.js") : undefined;
    const tagger = await wink?.loadWinkTagger();
    return (example, report) => annotateTranslations(example, report, options, tagger);
  },
};
