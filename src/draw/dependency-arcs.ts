/** A dependency tree as arcs over the words, each from a head to its dependent. */
import { type Dependencies, ROOT, UNATTACHED } from "../igt/structures.js";
import { type DisplayPhrase, glossesOf, type Side, wordsOf } from "./display.js";
import { figure, path, type Shape, shape } from "./shapes.js";
import { label, type Measure } from "./text.js";

const MARGIN = 8;
const WORD_GAP = 16;
const LEVEL_HEIGHT = 21;
const CORNER = 9;
/** An arc leaves its head this far off centre, clear of the arrow that arrives there. */
const OFFSET = 6;

/** Each arc lies one level above the highest shorter arc that it overlaps. A word with no head has level 0. */
export function arcLevels(heads: readonly number[]): number[] {
  const levels = heads.map(() => 0);
  const highestAfter = heads.map(() => 0);
  const length = (word: number): number => Math.abs(heads[word] - word);
  const dependents = [...heads.keys()].filter((word) => heads[word] >= 0).sort((a, b) => length(a) - length(b));
  for (const word of dependents) {
    const [from, to] = [Math.min(word, heads[word]), Math.max(word, heads[word])];
    levels[word] = 1 + highest(highestAfter.slice(from, to));
    highestAfter.fill(levels[word], from, to);
  }
  return levels;
}

const highest = (levels: number[]): number => levels.reduce((most, level) => Math.max(most, level), 0);

/** The middle of each word, far enough from its neighbour for the label of an arc between them. */
function centresOf(widths: number[], { heads, labels }: Dependencies, measure: Measure): number[] {
  const room = (word: number, head: number): number =>
    heads[word] === head ? measure(labels[word], "relation") + 2 * CORNER + OFFSET + 4 : 0;
  let x = MARGIN;
  return widths.map((width, i) => {
    x += i === 0 ? width / 2 : Math.max((widths[i - 1] + width) / 2 + WORD_GAP, room(i, i - 1), room(i - 1, i));
    return x;
  });
}

/** Draws the bare words if the phrase has no such tree. */
export function drawDependencies(phrase: DisplayPhrase, side: Side, measure: Measure): Shape {
  const words = wordsOf(phrase, side);
  const glosses = glossesOf(phrase, side);
  const tree = phrase.dependencies[side] ?? { heads: words.map(() => UNATTACHED), labels: words.map(() => "") };
  const face = side === "w" ? "morpheme" : "english";
  const widths = words.map(({ text }, i) => Math.max(measure(text, face), measure(glosses[i] ?? "", "subgloss"), 16));
  const centres = centresOf(widths, tree, measure);
  const levels = arcLevels(tree.heads);
  const top = 12;
  const floor = phrase.dependencies[side] ? top + (highest(levels) + 1) * LEVEL_HEIGHT : 2;

  const arcs: Shape[] = [];
  const texts: Shape[] = [];
  words.forEach(({ text }, word) => {
    const x = centres[word];
    const centred = true;
    texts.push(
      label({ text, face, x, baseline: floor + 20, centred, target: { kind: "dependent", side, word } }, measure),
    );
    if (glosses[word]) {
      texts.push(label({ text: glosses[word], face: "subgloss", x, baseline: floor + 39, centred }, measure));
    }
    const head = tree.heads[word];
    if (head === UNATTACHED) return;
    const from = head === ROOT ? x : centres[head] + Math.sign(word - head) * OFFSET;
    const y = head === ROOT ? top : floor - 4 - levels[word] * LEVEL_HEIGHT;
    const target = { kind: "relation", side, word } as const;
    const arrow = path("arrow", "M", x, floor, "l -3 -7 h 6 z");
    arcs.push({ ...shape("g", { class: "arc" }, [arc(from, x, y, floor), arrow]), target });
    const name = tree.labels[word] || (head === ROOT ? "root" : "");
    if (name) {
      texts.push(label({ text: name, face: "relation", x: (from + x) / 2, baseline: y + 4, centred, target }, measure));
    }
  });
  const width = (centres.at(-1) ?? 0) + (widths.at(-1) ?? 0) / 2 + MARGIN;
  return figure("Dependency tree", width, floor + (glosses.some(Boolean) ? 47 : 29), [...arcs, ...texts]);
}

function arc(from: number, to: number, y: number, floor: number): Shape {
  if (from === to) return path("line", "M", to, y, "V", floor - 5);
  const turn = Math.sign(to - from) * CORNER;
  const rise = ["M", from, floor, "V", y + CORNER, "Q", from, y, from + turn, y];
  return path("line", ...rise, "H", to - turn, "Q", to, y, to, y + CORNER, "V", floor - 5);
}
