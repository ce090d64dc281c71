/** FieldWorks Language Explorer's `.flextext`: texts of paragraphs, phrases, words and morphs, each with its items. */
import { InputError } from "../errors.js";
import { isPunctuation, opens } from "../igt/punctuation.js";
import { type Attributes, childElements, isElement, textOf, type XmlElement } from "../xigt/model.js";
import { readXmlEvents } from "../xigt/xml-events.js";
import {
  type Example,
  type ExampleMorpheme,
  type ExampleWord,
  keep,
  keepField,
  newExample,
  UNSEGMENTED,
} from "./example.js";
import { EMPTY_CELL, joinMorphemes } from "./example-tiers.js";
import type { ReadContext } from "./format.js";
import { isEnglishTag, LanguageNames } from "./language-names.js";
import { bareMorpheme, stemTag } from "./morphemes.js";
import { oneLine, tokensOf } from "./spacing.js";

const CONTAINERS: string[] = ["document", "interlinear-text", "paragraphs", "paragraph", "phrases"];
/** What FLEx shows where the analysis is not filled in. */
const UNFILLED = /^(\*\*\*|<Not Sure>)$/;

interface Item {
  type: string;
  lang: string;
  text: string;
}

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<Example> {
  const languages = new LanguageNames();
  let textItems: Item[] = [];
  let phrases = 0;
  let warned = false;
  for await (const event of readXmlEvents(text, (name, depth) => depth === 0 || CONTAINERS.includes(name))) {
    if (event.kind === "open" && !CONTAINERS.includes(event.name)) {
      throw new InputError(`expected FLEx's <document>, but found <${event.name}>`, { line: event.line });
    }
    if (event.kind === "open" && event.name === "interlinear-text") textItems = [];
    if (event.kind !== "node" || !isElement(event.node)) continue;
    const { node, line } = event;
    if (node.name === "item") textItems.push(toItem(node));
    // Some versions call a phrase <word>.
    if (node.name !== "phrase" && node.name !== "word") continue;
    phrases++;
    const { example, vernacular, translatedInto } = toExample(node, line);
    for (const item of textItems) keepItem(example, item);
    if (vernacular) example.language = await languages.byTag(vernacular);
    if (translatedInto && !isEnglishTag(translatedInto) && !warned) {
      context.warn(`a translation is in "${translatedInto}": links and trees need English ones`, line);
      warned = true;
    }
    yield example;
  }
  if (phrases === 0) context.warn("the FLEx file has no phrases: export it again as FLExText", 1);
}

function toItem(item: XmlElement): Item {
  const { type = "", lang = "" } = item.attributes;
  return { type, lang, text: oneLine(textOf(item)) };
}

function keepItem(example: Example, { type, lang, text }: Item): void {
  keep(example, "field", text, lang ? { name: type, lang } : { name: type });
}

/** An element's items. Those that are not taken are kept as notes. */
class Items {
  rest: Item[];

  constructor(parent: XmlElement) {
    this.rest = childElements(parent)
      .filter(({ name }) => name === "item")
      .map(toItem)
      .filter(({ text }) => text !== "" && !UNFILLED.test(text));
  }

  /** A form in the first writing system. */
  form(type: string): Item | undefined {
    return this.take(this.rest.find((item) => item.type === type));
  }

  /** An analysis, in English if it is given in several languages. */
  analysis(type: string): Item | undefined {
    return this.take(this.rest.find((item) => item.type === type && isEnglishTag(item.lang))) ?? this.form(type);
  }

  fields(): Attributes | undefined {
    const name = ({ type, lang }: Item): string =>
      `${type}-${lang}`.replace(/[^\w-]/g, "_").replace(/^[\d-]|^xml/i, "_$&");
    return this.rest.length > 0 ? Object.fromEntries(this.rest.map((item) => [name(item), item.text])) : undefined;
  }

  private take(item: Item | undefined): Item | undefined {
    if (item) this.rest = this.rest.filter((other) => other !== item);
    return item;
  }
}

function partsOf(parent: XmlElement, container: string): XmlElement[] {
  return childElements(parent)
    .filter(({ name }) => name === container)
    .flatMap(childElements)
    .filter(({ name }) => name === "word" || name === "morph");
}

function toExample(
  phrase: XmlElement,
  line: number,
): { example: Example; vernacular?: string; translatedInto?: string } {
  const items = new Items(phrase);
  const sentence = items.form("txt");
  const translation = items.analysis("gls");
  const elements = partsOf(phrase, "words");
  const analysed = elements.map(toWord);
  const words = analysed.length > 0 ? analysed : tokensOf(sentence?.text ?? "").map((form): ExampleWord => ({ form }));
  words.forEach((word, i) => {
    const next = words[i + 1]?.form ?? "";
    word.joined = opens(word.form) || (isPunctuation(next) && !opens(next) && !/^["—–-]/.test(next));
  });

  // XML has no lines of its own, so the raw tier holds the lines that FLEx shows.
  const glosses = words.flatMap(({ form, gloss }) => gloss ?? (isPunctuation(form) ? [] : EMPTY_CELL));
  const lines = {
    L: words.map(({ form, joined }) => (joined ? form : `${form} `)).join(""),
    G: words.some(({ gloss }) => gloss) ? glosses.join(" ") : "",
    T: translation?.text ?? "",
  };
  const raw = Object.entries(lines).map(([tag, text]) => ({ line, tag, text: text.trim() }));
  const example = { ...newExample(raw.filter(({ tag, text }) => text !== "" || tag === "L")), words };
  example.translation = translation?.text;
  if (words.length === 0) example.faults.push({ line, message: "the phrase has no words" });
  if (analysed.length > 0) keep(example, UNSEGMENTED, sentence?.text);
  for (const item of items.rest) keepItem(example, item);
  for (const [name, value] of Object.entries(phrase.attributes)) keepField(example, name, value);
  const vernacular = elements.map((word) => new Items(word).form("txt")).find(Boolean) ?? sentence;
  return { example, vernacular: vernacular?.lang, translatedInto: translation?.lang };
}

function toWord(element: XmlElement): ExampleWord {
  const items = new Items(element);
  const form = (items.form("txt") ?? items.form("punct"))?.text;
  const tag = items.analysis("pos")?.text;
  // A word with several analyses lists the chosen one first.
  const analysis = childElements(element)
    .filter(({ name }) => name === "morphemes")
    .slice(0, 1);
  const { morphemes, isStem } = toMorphemes(partsOf({ ...element, children: analysis }, "morphemes"));
  const byParts = morphemes.some(({ gloss }) => gloss) ? joinMorphemes(morphemes, "gloss") : undefined;
  const gloss = byParts ?? items.analysis("gls")?.text;
  items.rest = items.rest.filter(({ type, text }) => type !== "gls" || text !== gloss);
  return {
    form: form ?? joinMorphemes(morphemes, "form"),
    gloss,
    morphemes: morphemes.length > 0 ? morphemes : undefined,
    tag: tag ?? stemTag(morphemes, isStem),
    fields: items.fields(),
  };
}

function toMorphemes(morphs: XmlElement[]): { morphemes: ExampleMorpheme[]; isStem: boolean[] } {
  const isStem: boolean[] = [];
  let before = "";
  const morphemes = morphs.map((morph, i): ExampleMorpheme => {
    const items = new Items(morph);
    const { type = "" } = morph.attributes;
    const written = (items.form("txt") ?? items.form("cf"))?.text ?? "";
    const cited = /^(en)?clitic$/.test(type) ? `=${bareMorpheme(written)}` : written;
    const marks = before + cited.slice(0, 1);
    before = type === "proclitic" ? "=" : cited.slice(-1);
    const form = bareMorpheme(written);
    isStem.push(form === written && !/fix|clitic/.test(type));
    const gloss = bareMorpheme(items.analysis("gls")?.text ?? "");
    const tag = items.analysis("msa")?.text;
    items.rest = items.rest.filter((item) => item.type !== "cf" || item.text !== written);
    const fields = /^(root|stem|prefix|suffix|)$/.test(type) ? items.fields() : { type, ...items.fields() };
    return { boundary: i === 0 ? "" : (/[=~]/.exec(marks)?.[0] ?? "-"), form, gloss, tag, fields };
  });
  return { morphemes, isStem };
}
