/** Makes an example of one FLEx phrase. */

import { isPunctuation, opens } from "../../gloss/punctuation.js";
import { EMPTY_CELL } from "../../lines/columns.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import { childElements, type XmlElement } from "../../xigt/model.js";
import {
  bareMorpheme,
  type GivenExample,
  type GivenMorpheme,
  type GivenWord,
  joinMorphemes,
  keep,
  keepField,
  newGivenExample,
  stemTag,
} from "../given.js";
import { tokensOf } from "../spacing.js";
import { type Item, Items } from "./items.js";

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

export function keepItem(example: GivenExample, { type, lang, text }: Item): void {
  keep(example, "field", text, lang ? { name: type, lang } : { name: type });
}

function partsOf(parent: XmlElement, container: string): XmlElement[] {
  return childElements(parent)
    .filter(({ name }) => name === container)
    .flatMap(childElements)
    .filter(({ name }) => name === "word" || name === "morph");
}

function commonestFirst(tags: string[]): string[] {
  const counts = new Map<string, number>();
  for (const tag of tags) counts.set(tag, (counts.get(tag) ?? 0) + 1);
  return [...counts].sort(([, first], [, second]) => second - first).map(([tag]) => tag);
}

/** `writingSystems` are those of its words, the commonest first. */
export function toExample(
  phrase: XmlElement,
  line: number,
  vernaculars: string[],
): { example: GivenExample; writingSystems: string[] } {
  const systems: WritingSystems = { vernaculars, forms: [], glosses: [] };
  const items = new Items(phrase, vernaculars);
  const sentence = items.form("txt");
  const translation = items.analysis("gls");
  const analysed = partsOf(phrase, "words").map((word) => toWord(word, systems));
  const words = analysed.length > 0 ? analysed : tokensOf(sentence?.text ?? "").map((form): GivenWord => ({ form }));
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
  const example = { ...newGivenExample(raw.filter(({ tag, text }) => text !== "" || tag === "L")), words };
  example.translation = translation?.text;
  example.translationLanguage = translation?.lang;
  example.glossLanguage = commonestFirst(systems.glosses)[0];
  if (words.length === 0) example.faults.push({ line, message: "the phrase has no words" });
  if (analysed.length > 0) keep(example, UNSEGMENTED, sentence?.text);
  for (const item of items.rest) keepItem(example, item);
  for (const [name, value] of Object.entries(phrase.attributes)) keepField(example, name, value);
  for (const [note, attribute] of Object.entries(RECORDING)) keep(example, note, phrase.attributes[attribute]);
  return { example, writingSystems: commonestFirst([...systems.forms, sentence?.lang ?? ""].filter(Boolean)) };
}

function toWord(element: XmlElement, systems: WritingSystems): GivenWord {
  const items = new Items(element, systems.vernaculars);
  const written = items.form("txt");
  if (written) systems.forms.push(written.lang);
  const form = (written ?? items.form("punct"))?.text;
  const tag = items.analysis("pos")?.text;
  // A word with several analyses lists the chosen one first.
  const analysis = childElements(element)
    .filter(({ name }) => name === "morphemes")
    .slice(0, 1);
  const { morphemes, isStem } = toMorphemes(partsOf({ ...element, children: analysis }, "morphemes"), systems);
  const byParts = morphemes.some(({ gloss }) => gloss) ? joinMorphemes(morphemes, "gloss") : undefined;
  const ofWord = byParts === undefined ? items.analysis("gls") : undefined;
  if (ofWord) systems.glosses.push(ofWord.lang);
  const gloss = byParts ?? ofWord?.text;
  items.rest = items.rest.filter(({ type, text }) => type !== "gls" || text !== gloss);
  return {
    form: form ?? joinMorphemes(morphemes, "form"),
    gloss,
    morphemes: morphemes.length > 0 ? morphemes : undefined,
    tag: tag ?? stemTag(morphemes, isStem),
    fields: items.fields(),
  };
}

/** `man` and `.PL`. The project sets the mark between them, and may leave it out. */
function joinGloss(parts: string[]): string {
  const joined = (left: string, right: string): string =>
    /[\p{L}\p{N}]$/u.test(left) && /^[\p{L}\p{N}]/u.test(right) ? `${left}.${right}` : left + right;
  return parts.reduce(joined).replace(/^[.:]|[.:]$/g, (mark) => (parts[1] === "" ? "" : mark));
}

function toMorphemes(morphs: XmlElement[], systems: WritingSystems): { morphemes: GivenMorpheme[]; isStem: boolean[] } {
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
  return { morphemes, isStem };
}
