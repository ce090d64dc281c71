/** A metalanguage is the language of glosses or of a translation. Each is known by its shortest BCP 47 code: `fr`, `tpi`. */
import { UsageError } from "../errors.js";
import { lazy, readTable } from "../resources.js";

/** BCP 47 codes, such as `en` and `fr`; `und` for a language that is only known not to be English. */
export interface Metalanguages {
  glosses: string;
  translation: string;
}

export const ENGLISH = "en";
/** Not English, and not known either. */
export const UNKNOWN = "und";

/** Those besides English that have a dictionary. */
export const TRANSLATED = ["es", "fr", "pt", "ru", "de"] as const;
export type Translated = (typeof TRANSLATED)[number];

export function isTranslated(code: string): code is Translated {
  return (TRANSLATED as readonly string[]).includes(code);
}

export function hasDictionary(code: string): boolean {
  return code === ENGLISH || isTranslated(code);
}

type ListedMetalanguage = Record<"code" | "iso6393" | "glottocode" | "name", string>;

const listed = lazy(() => {
  const byName = new Map<string, ListedMetalanguage>();
  for (const [code, iso6393, glottocode, name, others] of readTable("metalanguages.tsv")) {
    const language = { code, iso6393, glottocode, name };
    for (const key of [code, iso6393, glottocode, name.toLowerCase(), ...others.split(" ")]) byName.set(key, language);
  }
  return byName;
});

export function listedMetalanguage(codeOrName: string): ListedMetalanguage | undefined {
  return listed().get(codeOrName.toLowerCase());
}

/** The language of a tag such as `pt-BR` or `rus_Cyrl`. Private-use codes (`qaa`…`qtz`) name none. */
const LANGUAGE_SUBTAG = /^(?!q[a-t][a-z])([a-z]{2,3})(?:[-_][\w-]*)?$/i;

const displayNames = lazy(() => new Intl.DisplayNames([ENGLISH], { type: "language", fallback: "code" }));

/** The languages that have a two-letter code, by their English names in lower case. */
const majorLanguages = lazy(() => {
  const letters = [..."abcdefghijklmnopqrstuvwxyz"];
  const codes = letters.flatMap((first) => letters.map((second) => first + second));
  return new Map(codes.map((code) => [displayNames().of(code)?.toLowerCase(), code]));
});

/** `pt-BR`, `por`, `Portuguese` → `pt`; `ind` → `id`. Absent if `given` is neither a code nor a well-known name. */
export function metalanguageCode(given: string): string | undefined {
  const text = given.trim().normalize().toLowerCase();
  if (text === "") return undefined;
  if (text === UNKNOWN) return UNKNOWN;
  const subtag = LANGUAGE_SUBTAG.exec(text)?.[1];
  const listed = listedMetalanguage(subtag ?? text);
  if (listed) return listed.code;
  const code = subtag ?? majorLanguages().get(text);
  return code && new Intl.Locale(code).language;
}

/** In English; the code itself for a language that has no well-known name. */
export function metalanguageName(code: string): string {
  if (code === UNKNOWN) return "an unknown language";
  return listedMetalanguage(code)?.name ?? displayNames().of(code) ?? code;
}

export function isWellKnown(code: string): boolean {
  return metalanguageName(code) !== code;
}

/** Reads the value of `--gloss-language`: `es` names the glosses' language, and `es,en` the translation's too. */
export function parseGlossLanguage(value: string): { glosses: string; translation?: string } {
  const codes = value.split(",").map(metalanguageCode);
  const [glosses, translation] = codes;
  if (!glosses || codes.length > 2 || codes.includes(undefined)) {
    throw new UsageError(
      `"${value}" names no gloss language: give a code or a name, such as es or Spanish, or two, as in es,en`,
    );
  }
  return { glosses, translation };
}
