/** Makes whichever of the tiers p, w, m, gw, g, t and tw are missing, from those that are there. */

import { isPunctuation, type PlacedWord, splitWords } from "../../src/igt/columns.js";
import { tokenizeEnglish } from "../../src/igt/english.js";
import { splitMorphemes } from "../../src/igt/leipzig.js";
import type { GlossWord, Phrase, Token, Word } from "../../src/igt/structures.js";
import { addItem, newTier } from "../../src/igt/tiers.js";
import type { IgtView } from "../../src/igt/view.js";
import type { StageContext } from "../../src/pipeline/stage.js";
import { firstId, spanWriter } from "../../src/xigt/expression.js";
import type { Attributes, Igt, Tier } from "../../src/xigt/model.js";
import { type ExampleLines, examplesOfPhrases, glossLineTier, normalizedExamples } from "./examples.js";
import { pairByCount, pairWords } from "./pairing.js";

interface Range {
  start: number;
  end: number;
}

/** A phrase as it grows, with the lines that it is made from. */
interface Draft extends Omit<Phrase, "englishWords"> {
  lines: ExampleLines;
}

export function segmentIgt(_igt: Igt, context: StageContext): Tier[] {
  return new Segmenter(context).run();
}

class Segmenter {
  private readonly context: StageContext;
  private readonly view: IgtView;
  private readonly made = new Map<string, Tier>();
  private readonly drafts: Draft[];

  constructor(context: StageContext) {
    this.context = context;
    this.view = context.view;
    this.drafts = draftsOf(context.view);
  }

  run(): Tier[] {
    const noLanguage = "no language line";
    const noGloss = "no gloss line";
    const noTranslation = "no translation line";
    this.make("p", "phrases", noLanguage, this.addPhrases);
    this.make("w", "words", noLanguage, this.addWords);
    this.make("m", "morphemes", noLanguage, this.addMorphemes);
    this.make("gw", "glosses", noGloss, this.addGlossWords);
    this.make("g", "glosses", noGloss, this.addGlosses);
    this.make("t", "translations", noTranslation, this.addTranslations);
    this.make("tw", "words", noTranslation, this.addEnglishWords);
    return [...this.made.values()];
  }

  private make(role: string, type: string, reasonIfEmpty: string, fill: (tier: Tier) => void): void {
    if (this.view.tier(role)) return;
    const tier = newTier(this.view.igt, role, type);
    fill.call(this, tier);
    if (tier.items.length > 0) this.made.set(role, tier);
    else this.context.skip([role], reasonIfEmpty);
  }

  /** Makes `attribute` of `tier` name the tier of a role, if there is one. */
  private refer(tier: Tier, attribute: string, role: string): void {
    const target = this.made.get(role) ?? this.view.tier(role);
    if (target) tier.attributes[attribute] = target.id;
  }

  private addPhrases(tier: Tier): void {
    for (const draft of this.drafts) {
      const { language } = draft.lines;
      if (language) {
        this.refer(tier, "content", "n");
        const { id } = addItem(tier, defined({ content: language.id, judgment: language.judgment }));
        draft.line = { id, text: language.text };
      } else if (draft.words.length > 0) {
        const text = draft.words.map((word) => word.text).join(" ");
        draft.line = { id: addItem(tier, {}, text).id, text };
      }
    }
  }

  private addWords(tier: Tier): void {
    this.refer(tier, "segmentation", "p");
    for (const draft of this.drafts) {
      if (!draft.line) continue;
      const span = spanWriter(draft.line.id, draft.line.text);
      draft.words = splitWords(draft.line.text).map(({ text, start, end }) => ({
        id: addItem(tier, { segmentation: span(start, end) }).id,
        text,
        morphemes: [],
      }));
    }
  }

  private addMorphemes(tier: Tier): void {
    this.refer(tier, "segmentation", "w");
    let number = 0;
    for (const word of this.drafts.flatMap(({ words }) => words)) {
      number++;
      if (word.id === "") continue;
      const span = spanWriter(word.id, word.text);
      word.morphemes = orWhole(splitMorphemes(word.text), word).map(({ start, end }, i) => {
        const id = `${tier.id}${number}.${i + 1}`;
        tier.items.push({ id, attributes: { segmentation: span(start, end) } });
        return { id, text: word.text.slice(start, end) };
      });
    }
  }

  private addGlossWords(tier: Tier): void {
    this.refer(tier, "alignment", "w");
    const fromNormalized = this.drafts.some(({ lines }) => lines.gloss);
    const lineTier = fromNormalized ? this.view.tier("n") : glossLineTier(this.view);
    if (!lineTier) {
      this.joinGlosses(tier);
      return;
    }
    tier.attributes.content = lineTier.id;
    const byPhrase = new Map(lineTier.items.map((item) => [firstId(item.attributes.alignment), item]));
    for (const draft of this.drafts) {
      const item = fromNormalized ? undefined : byPhrase.get(draft.line?.id);
      const line = item ? { id: item.id, text: this.view.text(lineTier, item) } : draft.lines.gloss;
      if (line) this.splitGlossLine(tier, draft, line);
    }
  }

  private splitGlossLine(tier: Tier, draft: Draft, line: Token): void {
    const glosses = splitWords(line.text);
    const wordOf = this.pair(draft, glosses);
    const span = spanWriter(line.id, line.text);
    draft.glossWords = glosses.map(({ text, start, end }, i) => {
      const word = wordOf[i];
      const content = span(start, end);
      const { id } = addItem(tier, word === undefined ? { content } : { alignment: draft.words[word].id, content });
      return { id, text, glosses: [], word };
    });
  }

  private pair({ line, words }: Draft, glosses: PlacedWord[]): (number | undefined)[] {
    if (!line || words.length === 0) return [];
    const placed = splitWords(line.text);
    // Another tool's words may not be those that spaces part, and then they have no columns.
    const hasColumns = placed.length === words.length && placed.every(({ text }, i) => text === words[i].text);
    const { wordOf, method } = hasColumns
      ? pairWords(placed, glosses)
      : { wordOf: pairByCount(textsOf(words), textsOf(glosses)) ?? [], method: "count" };

    const paired = new Set(wordOf);
    const bare = words.filter(({ text }, i) => !paired.has(i) && !isPunctuation(text));
    const spare = glosses.filter(({ text }, i) => wordOf[i] === undefined && !isPunctuation(text));
    const attributes = { phrase: line.id };
    if (!wordOf.some((word) => word !== undefined)) {
      this.context.warn(
        `the words and glosses of ${line.id} are left unpaired: ${bare.length} against ${spare.length}, in no clear columns`,
      );
    } else if (method === "column") this.context.note("pairing", "by column", attributes);
    if (bare.length > 0) this.context.note("unpaired-words", textsOf(bare).join(" "), attributes);
    if (spare.length > 0) this.context.note("unpaired-glosses", textsOf(spare).join(" "), attributes);
    return wordOf;
  }

  /** With no gloss line, a word's gloss is spelled from the glosses of its morphemes. */
  private joinGlosses(tier: Tier): void {
    const glosses = this.view.tier("g");
    if (!glosses) return;
    const glossOf = new Map<string | undefined, string>();
    for (const item of glosses.items) {
      const glossed = firstId(item.attributes.alignment);
      const text = this.view.text(glosses, item);
      glossOf.set(glossed, glossOf.has(glossed) ? `${glossOf.get(glossed)}.${text}` : text);
    }
    for (const word of this.drafts.flatMap(({ words }) => words)) {
      const text = glossOf.get(word.id) ?? word.morphemes.flatMap(({ id }) => glossOf.get(id) ?? []).join("-");
      if (text !== "" && word.id !== "") addItem(tier, { alignment: word.id }, text);
    }
  }

  private addGlosses(tier: Tier): void {
    this.refer(tier, "alignment", "m");
    this.refer(tier, "content", "gw");
    let number = 0;
    for (const { words, glossWords } of this.drafts) {
      const glossWordCounts = new Array<number>(words.length).fill(0);
      for (const { word } of glossWords) if (word !== undefined) glossWordCounts[word]++;
      for (const glossWord of glossWords) {
        const position = glossWord.word;
        const word = position === undefined ? undefined : words[position];
        const isShared = position !== undefined && glossWordCounts[position] > 1;
        addGlossesOf(tier, ++number, glossWord, isShared && word?.morphemes.length !== 1 ? undefined : word);
      }
    }
  }

  private addTranslations(tier: Tier): void {
    this.refer(tier, "alignment", "p");
    this.refer(tier, "content", "n");
    for (const draft of this.drafts) {
      const { translation } = draft.lines;
      if (!translation) continue;
      const { id } = addItem(tier, defined({ alignment: draft.line?.id, content: translation.id }));
      draft.translation = { id, text: translation.text };
    }
  }

  private addEnglishWords(tier: Tier): void {
    this.refer(tier, "segmentation", "t");
    for (const { translation } of this.drafts) {
      if (!translation?.id) continue;
      const span = spanWriter(translation.id, translation.text);
      for (const { start, end } of tokenizeEnglish(translation.text)) addItem(tier, { segmentation: span(start, end) });
    }
  }
}

function draftsOf(view: IgtView): Draft[] {
  const examples = normalizedExamples(view);
  const phrases = view.tier("p");
  const lines = phrases ? examplesOfPhrases(phrases.items, examples) : examples;
  const known = view.phrases;
  return Array.from({ length: Math.max(lines.length, known.length) }, (_, i) => ({
    lines: lines[i] ?? {},
    line: known[i]?.line?.id ? known[i].line : undefined,
    words: known[i]?.words.map((word) => ({ ...word })) ?? [],
    glossWords: known[i]?.glossWords ?? [],
    translation: known[i]?.translation,
  }));
}

/** Morphemes and glosses pair one to one (Leipzig rule 2). A word that is not segmented takes all its glosses. */
function addGlossesOf(tier: Tier, number: number, glossWord: GlossWord, word: Word | undefined): void {
  if (glossWord.id === "") return;
  const parts = orWhole(splitMorphemes(glossWord.text), glossWord);
  const morphemes = word?.morphemes ?? [];
  const span = spanWriter(glossWord.id, glossWord.text);
  parts.forEach(({ start, end }, i) => {
    const morpheme = morphemes.length === parts.length ? morphemes[i] : morphemes.length === 1 && morphemes[0];
    const content = span(start, end);
    tier.items.push({
      id: `${tier.id}${number}.${i + 1}`,
      attributes: morpheme ? { alignment: morpheme.id, content } : { content },
    });
  });
}

const orWhole = (parts: readonly Range[], { text }: Token): readonly Range[] =>
  parts.length > 0 ? parts : [{ start: 0, end: text.length }];

const textsOf = (tokens: { text: string }[]): string[] => tokens.map(({ text }) => text);

function defined(attributes: Record<string, string | undefined>): Attributes {
  const kept: Attributes = {};
  for (const name in attributes) if (attributes[name] !== undefined) kept[name] = attributes[name];
  return kept;
}
