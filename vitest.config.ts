import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/browser/**"],
    // Files share their modules, so the source and the models load once in each worker. No test may mock a module.
    isolate: false,
    // By default one core is left idle, which on two cores doubles the time.
    maxWorkers: "100%",
    // Generous: a timeout only catches a hang. Speed is the benchmark's business.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
