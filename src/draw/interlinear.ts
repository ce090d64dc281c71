/** Tags, words, morphemes and glosses in columns, with lines down to the words of the translation. */
import type { Link } from "../example/example.js";
import { type Column, columnsOf, isSegmented, spell } from "./columns.js";
import type { DisplayPhrase, Tagged, Target } from "./display.js";
import { figure, fits, intoRows, path, type Shape, shape } from "./shapes.js";
import { type Label, label, type Measure } from "./text.js";

const MARGIN = 8;
const WORD_GAP = 24;
const ROW_GAP = 20;
const LINKED_HEIGHT = 19;
const MORPHEME_GAP = 6;
const ENGLISH_GAP = { least: 14, most: 56 };
/** Links in a longer sentence run further sideways, and need more height to stay apart. */
const linkHeight = (words: number): number => Math.min(36 + 4 * words, 130);

type EnglishRows = Record<"english" | "englishTag", number>;
type Rows = EnglishRows & Record<"tag" | "word" | "morpheme" | "gloss", number>;

/** The baseline of each row. A row with nothing in it takes no room. */
function rowsOf(phrase: DisplayPhrase, hasTags: boolean): Rows {
  const tag = hasTags ? 15 : 0;
  const word = tag + (phrase.words.length > 0 ? 25 : 0);
  const morpheme = word + (isSegmented(phrase) ? 26 : 0);
  const gloss = morpheme + (phrase.glossWords.length > 0 ? 24 : 0);
  const english =
    gloss + (phrase.englishWords.length > 0 ? 26 + (gloss > morpheme ? linkHeight(phrase.englishWords.length) : 8) : 0);
  return { tag, word, morpheme, gloss, english, englishTag: english + (english > gloss ? 20 : 0) };
}

/** `noTag` stands where a word has no tag, so that the editor has something to click. */
export function drawInterlinear(phrase: DisplayPhrase, measure: Measure, room: number, noTag = ""): Shape {
  const rows = rowsOf(phrase, noTag !== "" || [...phrase.words, ...phrase.glossWords].some(({ tag }) => tag));
  const labels: Label[] = [];
  let x = MARGIN;
  if (phrase.judgment) {
    labels.push({ text: phrase.judgment, face: "word", x, baseline: rows.word });
    x += measure(phrase.judgment, "word") + MORPHEME_GAP;
  }
  for (const column of columnsOf(phrase)) {
    const set = setColumn(phrase, column, x, rows, measure);
    labels.push(...set);
    x = rightEdge(set, measure) + WORD_GAP;
  }
  const named = (all: Label[]): Label[] =>
    all.map((each) => ({ ...each, text: each.text || noTag })).filter(({ text }) => text !== "");
  labels.push(...setEnglish(phrase, x - WORD_GAP - MARGIN, rows, measure));
  const isWhole = fits(rightEdge(labels, measure) + MARGIN, room);
  const shown = named(isWhole ? labels : wrapped(phrase, rows, measure, room));
  const height = isWhole ? rows.englishTag : shown.reduce((most, { baseline }) => Math.max(most, baseline), 0);
  return figure("Words, glosses and links", rightEdge(shown, measure) + MARGIN, height + MARGIN, [
    ...(isWhole ? drawLinks(phrase.links, labels, rows, measure) : []),
    ...shown.map((each) => label(each, measure)),
  ]);
}

/** The columns in several rows, then the translation's words. Lines cannot join them, so each gloss has its English under it. */
function wrapped(phrase: DisplayPhrase, rows: Rows, measure: Measure, room: number): Label[] {
  const linkRow = rows.gloss + (phrase.links.length > 0 ? LINKED_HEIGHT : 0);
  const columns = columnsOf(phrase).map((column) => setColumn(phrase, column, 0, rows, measure, linkRow));
  if (phrase.judgment) columns.unshift([{ text: phrase.judgment, face: "word", x: 0, baseline: rows.word }]);
  const english = phrase.englishWords.map((_, word) => {
    const [text, tag] = setEnglishWord(phrase, word, 0, { english: 18, englishTag: 35 });
    const x = Math.max(measure(text.text, text.face), measure(tag.text, tag.face)) / 2;
    return [text, tag].map((each) => ({ ...each, x }));
  });
  const labels: Label[] = [];
  let top = 0;
  for (const [blocks, gap, height] of [
    [columns, WORD_GAP, linkRow + ROW_GAP],
    [english, ENGLISH_GAP.least, 35 + ROW_GAP / 2],
  ] as const) {
    const advance = (block: Label[]): number => rightEdge(block, measure) + gap;
    for (const row of intoRows(blocks, advance, room - 2 * MARGIN + gap)) {
      let left = MARGIN;
      for (const block of row) {
        labels.push(...block.map((each) => ({ ...each, x: each.x + left, baseline: each.baseline + top })));
        left += advance(block);
      }
      top += height;
    }
  }
  return labels;
}

function rightEdge(labels: Label[], measure: Measure): number {
  const edge = ({ x, text, face, centred }: Label): number => x + measure(text, face) / (centred ? 2 : 1);
  return labels.reduce((right, each) => Math.max(right, edge(each)), 0);
}

/** With a `linkRow`, the linked English words are set there. */
function setColumn(
  phrase: DisplayPhrase,
  column: Column,
  left: number,
  rows: Rows,
  measure: Measure,
  linkRow?: number,
): Label[] {
  const { word, glossWord, cells } = column;
  const labels: Label[] = [];
  const add = (text: string, face: keyof Rows & Label["face"], x: number, target?: Target): number => {
    labels.push({ text, face, x, baseline: rows[face], target });
    return measure(text, face);
  };
  const [tag = "", glossTag = ""] = [phrase.words[word ?? -1]?.tag, phrase.glossWords[glossWord ?? -1]?.tag];
  if (word !== undefined && (tag || !glossTag)) add(tag, "tag", left, { kind: "tag", side: "w", word });
  else if (glossWord !== undefined) add(glossTag, "tag", left, { kind: "tag", side: "gw", word: glossWord });
  if (word !== undefined) add(phrase.words[word].text, "word", left, { kind: "token", side: "w", word });

  let x = left;
  for (const { morpheme, gloss, links } of cells) {
    let width = 0;
    if (morpheme && word !== undefined && rows.morpheme > rows.word) {
      const part = morpheme.position;
      const target: Target | undefined = part === undefined ? undefined : { kind: "token", side: "w", word, part };
      width = add(spell(morpheme), "morpheme", x, target);
    }
    if (gloss && glossWord !== undefined) {
      const target: Target = { kind: "token", side: "gw", word: glossWord, part: gloss.position };
      width = Math.max(width, add(spell(gloss), "gloss", x, target));
      let used = 0;
      for (const link of linkRow === undefined ? [] : links) {
        const { text } = phrase.englishWords[link.english];
        labels.push({ text, face: "linked", x: x + used, baseline: linkRow ?? 0, target: { kind: "link", link } });
        used += measure(text, "linked") + MORPHEME_GAP;
      }
      width = Math.max(width, used - MORPHEME_GAP);
    }
    x += width + MORPHEME_GAP;
  }
  return labels;
}

/** Spreads the translation towards the width of the columns above it, so that links fall steeply. */
function setEnglish(phrase: DisplayPhrase, above: number, rows: Rows, measure: Measure): Label[] {
  const widths = phrase.englishWords.map(({ text, tag = "" }) =>
    Math.max(measure(text, "english"), measure(tag, "tag")),
  );
  const spare = (above - widths.reduce((sum, width) => sum + width, 0)) / Math.max(widths.length - 1, 1);
  const gap = Math.min(Math.max(spare, ENGLISH_GAP.least), ENGLISH_GAP.most);
  let left = MARGIN;
  return widths.flatMap((width, word) => {
    left += width + gap;
    return setEnglishWord(phrase, word, left - gap - width / 2, rows);
  });
}

function setEnglishWord(phrase: DisplayPhrase, word: number, x: number, rows: EnglishRows): Label[] {
  const [{ text, tag = "" }, place] = [phrase.englishWords[word], { x, centred: true }];
  return [
    { ...place, text, face: "english", baseline: rows.english, target: { kind: "token", side: "tw", word } },
    { ...place, text: tag, face: "tag", baseline: rows.englishTag, target: { kind: "tag", side: "tw", word } },
  ];
}

function drawLinks(links: Link[], labels: Label[], rows: Rows, measure: Measure): Shape[] {
  const labelsOf = (side: Tagged, word: number, part?: number): Label[] =>
    labels.filter(
      ({ target: at }) =>
        at?.kind === "token" && at.side === side && at.word === word && (part === undefined || part === (at.part ?? 0)),
    );
  const [top, bottom] = [rows.gloss + 9, rows.english - 20];
  const bend = (bottom - top) / 4;
  return links.map((link) => {
    const [first] = labelsOf("gw", link.glossWord, link.gloss ?? 0);
    const from = (first.x + rightEdge(labelsOf("gw", link.glossWord, link.gloss), measure)) / 2;
    const to = labelsOf("tw", link.english)[0].x;
    const curve = path("line", "M", from, top, "C", from, top + bend, to, bottom - bend, to, bottom);
    return { ...shape("g", { class: "link" }, [curve]), target: { kind: "link", link } };
  });
}
