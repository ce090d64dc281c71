/** Alignment expressions, such as `w1`, `p1[0:4]` and `w1[0:2+5:7],w2`. Spans count code points. */

export interface Span {
  /** What joins this text to the text before it: nothing for `+`, a space for `,`. */
  joiner: "" | " ";
  id: string;
  /** As in a Python slice: either end may be absent, or negative to count from the end. */
  start?: number;
  end?: number;
}

export class ExpressionError extends Error {}

const SELECTION = /([\p{L}_][-.\p{L}\p{N}_]*)(?:\[([^\]]*)\])?(\s*[,+]\s*|\s+|$)/uy;
const RANGE = /(-?\d+(?:\.\d+)?)?:(-?\d+(?:\.\d+)?)?([,+]|$)/y;
const SURROGATE = /[\uD800-\uDFFF]/;

/** `w1[0:2+5:7],w2` → three spans. Space between selections, as in `children`, is read as a comma. */
export function parseExpression(expression: string): Span[] {
  const source = expression.trim();
  const spans: Span[] = [];
  let joiner: Span["joiner"] = "";
  let position = 0;
  while (position < source.length) {
    SELECTION.lastIndex = position;
    const match = SELECTION.exec(source);
    position = SELECTION.lastIndex;
    if (!match || (position === source.length && match[3] !== "")) throw malformed(expression);
    if (match[2] === undefined) spans.push({ joiner, id: match[1] });
    else if (!addRanges(spans, joiner, match[1], match[2])) throw malformed(expression);
    joiner = match[3].includes("+") ? "" : " ";
  }
  return spans;
}

function addRanges(spans: Span[], firstJoiner: Span["joiner"], id: string, ranges: string): boolean {
  let joiner = firstJoiner;
  RANGE.lastIndex = 0;
  for (let match = RANGE.exec(ranges); match; match = RANGE.exec(ranges)) {
    const [, start, end, separator] = match;
    spans.push({ joiner, id, start: start ? Number(start) : undefined, end: end ? Number(end) : undefined });
    if (separator === "") return true;
    joiner = separator === "+" ? "" : " ";
  }
  return false;
}

function malformed(expression: string): ExpressionError {
  return new ExpressionError(`"${expression.slice(0, 80)}" is not an alignment expression like w1 or p1[0:4]`);
}

/** Like `parseExpression`, but an absent or malformed expression selects nothing. */
export function spansOf(expression: string | undefined): Span[] {
  if (!expression) return [];
  try {
    return parseExpression(expression);
  } catch {
    return [];
  }
}

const PLAIN_IDS = /^[A-Za-z_][\w.-]*(?: [A-Za-z_][\w.-]*)*$/;

/** `w1[0:2+5:7],w2` → `w1`, `w2`. */
export function idsOf(expression: string | undefined): string[] {
  if (!expression) return [];
  const isPlain = PLAIN_IDS.test(expression);
  if (isPlain && !expression.includes(" ")) return [expression];
  return [...new Set(isPlain ? expression.split(" ") : spansOf(expression).map(({ id }) => id))];
}

const PLAIN_START = /[\w.-]+(?=$|[[,+\s])/y;

/** `w1[0:2],w2` → `w1`. */
export function firstId(expression: string | undefined): string | undefined {
  if (!expression) return undefined;
  PLAIN_START.lastIndex = 0;
  return PLAIN_START.test(expression) ? expression.slice(0, PLAIN_START.lastIndex) : spansOf(expression)[0]?.id;
}

/** Nearly every expression is like `p1[0:4]`, and is not worth parsing in full. */
const ONE_SPAN = /^([A-Za-z_][\w.-]*)\[(\d+):(\d+)\]$/;

/** The text that an expression selects, given the text of each item. */
export function resolveExpression(expression: string, textOfId: (id: string) => string): string {
  const only = ONE_SPAN.exec(expression);
  if (only) return sliceCodePoints(textOfId(only[1]), Number(only[2]), Number(only[3]));
  let text = "";
  for (const { joiner, id, start, end } of spansOf(expression)) {
    text += joiner + sliceCodePoints(textOfId(id), start, end);
  }
  return text;
}

/** The UTF-16 offset of each code point and of the text's end, and the code point at each offset. */
interface CodePoints {
  offsets: number[];
  points: number[];
}

let last: { text: string; codePoints?: CodePoints } = { text: "" };

/** Absent if each is one UTF-16 unit. The last answer is kept, since every word of a line asks about that line. */
function codePointsOf(text: string): CodePoints | undefined {
  if (text === last.text) return last.codePoints;
  last = { text, codePoints: undefined };
  if (!SURROGATE.test(text)) return undefined;
  const [offsets, points] = [[0], [0]];
  for (const character of text) {
    if (character.length === 2) points.push(offsets.length);
    points.push(offsets.length);
    offsets.push(points.length - 1);
  }
  last.codePoints = { offsets, points };
  return last.codePoints;
}

export const codePointLength = (text: string): number => codePointsOf(text)?.points[text.length] ?? text.length;

/** The UTF-16 offset of a place that is given as in a Python slice. */
function offsetOf(text: string, place: number): number {
  const length = codePointLength(text);
  const whole = Math.trunc(place);
  const point = whole < 0 ? Math.max(0, length + whole) : Math.min(whole, length);
  return codePointsOf(text)?.offsets[point] ?? point;
}

export function sliceCodePoints(text: string, start = 0, end = text.length): string {
  return text.slice(offsetOf(text, start), offsetOf(text, end));
}

/** Ranges as they are written, for all that are short and near the start of a line. */
const RANGE_SIZE = 128;
const ranges: (string | undefined)[] = new Array(RANGE_SIZE * RANGE_SIZE);

/** The expression for a part of an item's text, given by UTF-16 offsets as JavaScript has them. */
export function spanExpression({ id, text }: { id: string; text: string }, start: number, end: number): string {
  const points = codePointsOf(text)?.points;
  if (points || end >= RANGE_SIZE) return `${id}[${points?.[start] ?? start}:${points?.[end] ?? end}]`;
  ranges[start * RANGE_SIZE + end] ??= `[${start}:${end}]`;
  return id + ranges[start * RANGE_SIZE + end];
}

const ONE_RANGE = /\[(\d+):(\d+)\]$/y;

/** The UTF-16 offsets of the pieces that an expression selects: none for the whole item. Absent if it selects from another. */
export function placeIn(
  { id, text }: { id: string; text: string },
  expression: string | undefined,
): number[] | undefined {
  if (expression === id) return [];
  if (expression?.startsWith(id) && !codePointsOf(text)) {
    ONE_RANGE.lastIndex = id.length;
    const only = ONE_RANGE.exec(expression);
    if (only) return [Number(only[1]), Number(only[2])];
  }
  const spans = spansOf(expression);
  if (spans.length === 0 || spans.some((span) => span.id !== id || span.joiner !== "")) return undefined;
  return spans.flatMap(({ start = 0, end = text.length }) => [offsetOf(text, start), offsetOf(text, end)]);
}
