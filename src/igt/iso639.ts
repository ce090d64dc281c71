import { readTable } from "../resources.js";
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

/** Takes `Korean (kor)`, `Korean`, `kor`, `ko` or `kore1280`, and Glottolog's names. An unknown name gets the code `und`. */
export async function resolveLanguage(given: string): Promise<Language> {
  const both = parseNameAndCode(given);
  if (both) return both;
  // The table costs tens of milliseconds, and most inputs carry their own codes.
  const { iso6393 } = await import("iso-639-3");
  const text = given.trim();
  const key = text.toLowerCase();
  const byName = iso6393.find(({ name }) => name.toLowerCase().replace(/ \(macrolanguage\)$/, "") === key);
  const byCode = iso6393.find((language) => language.iso6393 === key || language.iso6391 === key);
  // Some names are other languages' codes (Ewe, Yao), so the letter case decides.
  const found = text === key ? (byCode ?? byName) : (byName ?? byCode);
  if (found) return { name: found.name, code: found.iso6393 };
  // A starred name covers several languages, so it matches nothing here.
  const other = readTable("language-names.tsv").find(([, ...names]) =>
    names.some((name) => name.toLowerCase() === key),
  );
  if (other) return { name: text, code: other[0] };
  const languoid = /^[a-z]{0,3}$/.test(text) ? undefined : findLanguoid(text);
  const isSpelledAlike = languoid && (languoid.name.toLowerCase() === key || languoid.glottocode === key);
  return { name: isSpelledAlike ? languoid.name : text, code: (languoid ?? UNDETERMINED).code };
}
