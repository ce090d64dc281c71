import type { ExampleStage } from "../../src/pipeline/stage.js";

export const clean: ExampleStage = {
  name: "clean",
  description: "repair and normalize the raw lines",
  needs: [],
  uses: ["r"],
  makes: ["c", "n"],
  prepare: async () => (await import("./cleaner.js")).cleanExample,
};
