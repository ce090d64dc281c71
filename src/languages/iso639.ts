import { lazy, readTable } from "../resources.js";
import { findLanguoid, GLOTTOCODE } from "./glottolog.js";
import { type Language, UNDETERMINED } from "./language.js";

/** `Korean (kor)` → its name and code. */
export function parseNameAndCode(text: string): Language | undefined {
  const trimmed = text.trim();
  const open = trimmed.lastIndexOf("(");
  const code = /^\(\s*([\w?-]+(?::[\w-]+)*)\s*\)$/.exec(trimmed.slice(Math.max(open, 0)))?.[1];
  const name = trimmed.slice(0, open).trim();
  const languoid = code && GLOTTOCODE.test(code) ? findLanguoid(code) : undefined;
  if (languoid) return { name: name || languoid.name, code: languoid.code };
  return code && (code.length <= 3 || code.includes(":")) ? { name, code: code.toLowerCase() } : undefined;
}

type IsoTable = readonly { name: string; iso6393: string; iso6391?: string }[];

let isoIndex: Map<string, Language>[] | undefined;

/** By name in lower case, and by code. */
function indexOf(table: IsoTable): Map<string, Language>[] {
  const [byName, byCode] = [new Map<string, Language>(), new Map<string, Language>()];
  for (const { name, iso6393: code, iso6391 = code } of table.toReversed()) {
    const language = { name, code };
    byName.set(name.toLowerCase().replace(" (macrolanguage)", ""), language);
    byCode.set(code, language).set(iso6391, language);
  }
  return [byName, byCode];
}

const otherNames = lazy(() => {
  const rows = readTable("language-names.tsv");
  return new Map(rows.flatMap(([code, ...names]) => names.map((name) => [name.toLowerCase(), code])));
});

/** Takes `Korean (kor)`, `Korean`, `kor`, `ko` or `kore1280`, and Glottolog's names. An unknown name gets the code `und`. */
export async function resolveLanguage(given: string): Promise<Language> {
  // The table costs tens of milliseconds, and most inputs carry their own codes.
  return parseNameAndCode(given) ?? lookUpLanguage(given, (await import("iso-639-3")).iso6393);
}

/** The same for a name or a code alone, where the package iso-639-3 is loaded. */
export function lookUpLanguage(given: string, table: IsoTable): Language {
  const text = given.trim();
  const key = text.toLowerCase();
  isoIndex ??= indexOf(table);
  const [byName, byCode] = isoIndex.map((index) => index.get(key));
  // Some names are other languages' codes (Ewe, Yao), so the letter case decides.
  const found = text === key ? (byCode ?? byName) : (byName ?? byCode);
  if (found) return { ...found };
  // A starred name covers several languages, so it matches nothing here.
  const other = otherNames().get(key);
  if (other) return { name: text, code: other };
  const languoid = /^[a-z]{0,3}$/.test(text) ? undefined : findLanguoid(text);
  const isSpelledAlike = languoid && (languoid.name.toLowerCase() === key || languoid.glottocode === key);
  return { name: isSpelledAlike ? languoid.name : text, code: (languoid ?? UNDETERMINED).code };
}
