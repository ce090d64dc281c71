/** Edits of the normalized lines. The words that are cut from a line follow it. */
import { hasSplitClitics } from "../../example/clitics.js";
import type { Example, GlossWord, Line, Note, Phrase, Token, Word } from "../../example/example.js";
import {
  isEmptyPhrase,
  newExample,
  newGlossWord,
  newLine,
  newPhrase,
  newWord,
  primaryTag,
  TOKEN_LAYERS,
} from "../../example/example.js";
import { addLayer, isHandMade, layerOf } from "../../example/layers.js";
import { addNote, removeNotes, skipReason } from "../../example/notes.js";
import { rearrange } from "../../example/words.js";
import { idMaker } from "../../formats/xigt/revise.js";
import { UNSEGMENTED } from "../../lines/versions.js";
import type { Enrichment } from "../enrichment.js";
import { checkedLine, type Effect, ensureLayer, existing, Refusal } from "./edit.js";
import type { EditOf } from "./kinds.js";
import { movedText, refitted } from "./mend-line.js";
import { type NewId, pairAgain, pairWordsInOrder, resegment, watchSpellings } from "./morphemes.js";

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

export async function editLine(example: Example, edit: EditOf<"line">, enrichment: Enrichment): Promise<Effect> {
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
  if (!enrichment.stages.some(({ makes }) => makes.includes("w")))
    throw new Refusal("The words cannot follow their line, because the server skips the stage that makes them.");

  // Where a person or the input chose the words, a retyped line stays in the phrase that it is in.
  const isDrafted = !affected.some((name) => isHandMade(example, name)) && !hasSplitClitics(example);
  const isRetyped = text !== "" && primaryTag(old.tag) === primaryTag(tag);
  const pairs =
    isRetyped && !isDrafted
      ? await samePhrases(example, oldLines, enrichment)
      : await regroupedPhrases(example, enrichment, isDrafted);
  const keepsWords = !isDrafted || ["w", "m"].some((name) => isHandMade(example, name));
  const corrected = LINES.filter(({ words }) =>
    example.phrases.some((phrase) => phrase[words].some((word) => word.corrections)),
  );
  const changed = pairs.flatMap((pair) => {
    const before = { ...pair[0] };
    takeLines(...pair, affected, newId);
    return fitWords(example, before, pair, keepsWords, newId);
  });
  example.phrases = pairs.map(([phrase]) => phrase).filter((phrase) => !isEmptyPhrase(phrase));
  example.metalanguages = undefined;

  const emptied = affected.filter((name) => !example.phrases.some(HOLDS[name]));
  const discarded = emptied.filter(
    (name) => isHandMade(example, name) || corrected.some(({ layer }) => layer === name),
  );
  example.layers = example.layers.filter(({ name }) => !emptied.includes(name));
  for (const name of TOKEN_LAYERS) if (example.phrases.some(HOLDS[name])) ensureLayer(example, name, "segment");
  return { manual: ["n"], changed, discarded };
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
async function samePhrases(example: Example, oldLines: Line[], enrichment: Enrichment): Promise<Pair[]> {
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
async function regroupedPhrases(example: Example, enrichment: Enrichment, isDrafted: boolean): Promise<Pair[]> {
  const trial = await segmented(example, example.normalized, enrichment);
  const stages = enrichment.stages.filter(({ makes }) => makes.includes("w")).map(({ name }) => name);
  const isRenewed = ({ name, attributes }: Note): boolean =>
    stages.includes(attributes.stage) && (isDrafted || name === "skipped");
  removeNotes(example, isRenewed);
  // What the segmenter says of unpaired words holds only of its own.
  const areItsWords = !isHandMade(example, "w") && !isHandMade(example, "gw");
  example.notes.push(...trial.notes.filter((note) => isRenewed(note) && (areItsWords || note.name === "skipped")));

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

/** Gives the phrase the lines that were found, of those that the edit affects. Each keeps the id that it had. */
function takeLines(phrase: Phrase, found: Phrase, affected: string[], newId: NewId): void {
  if (affected.includes("gw")) phrase.glossLine = found.glossLine;
  for (const [layer, field] of [
    ["p", "line"],
    ["t", "translation"],
  ] as const) {
    const [was, now] = [phrase[field], found[field]];
    if (!affected.includes(layer)) continue;
    if (now) phrase[field] = { ...now, id: was?.id ?? newId(layer), judgment: was?.judgment ?? now.judgment };
    // One that another tool did not make from the normalized lines stays.
    else if (was?.sources.length) phrase[field] = undefined;
  }
}

/** Each line of a phrase, the words that are cut from it, and the layers that change with it. */
const LINES = [
  { line: "line", words: "words", layer: "w", make: newWord, changes: ["p", "w", "m"] },
  { line: "glossLine", words: "glossWords", layer: "gw", make: newGlossWord, changes: ["gw", "g"] },
  { line: "translation", words: "englishWords", layer: "tw", make: newWord, changes: ["t", "tw"] },
] as const;

/** Fits the phrase's words to those of its lines that differ from `old`'s. Returns the layers that this changes. */
function fitWords(example: Example, old: Phrase, [phrase, found]: Pair, keepsWords: boolean, newId: NewId): string[] {
  const isRespelled = watchSpellings(old);
  const retyped = LINES.filter(({ line }) => old[line]?.text !== phrase[line]?.text);
  rearrange(phrase, () => {
    for (const { line, words, layer, make } of retyped) {
      const was = { line: old[line]?.text ?? textOf(old[words]), words: old[words] as (Word | GlossWord)[] };
      const now = { line: phrase[line]?.text ?? "", words: found[words] };
      const keepsBounds = layer === "tw" ? isHandMade(example, "tw") : keepsWords;
      Object.assign(phrase, { [words]: now.line ? refitted(was, now, keepsBounds, () => make(newId(layer), "")) : [] });
    }
    // Underlying forms, which do not spell their word, outlast a typo in it.
    const isTypo = phrase.words.length === old.words.length;
    const keepsForms = ({ morphemes }: Word): boolean => isTypo && morphemes.some(({ span }) => !span);
    const words = phrase.words.filter((word) => isRespelled(word) && !keepsForms(word));
    resegment(example, words, phrase.glossWords.filter(isRespelled), newId);
  });
  if (retyped.some(({ layer }) => layer !== "tw")) {
    const { words, glossWords } = phrase;
    const keepsPairs = keepsWords && old.words.length > 0 && old.glossWords.length > 0;
    const areAsFound = textOf(words) === textOf(found.words) && textOf(glossWords) === textOf(found.glossWords);
    if (areAsFound && !keepsPairs) for (const [i, each] of glossWords.entries()) each.word = found.glossWords[i].word;
    else if (words.length !== old.words.length || glossWords.length !== old.glossWords.length) pairWordsInOrder(phrase);
    pairAgain(phrase, isRespelled);
  }
  return retyped.flatMap(({ changes }) => changes);
}

/** With tabs between the words, since a merged word may hold a space. */
const textOf = (words: Token[]): string => words.map(({ text }) => text).join("\t");
