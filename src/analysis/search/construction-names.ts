/** Apart from the tests, so that `--help` can list them without loading the gloss grammar. */
export const CONSTRUCTION_NAMES = ["passive", "relative-clause", "question", "negation", "crossing"] as const;

export type ConstructionName = (typeof CONSTRUCTION_NAMES)[number];
