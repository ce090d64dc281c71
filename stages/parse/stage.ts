import type { Stage, StageFunction } from "../../src/pipeline/stage.js";

export const parse: Stage = {
  name: "parse",
  description: "tag and parse the English translation",
  needs: ["tw"],
  makes: ["tw-pos", "tw-ds", "tw-ps"],
  async load(options): Promise<StageFunction> {
    const [{ annotateTranslations }, { readEnglishModel }] = await Promise.all([
      import("./annotate.js"),
      import("./model.js"),
    ]);
    const model = readEnglishModel();
    return (_igt, context) => annotateTranslations(model, options, context);
  },
};
