import { closest } from "fastest-levenshtein";
import { UsageError } from "../../errors.js";
import { mainRelation } from "../../igt/heads.js";
import { asUdRelation, isUdRelation, udRelations } from "../../ud/relations.js";

/** A corpus may have labels of its own, so a relation is unknown only if neither UD nor the corpus has it. */
export function checkRelationExists(asked: string | undefined, inCorpus: ReadonlySet<string>): void {
  const relation = asked?.toLowerCase();
  if (!relation || isUdRelation(relation)) return;
  if ([...inCorpus].some((label) => label === relation || mainRelation(label) === relation)) return;
  const renamed = asUdRelation(relation);
  const meant = renamed === "dep" ? closest(mainRelation(relation), udRelations()) : renamed;
  throw new UsageError(
    `there is no relation "${asked}", in UD or in this corpus: did you mean ${meant}? UD has ${udRelations().join(", ")}`,
  );
}
