/** Edits of many IGT at once, each one step of the history: a value for many words, and the meanings of grams. */

import { type GramEntry, GramInventory } from "../analysis/gram-inventory.js";
import { bareForm } from "../analysis/lexicon.js";
import { displayOf } from "../draw/display-of.js";
import { isChecked } from "../example/layers.js";
import { GramTable, gramsOf } from "../example/own-grams.js";
import { asUpos } from "../example/tags.js";
import type { GramDefinition } from "../gloss/grams/definition.js";
import { inPlainCapitals } from "../gloss/leipzig.js";
import { groupBy } from "../learn/tally.js";
import type { Entry } from "./corpus/entry.js";
import type { Hit } from "./corpus/search-box.js";
import { fold, type Summary, sentencesIn, UNREADABLE } from "./corpus/summary.js";
import { checkedFeatures, checkedLabel, checkedLemma, existing } from "./edits/edit.js";
import type { BulkRequest, Edit } from "./edits/kinds.js";
import { paced } from "./job.js";
import type { BulkChange, BulkOutcome, BulkPreview } from "./protocol.js";
import type { Workspace } from "./workspace.js";

const PREVIEWED = 200;

async function hitsOf(workspace: Workspace, { scope }: BulkRequest, signal: AbortSignal): Promise<Map<number, Hit[]>> {
  const { catalogue, history } = workspace;
  await catalogue.complete();
  if ("query" in scope) return catalogue.hits(scope.query, scope.filter, signal);
  const { languageKey } = existing(history.current.entries[scope.index]?.summary, "an example");
  const gloss = bareForm(scope.gloss);
  const glossedSo = (summary: Summary): Hit[] =>
    sentencesIn(summary).flatMap(({ words }, phrase) =>
      words.flatMap((word, i): Hit[] => (gloss !== "" && bareForm(word.gloss) === gloss ? [[phrase, i]] : [])),
    );
  return catalogue.matching((summary) => (summary.languageKey === languageKey ? glossedSo(summary) : []), signal);
}

/** Features are added to those that a word has, since hits differ in the others. `Case=` takes one away. */
function valueFor(old: string, { field, value }: BulkRequest): string {
  if (field === "tag")
    return asUpos(value) === value.trim().toUpperCase() ? value.trim().toUpperCase() : checkedLabel(value);
  if (field === "lemma") return checkedLemma(value);
  if (value.trim() === "_") return "";
  const given = value.split(/[\s|]+/);
  const names = given.map((pair) => `${pair.split("=")[0].toLowerCase()}=`);
  const kept = old.split("|").filter((pair) => !names.some((name) => pair.toLowerCase().startsWith(name)));
  return checkedFeatures([...kept, ...given.filter((pair) => !pair.endsWith("="))].join("|"));
}

type Change = BulkChange & { entry: Entry; phrase: number; word: number };

/** Every hit with its old and new value. One that is checked, or pinned to another value, is `corrected`. */
async function changesOf(workspace: Workspace, request: BulkRequest, signal: AbortSignal): Promise<Change[]> {
  const hits = await hitsOf(workspace, request, signal);
  const { entries } = workspace.history.current;
  const changes: Change[] = [];
  for await (const [index, found] of paced(hits, signal)) {
    if (found.length === 0) continue;
    const entry = entries[index];
    const example = await entry.example();
    const { phrases } = displayOf(example);
    for (const [phrase, position] of found) {
      const word = phrases[phrase].words[position];
      const old = (request.field === "tag" ? word.upos : word[request.field]) ?? "";
      const value = valueFor(old, request);
      const corrected = isChecked(example) || word.corrections?.[request.field] !== undefined;
      if (corrected && old === value) continue;
      changes.push({ entry, index, phrase, word: position, form: word.text, gloss: word.gloss, old, value, corrected });
    }
  }
  return changes;
}

export async function previewBulk(
  workspace: Workspace,
  request: BulkRequest,
  signal: AbortSignal,
): Promise<BulkPreview> {
  const all = await changesOf(workspace, request, signal);
  const made = all.filter(({ corrected }) => !corrected || request.overrules);
  const differing = made.filter(({ old, value }) => old !== value);
  return {
    words: made.length,
    differing: differing.length,
    examples: new Set(made.map(({ index }) => index)).size,
    corrected: all.filter(({ corrected }) => corrected).length,
    changes: [...differing, ...made.filter(({ old, value }) => old === value)]
      .slice(0, PREVIEWED)
      .map(({ index, form, gloss, old, value, corrected }) => ({ index, form, gloss, old, value, corrected })),
  };
}

/** A word that has the value already is pinned too, so that it keeps it. */
export async function applyBulk(workspace: Workspace, request: BulkRequest, signal: AbortSignal): Promise<BulkOutcome> {
  const { field: kind, overrules } = request;
  const made = (await changesOf(workspace, request, signal)).filter(({ corrected }) => !corrected || overrules);
  const editOf = ({ phrase, word, value }: Change): Edit =>
    kind === "tag" ? { kind, over: "w", phrase, word, label: value } : { kind, phrase, word, text: value };
  const edits = new Map<Entry, Edit[]>();
  for (const [entry, own] of groupBy(made, ({ entry }) => entry)) edits.set(entry, own.map(editOf));
  return workspace.editMany(edits, signal);
}

export async function gramsIn({ catalogue, history }: Workspace, signal: AbortSignal): Promise<GramEntry[]> {
  await catalogue.complete();
  const inventory = new GramInventory();
  for await (const { summary = UNREADABLE } of paced(history.current.entries, signal)) {
    const glosses = sentencesIn(summary).flatMap(({ glossLine }) => glossLine);
    inventory.addGlosses(summary.id, glosses, summary.grams);
  }
  return inventory.entries();
}

/** Gives the definitions to every IGT whose glosses use them. */
export async function defineGrams(
  workspace: Workspace,
  definitions: GramDefinition[],
  signal: AbortSignal,
): Promise<BulkOutcome> {
  await workspace.catalogue.complete();
  const spellings = definitions.map(({ gram }) => fold(inPlainCapitals(gram)));
  const edits = new Map<Entry, Edit[]>();
  for await (const entry of paced(workspace.history.current.entries, signal)) {
    const glosses = sentencesIn(entry.summary ?? UNREADABLE).flatMap(({ glossLine }) => glossLine);
    const line = fold(inPlainCapitals(glosses.join(" ")));
    if (!spellings.some((spelling) => line.includes(spelling))) continue;
    const example = await entry.example();
    const before = JSON.stringify(gramsOf(example));
    new GramTable(definitions).addTo(example);
    if (JSON.stringify(gramsOf(example)) !== before) edits.set(entry, [{ kind: "grams", definitions }]);
  }
  return workspace.editMany(edits, signal);
}
