import type { Stage } from "../../src/pipeline/stage.js";

export const parse: Stage = {
  name: "parse",
  description: "tag and parse the English translation",
  needs: ["tw"],
  uses: [],
  makes: ["tw-pos", "tw-ds", "tw-ps"],
  load: () => (_igt, context) => {
    context.skip(parse.makes, "the parse stage is not built yet");
    return [];
  },
};
