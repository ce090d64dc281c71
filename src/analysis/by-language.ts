import { type Language, languageKey } from "../languages/language.js";

export function describeLanguage({ code, name }: Language): string {
  return name === "" ? code : `${name} (${code})`;
}

/** One tally for each language that a stream holds. */
export class ByLanguage<Tally> {
  private readonly tallies = new Map<string, [Language, Tally]>();
  private readonly create: (language: Language) => Tally;

  constructor(create: (language: Language) => Tally) {
    this.create = create;
  }

  of(language: Language): Tally {
    const key = languageKey(language);
    const entry = this.tallies.get(key) ?? [language, this.create(language)];
    this.tallies.set(key, entry);
    return entry[1];
  }

  /** In the order of their codes. */
  entries(): [Language, Tally][] {
    return [...this.tallies].sort(([first], [second]) => (first < second ? -1 : 1)).map(([, entry]) => entry);
  }
}
