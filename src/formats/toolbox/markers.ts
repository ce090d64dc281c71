import { UsageError } from "../../errors.js";
import { readTable } from "../../resources.js";

export type Role = "record" | "text" | "morphemes" | "gloss" | "pos" | "translation";

/** For each role, its markers in lower case, the preferred one first. */
export type Markers = Record<Role, string[]>;

export const MARKERS_EXAMPLE = "--markers text=tx,morphemes=mb,gloss=ge,pos=ps,translation=ft,record=ref";

/** The roles of a bare list of markers, by its length. */
const IN_ORDER: Role[][] = [
  ["morphemes", "gloss"],
  ["morphemes", "gloss", "translation"],
  ["text", "morphemes", "gloss", "translation"],
  ["text", "morphemes", "gloss", "pos", "translation"],
];

/** The usual markers, changed by `text=tx,gloss=ge` or by a list such as `tx,mb,ge,ft`. */
export function markersFrom(option = ""): Markers {
  const usual = readTable("toolbox-markers.tsv").map(([role, names]) => [role, names.split(" ")]);
  const markers = Object.fromEntries(usual) as Markers;
  const roles = Object.keys(markers) as Role[];
  const entries =
    option
      .toLowerCase()
      .replaceAll("\\", "")
      .match(/[^\s,;]+/g) ?? [];
  entries.forEach((entry, i) => {
    const [name, marker] = entry.includes("=") ? entry.split("=") : [IN_ORDER[entries.length - 2]?.[i], entry];
    const role = roles.find((known) => known === name || `${known}s` === name || known === `${name}s`);
    if (!role || !marker) throw new UsageError(`cannot read "${entry}" in --markers: write ${MARKERS_EXAMPLE}`);
    for (const other of roles) markers[other] = markers[other].filter((known) => known !== marker);
    markers[role] = [marker];
  });
  return markers;
}
