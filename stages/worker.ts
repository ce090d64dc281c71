/** Where a worker thread starts. */
import { workWith } from "../src/pipeline/worker.js";
import { STAGES } from "./index.js";

export default workWith(STAGES);
