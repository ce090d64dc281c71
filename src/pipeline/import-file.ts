import type { Stage } from "./tier-stages.js";

/** A module of its own, since the bundled command cannot `import` for itself: see src/cli/load-bundle.ts. */
export const importFile = (url: string): Promise<{ default?: Stage | Stage[] }> => import(url);
