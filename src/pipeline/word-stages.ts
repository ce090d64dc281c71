/**
 * A plugin that reads and sets words directly. It works on a copy of the example, from which its values are checked and
 * taken over, so that it can neither damage the example nor replace a person's work.
 */

import type { Example, Link, Phrase, WordLink } from "../example/example.js";
import { isAbove, ROOT, UNATTACHED } from "../example/example.js";
import { addLayer, authorOf, guess, isChecked, isTrusted, layerOf, outranks } from "../example/layers.js";
import { rounded, setTree, treeOf } from "../example/words.js";
import type { Attributes } from "../xigt/model.js";
import type { ExampleStage, StageOptions, StagePlan, StageReport, Step, StepReport } from "./stage.js";

export type WordStep = (example: Example, report: StageReport) => void;

export interface WordStage extends Omit<StagePlan, "makes"> {
  /** Layers of tags, dependencies or links that it makes where they are missing. */
  makes?: string[];
  /** Such layers of other stages, or `lemmas` or `features`, in which it revises the program's guesses. */
  changes?: string[];
  /** Called once in each thread, when the first example needs the stage. */
  prepare(options: StageOptions): WordStep | Promise<WordStep>;
}

interface Column {
  /** The column's values in a phrase, for seeing whether they have changed. */
  read(phrase: Phrase): unknown;
  /** Checks the values of `from`, and returns the function that sets them in `to`. */
  take(from: Phrase, to: Phrase, example: Example): () => void;
}

function checkedText(value: unknown, what: string): string | undefined {
  if (value === undefined || typeof value === "string") return value;
  throw new Error(`a ${what} must be a string`);
}

function checkedConfidence(value: unknown): number | undefined {
  if (value === undefined) return undefined;
  if (typeof value === "number" && value >= 0 && value <= 1) return rounded(value);
  throw new Error("a confidence must be a number from 0 to 1");
}

const isPosition = (value: number, { length }: unknown[]): boolean =>
  Number.isInteger(value) && value >= 0 && value < length;

const ofWords = (line: "words" | "englishWords", field: "tag" | "lemma" | "features"): Column => ({
  read: (phrase) => phrase[line].map((word) => word[field]),
  take(from, to, example): () => void {
    const values = from[line].map((word) => checkedText(word[field], field));
    const confidences = from[line].map(({ tagConfidence }) => checkedConfidence(tagConfidence));
    return () =>
      to[line].forEach((word, i) => {
        const isTaken = outranks(authorOf(example, word, field, line === "words" ? "w" : "tw"), "program");
        if (word[field] === values[i] || (isTaken && word[field] !== undefined)) return;
        guess(word, field, values[i]);
        // The confidence of another stage's tag says nothing of this one.
        if (field === "tag") word.tagConfidence = confidences[i] === word.tagConfidence ? undefined : confidences[i];
      });
  },
});

const glossTags: Column = {
  read: ({ glossWords }) => glossWords.map(({ tag }) => tag),
  take(from, to): () => void {
    const tags = from.glossWords.map(({ tag }) => checkedText(tag, "tag"));
    return () => {
      for (const [i, word] of to.glossWords.entries()) word.tag = word.corrections?.tag ?? tags[i];
    };
  },
};

const ofTree = (line: "words" | "englishWords"): Column => ({
  read: (phrase) => treeOf(phrase[line]),
  take(from, to): () => void {
    const words = to[line];
    const labels = words.map(
      ({ corrections }, i) => corrections?.relation ?? checkedText(from[line][i].relation, "relation") ?? "",
    );
    const heads = words.map(() => UNATTACHED);
    for (const [i, { corrections }] of words.entries()) {
      const head = corrections?.head ?? from[line][i].head;
      if (head !== ROOT && head !== UNATTACHED && !isPosition(head, words))
        throw new Error("a head must be a word's position, or -1");
      if (isAbove(heads, i, head)) throw new Error("its heads make a cycle");
      heads[i] = head;
    }
    const confidences = from[line].map(({ headConfidence }) => checkedConfidence(headConfidence));
    return () => {
      for (const [i, word] of words.entries()) {
        if (word.head !== heads[i])
          word.headConfidence = confidences[i] === word.headConfidence ? undefined : confidences[i];
      }
      setTree(words, { heads, labels });
    };
  },
});

const links: Column = {
  read: (phrase) => phrase.links.map(({ english, glossWord, gloss }) => [english, glossWord, gloss]),
  take(from, to): () => void {
    const isPinned = ({ glossWord }: Link): boolean => to.glossWords[glossWord].corrections?.links !== undefined;
    const given = from.links.map(({ english, glossWord, gloss, confidence }): WordLink => {
      const isValid = isPosition(english, to.englishWords) && isPosition(glossWord, to.glossWords);
      if (!isValid || (gloss !== undefined && !isPosition(gloss, to.glossWords[glossWord].glosses)))
        throw new Error("a link must have the positions of an English word and of a gloss word");
      const same = to.links.find(
        (old) => old.english === english && old.glossWord === glossWord && old.gloss === gloss,
      );
      return same ?? { english, glossWord, gloss, confidence: checkedConfidence(confidence) };
    });
    const pinned = to.glossWords.flatMap(({ corrections }, glossWord) =>
      (corrections?.links ?? []).map(
        (english) =>
          to.links.find((old) => old.english === english && old.glossWord === glossWord) ?? { english, glossWord },
      ),
    );
    return () => {
      to.links = [...given.filter((link) => !isPinned(link)), ...pinned];
    };
  },
};

const COLUMNS: Record<string, Column> = {
  "tw-pos": ofWords("englishWords", "tag"),
  "tw-ds": ofTree("englishWords"),
  a: links,
  "gw-pos": glossTags,
  "w-pos": ofWords("words", "tag"),
  "w-ds": ofTree("words"),
  lemmas: ofWords("words", "lemma"),
  features: ofWords("words", "features"),
};

/** What a stage on words may list in `changes`. In `makes`, all but the last two. */
export const WORD_COLUMNS: string[] = Object.keys(COLUMNS);

export function onWords(stage: WordStage): ExampleStage {
  return {
    ...stage,
    makes: stage.makes ?? [],
    async prepare(options): Promise<Step> {
      const step = await stage.prepare(options);
      return (example, report) => {
        const copy = structuredClone({
          ...example,
          stored: undefined,
          layers: example.layers.map(({ stored: _, ...layer }) => layer),
        });
        refusePromise(step(copy, guardedReport(report)));
        takeOver(stage, copy, example, report);
      };
    },
  };
}

/** Nothing is set until all has been checked. */
function takeOver(
  { name, makes = [], changes = [] }: WordStage,
  copy: Example,
  example: Example,
  report: StepReport,
): void {
  const differs = (read: Column["read"]): boolean =>
    JSON.stringify(copy.phrases.map(read)) !== JSON.stringify(example.phrases.map(read));
  if (
    differs(({ words, glossWords, englishWords }) =>
      [words, glossWords, englishWords].map((line) => line.map(({ text }) => text)),
    )
  )
    throw new Error("it may set the words' values, but not add, remove or respell words");
  const changed = WORD_COLUMNS.filter((column) => differs(COLUMNS[column].read));
  const undeclared = changed.find((column) => !makes.includes(column) && !changes.includes(column));
  if (undeclared) throw new Error(`it changed ${undeclared}, which its \`changes\` does not list`);

  const isOpen = (column: string): boolean => {
    if (column === "lemmas" || column === "features") return !isChecked(example);
    return layerOf(example, column) ? changes.includes(column) && !isTrusted(example, column) : makes.includes(column);
  };
  const open = changed.filter(isOpen);
  const setters = open.flatMap((column) =>
    example.phrases.map((phrase, i) => COLUMNS[column].take(copy.phrases[i], phrase, example)),
  );
  for (const set of setters) set();
  for (const column of open) {
    example.isRevised = true;
    const layer = layerOf(example, column);
    if (column === "lemmas" || column === "features") report.noteGuesses(column, { method: name });
    else if (layer) layer.provenance = { date: "", source: "intent", method: name };
    else addLayer(example, column, name);
  }
}

export function refusePromise(returned: unknown): void {
  if (!(returned instanceof Promise)) return;
  returned.catch(() => {});
  throw new Error("it returned a promise: only `load` may be async, or `prepare`");
}

const XML_NAME = /^[A-Za-z_][\w.:-]*$/;

/** What a plugin says must be valid XML too. */
export function guardedReport(report: StageReport): StageReport {
  return {
    skip: (tiers, reason) => report.skip([tiers].flat(), String(reason)),
    warn: (message) => report.warn(String(message)),
    note: (name, text, attributes) => report.note(checkedName(name), String(text), checkedAttributes(attributes)),
  };
}

export function checkedAttributes(attributes: Attributes = {}, fields: string[] = []): Attributes {
  const entries = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const misplaced = entries.find(([name]) => fields.includes(name));
  if (misplaced) throw new Error(`\`${misplaced[0]}\` is a field of its own, and not one of the \`attributes\``);
  return Object.fromEntries(entries.map(([name, value]) => [checkedName(name), String(value)]));
}

export function checkedName(name: unknown): string {
  if (typeof name === "string" && XML_NAME.test(name)) return name;
  throw new Error(`"${name}" cannot name an XML element or attribute`);
}
