import type { Stage } from "./stage.js";

export function guarded(stage: Stage, _path: string): Stage {
  return stage;
}
