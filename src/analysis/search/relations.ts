import { UsageError } from "../../errors.js";
import { mainRelation } from "../../example/heads.js";
import { editDistance } from "../../languages/natural.js";
import { asUdRelation, isUdRelation, udRelations } from "../../ud/relations.js";

/** A corpus may have labels of its own, so a relation is unknown only if neither UD nor the corpus has it. */
export function checkRelationExists(asked: string | undefined, inCorpus: ReadonlySet<string>): void {
  const relation = asked?.toLowerCase();
  if (!relation || isUdRelation(relation)) return;
  if ([...inCorpus].some((label) => label === relation || mainRelation(label) === relation)) return;
  const renamed = asUdRelation(relation);
  const isNear = (name: string): boolean => editDistance(name, mainRelation(relation), 1) !== undefined;
  const meant = renamed === "dep" ? udRelations().find(isNear) : renamed;
  const advice = meant ? `did you mean ${meant}?` : `UD has ${udRelations().join(", ")}`;
  throw new UsageError(`there is no relation "${asked}", in UD or in this corpus: ${advice}`);
}
