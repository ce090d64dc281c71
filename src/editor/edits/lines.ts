/** Edits of the normalized lines. The words that are cut from a line follow it. */
import { hasSplitClitics } from "../../example/clitics.js";
import {
  type Example,
  type GlossWord,
  isEmptyPhrase,
  type Line,
  type Note,
  newExample,
  newGlossWord,
  newLine,
  newPhrase,
  newWord,
  type Part,
  type Phrase,
  primaryTag,
  TOKEN_LAYERS,
  type Token,
  type Word,
} from "../../example/example.js";
import { addLayer, layerOf } from "../../example/layers.js";
import { addNote, removeNotes, skipReason } from "../../example/notes.js";
import { rearrange } from "../../example/words.js";
import { idMaker } from "../../formats/xigt/revise.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { Enrichment } from "../enrichment.js";
import { type Effect, ensureLayer, existing, isHandMade, type LineEdit, Refusal } from "./edit.js";
import { movedText, refitted } from "./mend-line.js";
import { type NewId, pairAgain, pairWordsInOrder, resegment } from "./morphemes.js";
import { checkedLine } from "./parse-edit.js";

/** A primary tag, then secondary ones: `L`, `L-T`, `T+AC`. */
const ODIN_TAG = /^[LGTMBC](-[LGT])*(\+[A-Z]+)*$/;

/** The layers that are cut from each kind of line. A language line also decides how many phrases there are. */
const CUT_FROM: Partial<Record<string, readonly string[]>> = { L: TOKEN_LAYERS, G: ["gw", "g"], T: ["t", "tw"] };

const layersCutFrom = (tag: string | undefined): string[] =>
  Array.from(primaryTag(tag)).flatMap((kind) => CUT_FROM[kind] ?? []);

/** Whether a phrase has anything of each layer. */
const HOLDS: Record<string, (phrase: Phrase) => unknown> = {
  p: ({ line }) => line,
  w: ({ words }) => words.length,
  m: ({ words }) => words.some(({ morphemes }) => morphemes.length),
  gw: ({ glossWords }) => glossWords.length,
  g: ({ glossWords }) => glossWords.some(({ glosses }) => glosses.length),
  t: ({ translation }) => translation,
  tw: ({ englishWords }) => englishWords.length,
};

/** The sentence as it is ordinarily written, which some inputs have above the segmented line. */
export function editUnsegmented(example: Example, typed: string): Effect {
  const text = checkedLine(typed);
  removeNotes(example, ({ name }) => name === UNSEGMENTED);
  if (text !== "") addNote(example, UNSEGMENTED, text);
  return {};
}

export async function editLine(example: Example, edit: LineEdit, enrichment: Enrichment): Promise<Effect> {
  existing(layerOf(example, "n"), "a normalized line");
  const [tag, text, newId] = [edit.tag.trim().toUpperCase(), checkedLine(edit.text), idMaker(example)];
  if (!ODIN_TAG.test(tag))
    throw new Refusal("A line's tag is L (language), G (gloss), T (translation) or M (other), perhaps as in T+AC.");
  const oldLines = example.normalized;
  const old =
    edit.line === oldLines.length
      ? newLine(newId("n"), "", [], { numbers: oldLines.at(-1)?.numbers ?? "0" })
      : existing(oldLines[edit.line], "a line");
  example.normalized = oldLines.toSpliced(edit.line, 1, ...(text === "" ? [] : [{ ...old, tag, text }]));
  const affected = [...new Set([...layersCutFrom(old.tag), ...layersCutFrom(tag)])];
  const wasSegmented = example.phrases.length > 0 || skipReason(example, "p") !== undefined;
  if (affected.length === 0 || !wasSegmented) return { manual: ["n"] };

  // Where a person or the input chose the words, a retyped line stays in the phrase that it is in.
  const isDrafted = !affected.some((name) => isHandMade(example, name)) && !hasSplitClitics(example);
  const isRetyped = text !== "" && primaryTag(old.tag) === primaryTag(tag);
  const pairs =
    isRetyped && !isDrafted
      ? await retyped(example, oldLines, enrichment)
      : await regrouped(example, enrichment, isDrafted);
  const changed = new Set(pairs.flatMap(([phrase, found]) => refit(example, phrase, found, affected, newId)));
  example.phrases = pairs.map(([phrase]) => phrase).filter((phrase) => !isEmptyPhrase(phrase));
  example.metalanguages = undefined;

  const emptied = affected.filter((name) => !example.phrases.some(HOLDS[name]));
  const discarded = emptied.filter((name) => isHandMade(example, name));
  example.layers = example.layers.filter(({ name }) => !emptied.includes(name));
  for (const name of TOKEN_LAYERS) if (example.phrases.some(HOLDS[name])) ensureLayer(example, name, "segment");
  return { manual: ["n"], changed: [...changed], discarded };
}

/** What the stages make of these lines alone. */
async function segmented({ id, language }: Example, lines: Line[], enrichment: Enrichment): Promise<Example> {
  const trial = newExample(id, {}, language);
  trial.normalized = lines;
  addLayer(trial, "n", "manual");
  await enrichment.enrich(trial, TOKEN_LAYERS);
  return trial;
}

/** A phrase of the example, and the one that the segmenter finds in its place. */
type Pair = [phrase: Phrase, found: Phrase];

/** Each phrase keeps its lines, or the parts that it has of them. */
async function retyped(example: Example, oldLines: Line[], enrichment: Enrichment): Promise<Pair[]> {
  const updated = (line: Line | undefined): Line | undefined => {
    if (!line) return undefined;
    const [was, now] = [oldLines, example.normalized].map((lines) =>
      line.sources.map((source) => lines.find(({ id }) => id === source)?.text).join(" "),
    );
    const start = was.indexOf(line.text);
    return start < 0 ? line : { ...line, text: movedText(was, { start, end: start + line.text.length }, now) };
  };
  const pairs: Pair[] = [];
  for (const phrase of example.phrases) {
    const [line, translation] = [updated(phrase.line), updated(phrase.translation)];
    const glossLine = example.normalized.find(({ id }) => id === phrase.glossLine?.id);
    const lines = Object.entries({ L: line, G: glossLine, T: translation }).flatMap(([tag, given]) =>
      given ? newLine(tag, given.text, [], { tag }) : [],
    );
    const [found = newPhrase()] = (await segmented(example, lines, enrichment)).phrases;
    pairs.push([phrase, { ...found, line, glossLine, translation }]);
  }
  return pairs;
}

const lineIdsOf = ({ line, glossLine, translation }: Phrase): string[] =>
  [line?.sources[0], glossLine?.id, translation?.sources[0]].filter((id) => id !== undefined);

/** The lines form phrases anew. An old phrase goes where the first of its lines does. */
async function regrouped(example: Example, enrichment: Enrichment, isDrafted: boolean): Promise<Pair[]> {
  const trial = await segmented(example, example.normalized, enrichment);
  const stages = enrichment.stages.filter(({ makes }) => makes.includes("w")).map(({ name }) => name);
  // What the segmenter says of unpaired words holds only of its own.
  const isRenewed = ({ name, attributes }: Note): boolean =>
    stages.includes(attributes.stage) && (isDrafted || name === "skipped");
  removeNotes(example, isRenewed);
  example.notes.push(...trial.notes.filter(isRenewed));

  const used = trial.phrases.flatMap(lineIdsOf);
  const spare = new Set(example.phrases);
  const pairs = trial.phrases.map((found): Pair => {
    const isThere = (phrase: Phrase): boolean =>
      lineIdsOf(found).includes(lineIdsOf(phrase).find((id) => used.includes(id)) ?? "");
    const phrase = [...spare].find(isThere) ?? [...spare].find((each) => lineIdsOf(each).length === 0) ?? newPhrase();
    spare.delete(phrase);
    return [phrase, found];
  });
  return [...pairs, ...Array.from(spare, (phrase): Pair => [phrase, newPhrase()])];
}

/** Gives the phrase the `affected` ones of the lines that were found, and fits its words to them. Returns the layers that changed. */
function refit(example: Example, phrase: Phrase, found: Phrase, affected: string[], newId: NewId): string[] {
  const old = { ...phrase };
  const oldTexts = new Map([...old.words, ...old.glossWords].map((word) => [word, word.text]));
  // A line that is not made of normalized ones stays, unless one takes its place.
  const succeed = (was: Line | undefined, now: Line | undefined, layer: string): Line | undefined =>
    now
      ? { ...now, id: was?.id ?? newId(layer), judgment: was?.judgment ?? now.judgment }
      : was?.sources.length
        ? undefined
        : was;
  if (affected.includes("p")) phrase.line = succeed(old.line, found.line, "p");
  if (affected.includes("gw")) phrase.glossLine = found.glossLine;
  if (affected.includes("t")) phrase.translation = succeed(old.translation, found.translation, "t");

  const keepsWords = hasSplitClitics(example) || ["w", "m", "gw", "g"].some((name) => isHandMade(example, name));
  const changed: string[] = [];
  const fit = <T extends Part>(
    layer: string,
    words: T[],
    was: Token | undefined,
    now: Token | undefined,
    segments: Part[],
    make: (id: string, text: string) => T,
  ): T[] => {
    if (was?.text === now?.text) return words;
    changed.push(...({ w: ["p", "w", "m"], gw: ["gw", "g"], tw: ["t", "tw"] }[layer] ?? []));
    const keepsBounds = layer === "tw" ? isHandMade(example, "tw") : keepsWords;
    const before = { line: was?.text ?? words.map(({ text }) => text).join(" "), words };
    return now ? refitted(before, { line: now.text, words: segments }, keepsBounds, () => make(newId(layer), "")) : [];
  };
  const isRespelled = (word: Word | GlossWord): boolean => oldTexts.get(word) !== word.text;
  rearrange(phrase, () => {
    phrase.words = fit("w", old.words, old.line, phrase.line, found.words, newWord);
    phrase.glossWords = fit("gw", old.glossWords, old.glossLine, phrase.glossLine, found.glossWords, newGlossWord);
    phrase.englishWords = fit("tw", old.englishWords, old.translation, phrase.translation, found.englishWords, newWord);
    // Underlying forms, which do not spell their word, outlast a typo in it.
    const words = phrase.words.filter((word) => isRespelled(word) && word.morphemes.every(({ span }) => span));
    resegment(example, words, phrase.glossWords.filter(isRespelled), newId);
  });
  if (!changed.includes("w") && !changed.includes("gw")) return changed;

  const { words, glossWords } = phrase;
  const areAsFound = (own: Token[], theirs: Token[]): boolean =>
    own.length === theirs.length && own.every(({ text }, i) => text === theirs[i].text);
  const hadPairs = old.words.length > 0 && old.glossWords.length > 0;
  if (!(keepsWords && hadPairs) && areAsFound(words, found.words) && areAsFound(glossWords, found.glossWords))
    for (const [i, glossWord] of glossWords.entries()) glossWord.word = found.glossWords[i].word;
  else if (words.length !== old.words.length || glossWords.length !== old.glossWords.length) pairWordsInOrder(phrase);
  pairAgain(phrase, [...words, ...glossWords].filter(isRespelled));
  return changed;
}
