/** The `<item>`s of a FLEx element, each of a type and in a writing system. */
import { preferredOf } from "../../example/metalanguages.js";
import { type Attributes, childElements, textOf, type XmlElement } from "../../xigt/model.js";
import { isUnfilled } from "../given.js";
import { oneLine } from "../spacing.js";

export interface Item {
  type: string;
  lang: string;
  text: string;
}

/** FLEx keeps a pronunciation and a sound file as further writing systems of a language. */
const NO_SPELLING = /-fonipa|-x-audio/i;

export function toItem(item: XmlElement): Item {
  const { type = "", lang = "" } = item.attributes;
  return { type, lang, text: oneLine(textOf(item)) };
}

/** The first that is an orthography, or else the first. */
export function orthographyOf<T>(candidates: T[], langOf: (candidate: T) => string): T | undefined {
  return candidates.find((candidate) => !NO_SPELLING.test(langOf(candidate))) ?? candidates[0];
}

/** Those that are not taken are kept as notes. */
export class Items {
  rest: Item[];

  /** `vernaculars` are the writing systems that the text declares for its own language, the main one first. */
  constructor(
    parent: XmlElement,
    private readonly vernaculars: string[],
  ) {
    this.rest = childElements(parent)
      .filter(({ name }) => name === "item")
      .map(toItem)
      .filter(({ text }) => text !== "" && !isUnfilled(text));
  }

  /** A form in the main writing system. */
  form(type: string): Item | undefined {
    const forms = this.ofType(type);
    const declared = this.vernaculars.flatMap((lang) => forms.filter((item) => item.lang === lang));
    return this.take(orthographyOf(declared.length > 0 ? declared : forms, ({ lang }) => lang));
  }

  /** An analysis, in English if it is given in several languages. */
  analysis(type: string): Item | undefined {
    const all = this.ofType(type);
    if (all.length < 2) return this.take(all[0]);
    const foreign = all.filter(({ lang }) => !this.vernaculars.includes(lang));
    return this.take(preferredOf(foreign.length > 0 ? foreign : all, ({ lang }) => lang));
  }

  /** What FLEx adds to the gloss of an irregularly inflected form, in that gloss's language. */
  addition(type: "glsPrepend" | "glsAppend", gloss: Item | undefined): string {
    const own = this.ofType(type).filter(({ lang }) => lang === gloss?.lang);
    return (own.length > 0 ? own : [this.analysis(type)]).map((item) => this.take(item)?.text ?? "").join("");
  }

  fields(): Attributes | undefined {
    const name = ({ type, lang }: Item): string =>
      `${type}-${lang}`.replace(/[^\w-]/g, "_").replace(/^[\d-]|^xml/i, "_$&");
    return this.rest.length > 0 ? Object.fromEntries(this.rest.map((item) => [name(item), item.text])) : undefined;
  }

  private ofType(type: string): Item[] {
    return this.rest.filter((item) => item.type === type);
  }

  private take(item: Item | undefined): Item | undefined {
    if (item) this.rest = this.rest.filter((other) => other !== item);
    return item;
  }
}
