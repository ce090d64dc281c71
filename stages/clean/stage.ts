import type { Stage } from "../../src/pipeline/stage.js";

export const clean: Stage = {
  name: "clean",
  description: "repair and normalize the raw lines",
  needs: [],
  uses: ["r"],
  makes: ["c", "n"],
  load: async () => (await import("./cleaner.js")).cleanIgt,
};
