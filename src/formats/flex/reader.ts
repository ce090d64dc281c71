/** FieldWorks Language Explorer's `.flextext`: texts of paragraphs, phrases, words and morphs, each with its items. */
import { InputError } from "../../errors.js";
import { childElements, isElement, type XmlElement } from "../../xigt/model.js";
import { readXmlEvents } from "../../xigt/xml-events.js";
import type { ReadContext } from "../format.js";
import { type GivenExample, keep } from "../given.js";
import { LanguageNames } from "../language-names.js";
import { type Item, orthographyOf, toItem } from "./items.js";
import { keepItem, toExample } from "./phrase.js";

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
  const languages = new LanguageNames();
  let text = newText();
  let hasPhrases = false;
  try {
    for await (const event of readXmlEvents(xml, (name, depth) => depth === 0 || CONTAINERS.includes(name))) {
      if (event.kind === "open" && !CONTAINERS.includes(event.name)) {
        throw new InputError(`expected FLEx's <document>, but found <${event.name}>`, { line: event.line });
      }
      if (event.kind === "open" && event.name === "interlinear-text") {
        yield* examplesOf(text, languages);
        text = newText();
      }
      if (event.kind === "node" && isElement(event.node)) addElement(text, event.node, event.line);
      hasPhrases ||= text.phrases.length > 0;
      if (text.phrases.length >= MOST_WAITING) yield* examplesOf(text, languages);
    }
  } catch (error) {
    // The phrases before a fault are as good as ever.
    yield* examplesOf(text, languages);
    throw error;
  }
  yield* examplesOf(text, languages);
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

async function* examplesOf(
  { items, phrases, vernaculars, media }: Text,
  languages: LanguageNames,
): AsyncGenerator<GivenExample> {
  for (const { node, line } of phrases.splice(0)) {
    const { example, writingSystems } = toExample(node, line, vernaculars);
    keep(example, "media", media.get(node.attributes["media-file"]));
    for (const item of items) keepItem(example, item);
    // A sentence may begin with a word of another language.
    const used = writingSystems.filter((lang) => vernaculars.includes(lang));
    const candidates = [used, vernaculars, writingSystems].find(({ length }) => length > 0) ?? [];
    const tag = orthographyOf(candidates, String);
    if (tag) example.language = await languages.byTag(tag);
    yield example;
  }
}
