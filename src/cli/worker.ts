/** Where a worker thread starts. */
import { loadBundle } from "./load-bundle.js";

export default await loadBundle().loadWork();
