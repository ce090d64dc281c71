import { parseNameAndCode, resolveLanguage } from "../igt/iso639.js";
import type { Language } from "../igt/language.js";

/** Looks languages up for one input. It remembers, since a search of ISO 639-3 costs more than reading an example. */
export class LanguageNames {
  private readonly known = new Map<string, Language>();

  async resolve(given: string): Promise<Language> {
    const language = this.known.get(given) ?? (await resolveLanguage(given));
    this.known.set(given, language);
    return language;
  }

  /** The language that a heading such as `Turkish (Turkic; Lewis 1967)` or `Pite Saami (sje)` begins with. */
  async inHeading(heading: string): Promise<Language | undefined> {
    const name = heading.split(/[(,:;[]/, 1)[0].trim();
    if (!/^[\p{Lu}\p{Lo}ǀ-ǃ'’]/u.test(name)) return undefined;
    const language = parseNameAndCode(heading) ?? (await this.resolve(name));
    return heading.startsWith(language.name) && /^[a-z]{3}$/.test(language.code) && language.code !== "und"
      ? language
      : undefined;
  }

  /** By a language tag such as `apy` or `tr-Latn`. A private one (`qaa-x-abc`) is kept as the name. */
  async byTag(tag: string): Promise<Language> {
    const language = await this.resolve(tag.split(/[-_]/, 1)[0].toLowerCase());
    return language.code === "und" ? { name: tag, code: "und" } : language;
  }
}

export function isEnglishTag(tag: string | undefined): boolean {
  return /^(en|eng|english)($|[-_])/i.test(tag ?? "");
}
