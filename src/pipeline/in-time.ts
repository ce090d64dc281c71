import { LIMITS } from "../limits.js";

/** A plugin's loading, which fails if it waits for something that never comes. */
export function inTime<T>(loading: T | Promise<T>): Promise<T> {
  const seconds = Number(process.env.INTENT_PLUGIN_SECONDS) || LIMITS.pluginSeconds;
  return new Promise((resolve, reject) => {
    const neverEnds = (): void =>
      reject(new Error("it never finishes loading: it awaits a promise that nothing settles"));
    const isLate = (): void =>
      reject(new Error(`it is still loading after the limit of ${seconds} s: set INTENT_PLUGIN_SECONDS to allow more`));
    const timer = setTimeout(isLate, seconds * 1000).unref();
    process.once("beforeExit", neverEnds);
    Promise.resolve(loading)
      .then(resolve, reject)
      .finally(() => {
        clearTimeout(timer);
        process.off("beforeExit", neverEnds);
      });
  });
}
