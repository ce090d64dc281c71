/** The elements of EAF 3.0, laid out as ELAN itself writes them. */
import { escapeAttribute, escapeText } from "../../xigt/escape.js";

type Values = Record<string, string | number | undefined>;

export const ASSOCIATION = "Symbolic_Association";
export const SUBDIVISION = "Symbolic_Subdivision";
const DESCRIPTIONS: Record<string, string> = {
  [ASSOCIATION]: "One annotation for each annotation of the parent tier",
  [SUBDIVISION]: "Ordered parts of an annotation of the parent tier",
};

const indent = (depth: number): string => "    ".repeat(depth);

/** An empty element if there is no `content`, which is whole lines. */
export function elementXml(depth: number, name: string, values: Values, content?: string): string {
  const attributes = Object.entries(values).flatMap(([key, value]) =>
    value === undefined ? [] : ` ${key}="${escapeAttribute(String(value))}"`,
  );
  const opening = `${indent(depth)}<${name}${attributes.join("")}`;
  return content ? `${opening}>\n${content}${indent(depth)}</${name}>\n` : `${opening}/>\n`;
}

export function annotationXml(values: Values, text: string): string {
  const name = values.ANNOTATION_REF === undefined ? "ALIGNABLE_ANNOTATION" : "REF_ANNOTATION";
  const value = `${indent(4)}<ANNOTATION_VALUE>${escapeText(text)}</ANNOTATION_VALUE>\n`;
  return elementXml(2, "ANNOTATION", {}, elementXml(3, name, values, value));
}

/** With no constraint, a type for tiers that are aligned with time. */
export function typeXml(id: string, constraint?: string): string {
  const values = { CONSTRAINTS: constraint, GRAPHIC_REFERENCES: "false", LINGUISTIC_TYPE_ID: id };
  return elementXml(1, "LINGUISTIC_TYPE", { ...values, TIME_ALIGNABLE: String(constraint === undefined) });
}

export function constraintXml(stereotype: string): string {
  return elementXml(1, "CONSTRAINT", { DESCRIPTION: DESCRIPTIONS[stereotype], STEREOTYPE: stereotype });
}
