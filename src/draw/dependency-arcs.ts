/** A dependency tree as arcs over the words, each from a head to its dependent. A long sentence wraps. */
import { ROOT, UNATTACHED, type Word } from "../example/example.js";
import { type DisplayPhrase, type Side, WORDS } from "./display.js";
import { figure, fits, intoRows, path, type Shape, shape } from "./shapes.js";
import { FACES, type Label, label, type Measure } from "./text.js";

const MARGIN = 8;
const WORD_GAP = 16;
const ROW_GAP = 14;
const LEVEL_HEIGHT = 21;
const CORNER = 9;
/** An arc leaves its head this far off centre, clear of the arrow that arrives there. */
const OFFSET = 6;
/** The features of a short word take this much room before they take another line. */
const FEATURES_WIDTH = 72;

interface TreeOptions {
  /** The width to wrap at. */
  room: number;
  /** Puts the tag, lemma and features under each word of the language line, with `blank` for a missing tag. */
  fields?: { blank: string };
}

type Span = [left: number, right: number];

/** Each span lies one level above the highest shorter one that it overlaps. */
export function arcLevels(spans: readonly Span[]): number[] {
  const levels = spans.map(() => 0);
  const length = (i: number): number => spans[i][1] - spans[i][0];
  for (const i of [...spans.keys()].sort((a, b) => length(a) - length(b))) {
    const [left, right] = spans[i];
    levels[i] = 1 + highest(levels.filter((_, j) => spans[j][0] < right && left < spans[j][1]));
  }
  return levels;
}

const highest = (levels: number[]): number => levels.reduce((most, level) => Math.max(most, level), 0);

/** A word and what stands under it, line by line. */
type Stack = Pick<Label, "text" | "face" | "target">[];

function stacksOf(phrase: DisplayPhrase, side: Side, measure: Measure, { fields }: TreeOptions): Stack[] {
  const hasGlosses = phrase[WORDS[side]].some(({ gloss }) => gloss);
  return phrase[WORDS[side]].map(({ text, gloss = "" }, word) => {
    const stack: Stack = [
      { text, face: side === "w" ? "morpheme" : "english", target: { kind: "dependent", side, word } },
    ];
    if (hasGlosses) stack.push({ text: gloss, face: "subgloss" });
    if (!fields || side !== "w") return stack;
    const { tag, upos, lemma, features } = phrase.words[word];
    const add = (field: "tag" | "lemma" | "features", text: string): void =>
      void stack.push({ text, face: field, target: { kind: "dependent", side, word, field } });
    add("tag", tag ?? upos ?? fields.blank);
    add("lemma", lemma);
    const values = features.split("|").filter(Boolean).map(shortFeature);
    const room = Math.max(FEATURES_WIDTH, widthOf(stack, measure));
    for (const line of intoRows(values, (value) => measure(`${value} `, "features"), room))
      add("features", line.join(" "));
    return stack;
  });
}

/** `Case=Erg` → `Erg`, `Number[psor]=Sing` → `psor:Sing`, `Poss=Yes` → `Poss`. */
function shortFeature(pair: string): string {
  const [, name, layer, value = pair] = /^(\w+)(?:\[(\w+)\])?=(.*)/.exec(pair) ?? [];
  return value === "Yes" ? name : layer ? `${layer}:${value}` : value;
}

const widthOf = (stack: Stack, measure: Measure): number =>
  Math.max(16, ...stack.map(({ text, face }) => measure(text, face)));

/** Draws the bare words if the phrase has no such tree. */
export function drawDependencies(phrase: DisplayPhrase, side: Side, measure: Measure, options: TreeOptions): Shape {
  const stacks = stacksOf(phrase, side, measure, options);
  const words = phrase[WORDS[side]];
  const widths = stacks.map((stack) => widthOf(stack, measure));
  const arcRoom = (word: number, head: number): number =>
    words[word].head === head ? measure(words[word].relation, "relation") + 2 * CORNER + OFFSET + 4 : 0;
  // Each word keeps far enough from the one before it for the label of an arc between them.
  const gaps = widths.map((width, i) =>
    i === 0 ? 0 : Math.max(WORD_GAP, Math.max(arcRoom(i, i - 1), arcRoom(i - 1, i)) - (widths[i - 1] + width) / 2),
  );
  const advance = (word: number): number => gaps[word] + widths[word];
  const all = [...words.keys()];
  const { room } = options;
  const total = all.reduce((sum, word) => sum + advance(word), 2 * MARGIN);
  const rows = fits(total, room) ? [all] : intoRows(all, advance, room - 2 * MARGIN);

  const [arcs, texts]: Shape[][] = [[], []];
  let [width, top] = [0, 0];
  for (const row of rows) {
    let right = MARGIN - gaps[row[0]];
    const centres = new Map<number, number>();
    for (const word of row) {
      right += advance(word);
      centres.set(word, right - widths[word] / 2);
    }
    const placed = placeArcs(centres, words, measure, room);
    const floor = top + (placed.length > 0 ? 16 + highest(placed.map(({ level }) => level)) * LEVEL_HEIGHT : 2);
    for (const { word, from, to, level, name, span, isAway } of placed) {
      const [y, target] = [
        floor - 4 - level * LEVEL_HEIGHT,
        { kind: "dependent", side, word, field: "relation" } as const,
      ];
      const arrow = path("arrow", "M", to, floor, "l -3 -7 h 6 z");
      arcs.push({ ...shape("g", { class: "arc" }, [arc(from, to, y, floor, isAway), arrow]), target });
      const x = (span[0] + span[1]) / 2;
      if (name) texts.push(label({ text: name, face: "relation", x, baseline: y + 4, centred: true, target }, measure));
      width = Math.max(width, span[1]);
    }
    for (const [word, x] of centres) {
      let baseline = floor - 1;
      for (const line of stacks[word]) {
        baseline += FACES[line.face].size + 5;
        if (line.text) texts.push(label({ ...line, x, baseline, centred: true }, measure));
      }
      top = Math.max(top, baseline + ROW_GAP);
    }
    width = Math.max(width, right);
  }
  return figure("Dependency tree", width + MARGIN, top - ROW_GAP + 9, [...arcs, ...texts]);
}

interface PlacedArc {
  word: number;
  from: number;
  to: number;
  name: string;
  /** Whether its head is in another row. */
  isAway: boolean;
  span: Span;
  level: number;
}

/** The arcs into one row's words. The root has a stem, and so has a word whose head is in another row, which it names. */
function placeArcs(centres: Map<number, number>, words: Word[], measure: Measure, room: number): PlacedArc[] {
  const arcs = Array.from(centres).flatMap(([word, to]): PlacedArc[] => {
    const { head, relation } = words[word];
    const centre = centres.get(head);
    if (head === UNATTACHED) return [];
    if (centre !== undefined) {
      const from = centre + Math.sign(word - head) * OFFSET;
      const span: Span = [Math.min(from, to), Math.max(from, to)];
      return [{ word, from, to, name: relation, isAway: false, span, level: 0 }];
    }
    const name =
      head === ROOT ? relation || "root" : `${relation} ${head < word ? "↑" : "↓"} ${words[head].text}`.trim();
    const width = measure(name, "relation") + MARGIN;
    const left = Math.max(Math.min(to - width / 2, Math.max(room - MARGIN, to) - width), 0);
    return [{ word, from: to, to, name, isAway: head !== ROOT, span: [left, left + width], level: 0 }];
  });
  const [stems, bows] = [arcs.filter(({ from, to }) => from === to), arcs.filter(({ from, to }) => from !== to)];
  for (const [i, level] of arcLevels(bows.map(({ span }) => span)).entries()) bows[i].level = level;
  for (const stem of stems) {
    const under = arcs.filter(({ span }) => span[0] < stem.span[1] && stem.span[0] < span[1]);
    stem.level = 1 + highest((words[stem.word].head === ROOT ? [...bows, ...under] : under).map(({ level }) => level));
  }
  return arcs;
}

function arc(from: number, to: number, y: number, floor: number, isAway: boolean): Shape {
  if (from === to) return path(isAway ? "line away" : "line", "M", to, y, "V", floor - 6);
  const corner = Math.sign(to - from) * Math.min(CORNER, Math.abs(to - from) / 2);
  const up = ["M", from, floor, "V", y + CORNER, "q", 0, -CORNER, corner, -CORNER];
  return path("line", ...up, "H", to - corner, "q", corner, 0, corner, CORNER, "V", floor - 6);
}
