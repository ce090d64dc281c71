/** What a worker thread does. */
import { STAGES } from "../../stages/index.js";
import { workWith } from "../pipeline/worker.js";
import { ANSWERERS } from "./answerers.js";

export const work = (): Promise<void> => workWith(STAGES, ANSWERERS);
