/** Where a worker thread starts. */
import { loadBundle } from "./load-bundle.js";

await (await loadBundle().loadWork())();
