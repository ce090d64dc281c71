import type { ExampleStage } from "../src/pipeline/stage.js";
import { align } from "./align/stage.js";
import { classify } from "./classify/stage.js";
import { clean } from "./clean/stage.js";
import { parse } from "./parse/stage.js";
import { project } from "./project/stage.js";
import { segment } from "./segment/stage.js";

/** intent's own stages, in the order in which they run. */
export const STAGES: readonly ExampleStage[] = [clean, segment, parse, align, classify, project];
