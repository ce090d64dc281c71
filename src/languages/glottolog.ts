/** The names that linguists use, dialects and Glottocodes, from data/glottolog.tsv. */
import { lazy, readTable } from "../resources.js";
import { type Language, UNDETERMINED } from "./language.js";

interface Languoid extends Language {
  glottocode: string;
  /** Its code is that of a wider language, as a dialect's is. */
  sharesCode: boolean;
}

export const GLOTTOCODE = /^[a-z\d]{4}\d{4}$/;
/** What tells like names apart, as in "Ulwa (Papua New Guinea)". */
export const QUALIFIER = / \(.*\)$/;
/** A shorter piece of a compound name is mostly a syllable. */
const SHORTEST_PART = 4;

export const languoids: () => Languoid[] = lazy(() =>
  readTable("glottolog.tsv").map(([glottocode, name, code, mark]) => ({
    glottocode,
    name,
    code: code || UNDETERMINED.code,
    sharesCode: mark !== undefined,
  })),
);

/** Without accents, spaces, hyphens and apostrophes: Rapa Nui is Rapanui. */
const looseKey = (name: string): string =>
  name
    .normalize("NFD")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]|ʼ/gu, "");

/** A key that two languages have names neither. Of a language and its own dialect, it names the language. */
function indexBy(keysOf: (languoid: Languoid) => string[]): () => Map<string, Languoid | undefined> {
  return lazy(() => {
    const index = new Map<string, Languoid | undefined>();
    for (const languoid of languoids()) {
      for (const key of keysOf(languoid)) {
        const rival = index.get(key);
        if (!index.has(key)) index.set(key, languoid);
        else if (rival?.code !== languoid.code) index.set(key, undefined);
        else if (rival.sharesCode) index.set(key, languoid);
      }
    }
    return index;
  });
}

const byGlottocode = indexBy(({ glottocode }) => [glottocode]);
const byCode = indexBy(({ code, sharesCode }) => (sharesCode || code === UNDETERMINED.code ? [] : [code]));
const byName = indexBy(({ name }) => [name.toLowerCase()]);
const byLooseName = indexBy(({ name }) => [looseKey(name), looseKey(name.replace(QUALIFIER, ""))]);
/** Glottolog joins the names of a chain of varieties: Anta-Komnzo-Wára-Wérè-Kémä. */
const byPartOfName = indexBy(({ name }) => {
  const parts = name.split("-");
  const isChain = parts.length > 1 && parts.every((part) => /^\p{Lu}\S+$/u.test(part));
  return isChain ? parts.filter((part) => part.length >= SHORTEST_PART).map(looseKey) : [];
});

/** By its Glottocode or its name. */
export function findLanguoid(given: string): Languoid | undefined {
  if (GLOTTOCODE.test(given)) return byGlottocode().get(given);
  const exact = byName().get(given.toLowerCase());
  const key = looseKey(given);
  if (exact || key === "") return exact;
  return byLooseName().has(key) ? byLooseName().get(key) : byPartOfName().get(key);
}

/** The name decides where it agrees with the code, so that a dialect keeps its own Glottocode. */
export function glottocodeOf({ name, code }: Language): string | undefined {
  const named = name === "" ? undefined : findLanguoid(name);
  return (named?.code === code ? named : byCode().get(code))?.glottocode;
}
