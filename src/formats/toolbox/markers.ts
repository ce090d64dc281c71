import { UsageError } from "../../errors.js";
import { listedMetalanguage } from "../../languages/metalanguages.js";
import type { RecordingNote } from "../../lines/versions.js";
import { readTable } from "../../resources.js";

/** The lines that stand in columns. */
const ALIGNED = ["text", "morphemes", "gloss", "pos", "lemma"] as const;
export type AlignedRole = (typeof ALIGNED)[number];
export type Role = AlignedRole | RecordingNote | "record" | "translation";

export const isAligned = (role: Role | undefined): role is AlignedRole => ALIGNED.includes(role as AlignedRole);
export const isSentence = (role: Role | undefined): boolean => role === "text" || role === "morphemes";

export const MARKERS_EXAMPLE = "--markers text=tx,morphemes=mb,gloss=ge,pos=ps,translation=ft,record=ref";

/** The roles of a bare list of markers, by its length. */
export const ROLES_IN_ORDER: Role[][] = [
  ["morphemes", "gloss"],
  ["morphemes", "gloss", "translation"],
  ["text", "morphemes", "gloss", "translation"],
  ["text", "morphemes", "gloss", "pos", "translation"],
];

/** `tln-es`, `ft_fr`, `txn-practical`: a marker, and the language or spelling of its line. */
const QUALIFIED = /^([a-z]+)[-_]([a-z][a-z-]+)$/;

/** `tx@Ana`, as ELAN names a speaker's tier, is the marker `tx`. */
export const withoutSpeaker = (marker: string): string => marker.split("@", 1)[0];

/** What each marker of one file means. Markers are in lower case. */
export class Markers {
  /** The roles that `--markers` gave, which nothing in the file changes. */
  readonly named = new Set<Role>();
  /** For each role its markers, the preferred one first. */
  private readonly lists: Map<Role, string[]>;

  /** The usual markers of `table`, changed by `text=tx,gloss=ge` or by a list such as `tx,mb,ge,ft`. */
  constructor(table: string, option = "") {
    this.lists = new Map(readTable(table).map(([role, names = ""]) => [role as Role, names.split(" ")]));
    const plain = option.toLowerCase().replaceAll("\\", "");
    const entries = plain.match(/[^\s,;]+/g) ?? [];
    entries.forEach((entry, i) => {
      const [name, marker] = entry.includes("=") ? entry.split("=") : [ROLES_IN_ORDER[entries.length - 2]?.[i], entry];
      const role = [...this.lists.keys()].find((known) => [known, `${known}s`].includes(name) || known === `${name}s`);
      if (!role || !marker) throw new UsageError(`cannot read "${entry}" in --markers: write ${MARKERS_EXAMPLE}`);
      this.lists.set(role, []);
      this.assign(marker, role);
      this.named.add(role);
    });
  }

  roleOf(marker: string): Role | undefined {
    const name = withoutSpeaker(marker);
    const own = this.listing(marker) ?? this.listing(name);
    if (own) return own;
    const [, base, qualifier] = QUALIFIED.exec(name) ?? [];
    const role = base ? this.listing(base) : undefined;
    if (role === "gloss" || role === "translation") return isLanguageTag(qualifier) ? role : undefined;
    return isSentence(role) && qualifier !== "id" ? role : undefined;
  }

  /** The language that the marker of a gloss or a translation names. */
  languageOf(marker: string): string | undefined {
    const qualifier = QUALIFIED.exec(withoutSpeaker(marker))?.[2];
    return qualifier && isLanguageTag(qualifier) ? qualifier : undefined;
  }

  /** Markers of one role, the preferred one first. */
  inOrder(role: Role, markers: string[]): string[] {
    const list = this.lists.get(role) ?? [];
    const rank = (marker: string): number => {
      const name = withoutSpeaker(marker);
      return list.indexOf([marker, name].find((own) => list.includes(own)) ?? QUALIFIED.exec(name)?.[1] ?? "");
    };
    return markers.toSorted((first, second) => rank(first) - rank(second));
  }

  /** Makes a marker the preferred one of a role, or with no role, an ordinary field. */
  assign(marker: string, role: Role | undefined): void {
    for (const [other, list] of this.lists) {
      this.lists.set(other, [...(other === role ? [marker] : []), ...list.filter((known) => known !== marker)]);
    }
  }

  private listing(marker: string): Role | undefined {
    for (const [role, list] of this.lists) if (list.includes(marker)) return role;
    return undefined;
  }
}

/** `ft_lit` is no Lithuanian, nor `ge_old` Mochi, so a longer code must be that of a common language of glosses. */
const isLanguageTag = (qualifier: string): boolean =>
  /^[a-z]{2}(?:-|$)/.test(qualifier) || (qualifier !== "lit" && listedMetalanguage(qualifier) !== undefined);
