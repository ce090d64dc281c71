/** Persons as grams and English pronouns both express them, and how well two of them fit. */
import { gramInfo } from "../../src/gloss/grams/table.js";
import { lazy, readTable } from "../../src/resources.js";

/** What is not said is an empty string or list. */
export interface Person {
  person: string;
  /** `SG` or `PL`, as English knows no more. */
  number: string;
  gender: string;
  roles: string[];
}

const pronouns = lazy(() => {
  const table = new Map<string, Person>();
  for (const [word, person, number, gender, roles] of readTable("align-pronouns.tsv"))
    table.set(word, { person, number, gender, roles: roles.split(" ") });
  return table;
});

const roleOfGram = lazy(
  () => new Map(readTable("align-roles.tsv").flatMap(([role, grams]) => grams.split(" ").map((gram) => [gram, role]))),
);

export function personOfPronoun(word: string): Person | undefined {
  return pronouns().get(word);
}

export function isPersonGram(gram: string): boolean {
  return gram === "1" || gram === "2" || gram === "3";
}

/** Adds what the grams around a person say of it. The first to speak of a feature is believed. */
export function describePerson({ person, number, gender, roles }: Person, grams: readonly string[]): Person {
  const described = { person, number, gender, roles };
  for (let at = grams.length - 1; at >= 0; at--) {
    const gram = grams[at];
    const role = roleOfGram().get(gram);
    if (role) described.roles = [role];
    else if (gramInfo(gram)?.category === "number") described.number = gram === "SG" ? "SG" : "PL";
    else if (gram === "INCL" || gram === "EXCL") described.number = "PL";
    else if (gram === "M" || gram === "F" || gram === "N") described.gender = gram;
  }
  return described;
}

const clash = (first: string, second: string): boolean => first !== "" && second !== "" && first !== second;

/** Other languages' genders are often "it", so only masculine and feminine exclude each other. */
export function canBeSame(first: Person, second: Person): boolean {
  if (first.person !== second.person || clash(first.number, second.number)) return false;
  return first.gender === "N" || second.gender === "N" || !clash(first.gender, second.gender);
}
