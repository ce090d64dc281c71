/** FieldWorks Language Explorer's `.flextext`: texts of paragraphs, phrases, words and morphs, each with its items. */

import { InputError } from "../errors.js";
import { preferredOf } from "../example/metalanguages.js";
import { isPunctuation } from "../gloss/punctuation.js";
import { byFrequency } from "../learn/tally.js";
import { EMPTY_CELL } from "../lines/columns.js";
import { UNSEGMENTED } from "../lines/versions.js";
import { type Attributes, childElements, isElement, textOf, type XmlElement } from "../xigt/model.js";
import { readXmlEvents } from "../xigt/xml-events.js";
import type { ReadContext } from "./format.js";
import {
  bareMorpheme,
  GivenExample,
  type GivenMorpheme,
  type GivenWord,
  isUnfilled,
  joinPunctuation,
  shownLines,
  wordOfMorphemes,
} from "./given.js";
import { languageByTag } from "./language-names.js";
import { oneLine, tokensOf } from "./lines.js";

const CONTAINERS: string[] = ["document", "interlinear-text", "paragraphs", "paragraph", "phrases"];
/** A text names its writing systems and recordings at its end, so its phrases wait for that: this many at most. */
const MOST_WAITING = 5_000;

interface Text {
  items: Item[];
  phrases: { node: XmlElement; line: number }[];
  vernaculars: string[];
  /** The place of each recording, by its GUID. */
  media: Map<string, string>;
}

const newText = (): Text => ({ items: [], phrases: [], vernaculars: [], media: new Map() });

export async function* readExamples(xml: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  let text = newText();
  let hasPhrases = false;
  try {
    for await (const event of readXmlEvents(xml, (name, depth) => depth === 0 || CONTAINERS.includes(name))) {
      if (event.kind === "open" && !CONTAINERS.includes(event.name)) {
        throw new InputError(`expected FLEx's <document>, but found <${event.name}>`, { line: event.line });
      }
      if (event.kind === "open" && event.name === "interlinear-text") {
        yield* examplesOf(text);
        text = newText();
      }
      if (event.kind === "node" && isElement(event.node)) addElement(text, event.node, event.line);
      hasPhrases ||= text.phrases.length > 0;
      if (text.phrases.length >= MOST_WAITING) yield* examplesOf(text);
    }
  } catch (error) {
    // The phrases before a fault are as good as ever.
    yield* examplesOf(text);
    throw error;
  }
  yield* examplesOf(text);
  if (!hasPhrases) context.warn("the FLEx file has no phrases: export it again as FLExText", 1);
}

function addElement(text: Text, node: XmlElement, line: number): void {
  const listed = (): XmlElement["attributes"][] => childElements(node).map(({ attributes }) => attributes);
  if (node.name === "item") text.items.push(toItem(node));
  // Some versions call a phrase <word>.
  else if (node.name === "phrase" || node.name === "word") text.phrases.push({ node, line });
  else if (node.name === "media-files") text.media = new Map(listed().map(({ guid, location }) => [guid, location]));
  else if (node.name === "languages") {
    text.vernaculars = listed().flatMap(({ lang, vernacular }) => (lang && /^(true|1)$/i.test(vernacular) ? lang : []));
  }
}

async function* examplesOf(text: Text): AsyncGenerator<GivenExample> {
  for (const { node, line } of text.phrases.splice(0)) yield await toExample(node, line, text);
}

// The `<item>`s of a FLEx element, each of a type and in a writing system.

interface Item {
  type: string;
  lang: string;
  text: string;
}

/** FLEx keeps a pronunciation and a sound file as further writing systems of a language. */
const NO_SPELLING = /-fonipa|-x-audio/i;

function toItem(item: XmlElement): Item {
  const { type = "", lang = "" } = item.attributes;
  return { type, lang, text: oneLine(textOf(item)) };
}

/** The first that is an orthography, or else the first. */
function orthographyOf<T>(candidates: T[], langOf: (candidate: T) => string): T | undefined {
  return candidates.find((candidate) => !NO_SPELLING.test(langOf(candidate))) ?? candidates[0];
}

/** Those that are not taken are kept as notes. */
class Items {
  rest: Item[];

  /** `vernaculars` are the writing systems that the text declares for its own language, the main one first. */
  constructor(
    parent: XmlElement,
    private readonly vernaculars: string[],
  ) {
    this.rest = childrenNamed(parent, "item")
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

// One phrase, with its words and morphs.

/** FLEx cites a root that never stands alone with a star. */
const BOUND_ROOT = /^\*(?=[^*])/;
/** Its times are in milliseconds, as ours are. */
const RECORDING = { speaker: "speaker", start: "begin-time-offset", end: "end-time-offset" };

/** The writing systems that the text declares, and those that a phrase's forms and glosses turn out to have. */
interface WritingSystems {
  vernaculars: string[];
  forms: string[];
  glosses: string[];
}

const childrenNamed = (parent: XmlElement, ...wanted: string[]): XmlElement[] =>
  childElements(parent).filter(({ name }) => wanted.includes(name));

const partsIn = (container: XmlElement): XmlElement[] => childrenNamed(container, "word", "morph");

async function toExample(phrase: XmlElement, line: number, text: Text): Promise<GivenExample> {
  const { vernaculars } = text;
  const systems: WritingSystems = { vernaculars, forms: [], glosses: [] };
  const items = new Items(phrase, vernaculars);
  const sentence = items.form("txt");
  const translation = items.analysis("gls");
  const analysed = childrenNamed(phrase, "words")
    .flatMap(partsIn)
    .map((word) => toWord(word, systems));
  const words = analysed.length > 0 ? analysed : tokensOf(sentence?.text ?? "").map((form): GivenWord => ({ form }));
  joinPunctuation(words);

  const forms = words.map(({ form, joined }) => (joined ? form : `${form} `));
  const glosses = words.flatMap(({ form, gloss }) => gloss ?? (isPunctuation(form) ? [] : EMPTY_CELL));
  const raw = shownLines(line, {
    L: forms.join("").trim(),
    G: words.some(({ gloss }) => gloss) ? glosses.join(" ").trim() : "",
    T: translation?.text ?? "",
  });
  const example = new GivenExample(raw);
  example.words = words;
  example.translation = translation?.text;
  example.translationLanguage = translation?.lang;
  example.glossLanguage = byFrequency(systems.glosses)[0];
  if (words.length === 0) example.addFault(line, "the phrase has no words");
  if (analysed.length > 0) example.keep(UNSEGMENTED, sentence?.text);
  for (const item of items.rest) example.keepField(item.type, item.text, item.lang);
  for (const [name, value] of Object.entries(phrase.attributes)) example.keepField(name, value);
  for (const [note, attribute] of Object.entries(RECORDING)) example.keep(note, phrase.attributes[attribute]);
  example.keep("media", text.media.get(phrase.attributes["media-file"]));
  for (const item of text.items) example.keepField(item.type, item.text, item.lang);

  const used = byFrequency([...systems.forms, sentence?.lang ?? ""].filter(Boolean));
  // A sentence may begin with a word of another language.
  const own = used.filter((lang) => vernaculars.includes(lang));
  const tag = orthographyOf([own, vernaculars, used].find(({ length }) => length > 0) ?? [], String);
  if (tag) example.language = await languageByTag(tag);
  return example;
}

function toWord(element: XmlElement, systems: WritingSystems): GivenWord {
  const items = new Items(element, systems.vernaculars);
  const written = items.form("txt");
  if (written) systems.forms.push(written.lang);
  const form = (written ?? items.form("punct"))?.text;
  const tag = items.analysis("pos")?.text;
  // A word with several analyses lists the chosen one first.
  const morphs = childrenNamed(element, "morphemes").slice(0, 1).flatMap(partsIn);
  const byParts: GivenWord = morphs.length > 0 ? wordOfMorphs(morphs, systems) : { form: "" };
  const ofWord = byParts.gloss === undefined ? items.analysis("gls") : undefined;
  if (ofWord) systems.glosses.push(ofWord.lang);
  const gloss = byParts.gloss ?? ofWord?.text;
  items.rest = items.rest.filter(({ type, text }) => type !== "gls" || text !== gloss);
  return { ...byParts, form: form ?? byParts.form, gloss, tag: tag ?? byParts.tag, fields: items.fields() };
}

/** `man` and `.PL`. The project sets the mark between them, and may leave it out. */
function joinGloss(parts: string[]): string {
  const joined = (left: string, right: string): string =>
    /[\p{L}\p{N}]$/u.test(left) && /^[\p{L}\p{N}]/u.test(right) ? `${left}.${right}` : left + right;
  return parts.reduce(joined).replace(/^[.:]|[.:]$/g, (mark) => (parts[1] === "" ? "" : mark));
}

function wordOfMorphs(morphs: XmlElement[], systems: WritingSystems): GivenWord {
  const isStem: boolean[] = [];
  let before = "";
  const morphemes = morphs.map((morph, i): GivenMorpheme => {
    const items = new Items(morph, systems.vernaculars);
    const { type = "" } = morph.attributes;
    const listed = (items.form("txt") ?? items.form("cf"))?.text ?? "";
    const written = listed.replace(BOUND_ROOT, "");
    const cited = /^(en)?clitic$/.test(type) ? `=${bareMorpheme(written)}` : written;
    const marks = before + cited.slice(0, 1);
    before = type === "proclitic" ? "=" : cited.slice(-1);
    const form = bareMorpheme(written);
    isStem.push(form === written && !/fix|clitic/.test(type));
    const own = items.analysis("gls");
    if (own) systems.glosses.push(own.lang);
    const [prepended, appended] = [items.addition("glsPrepend", own), items.addition("glsAppend", own)];
    const gloss = joinGloss([prepended, bareMorpheme(own?.text ?? ""), appended]);
    const tag = items.analysis("msa")?.text;
    items.rest = items.rest.filter((item) => item.type !== "cf" || item.text !== listed);
    const fields = /^(root|stem|prefix|suffix|)$/.test(type) ? items.fields() : { type, ...items.fields() };
    return { boundary: i === 0 ? "" : (/[=~]/.exec(marks)?.[0] ?? "-"), form, gloss, tag, fields };
  });
  return wordOfMorphemes(morphemes, isStem);
}
