/** Gathers warnings, so that one that recurs is given once, with its count. */
import { placeOf, type Warning } from "../io/faults.js";

/** Further places that a warning names. */
const PLACES_SHOWN = 5;

export class RepeatedWarnings {
  private readonly byText = new Map<string, { first: Warning; others: Warning[]; count: number }>();

  get size(): number {
    return this.byText.size;
  }

  add(warning: Warning): void {
    const text = warning.igt ? warning.message.slice(`${warning.igt}: `.length) : warning.message;
    const known = this.byText.get(text);
    if (!known) this.byText.set(text, { first: warning, others: [], count: 1 });
    else if (known.count++ <= PLACES_SHOWN) known.others.push(warning);
  }

  /** A line for each, in the order in which they first came. They are then forgotten. */
  take(): string[] {
    const lines = [...this.byText.values()].map(({ first, others, count }) => {
      const line = `${placeOf(first)}${first.isRemark ? "" : "warning: "}${first.message}`;
      const places = new Set(others.map((other) => shortPlace(other, first)).filter(Boolean));
      if (places.size > 0 && count > others.length + 1) places.add("…");
      return count === 1
        ? line
        : `${line} (${count} times${places.size > 0 ? `; also ${[...places].join(", ")}` : ""})`;
    });
    this.byText.clear();
    return lines;
  }
}

function shortPlace({ file, line, igt }: Warning, first: Warning): string | undefined {
  if (file !== first.file) return line === undefined ? file : `${file}:${line}`;
  if (line !== undefined && line !== first.line) return `line ${line}`;
  return igt === first.igt ? undefined : igt;
}
