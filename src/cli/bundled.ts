/** What tools/build/build.ts bundles. Each part runs only when it is asked for. */
import type { work } from "../library/stages.js";
import type { main } from "./main.js";

export const loadMain = async (): Promise<typeof main> => (await import("./main.js")).main;
export const loadWork = async (): Promise<typeof work> => (await import("../library/stages.js")).work;
