/** A progress bar with rate and time left, on a terminal only. */
import { createRequire } from "node:module";
import type * as CliProgress from "cli-progress";

interface ProgressBar {
  /** `count` things are done, which is `share` (0 to 1) of the work, if that is known. */
  update(count: number, share?: number): void;
  stop(): void;
}

/** A run that is over sooner shows no bar. */
const DELAY_MS = 500;
const REDRAW_MS = 100;
const BAR_STYLE = { barsize: 24, barCompleteString: "█".repeat(24), barIncompleteString: "░".repeat(24), barGlue: "" };

let isShown = false;

/** Makes room for a message. The bar returns at its next update. */
export function clearProgress(): void {
  if (isShown) process.stderr.write("\r\x1b[K");
  isShown = false;
}

/** A bar for the pages of each PDF, which are read before there is any IGT to count. */
export function pageProgress(flags: { quiet?: boolean }): (done: number, total: number) => void {
  let bar: ProgressBar | undefined;
  return (done, total) => {
    if (done === 1) bar = startProgress("pages", flags);
    if (done < total) bar?.update(done, done / total);
    else bar?.stop();
  };
}

/** `unit` names what is counted, such as `IGT`. */
export function startProgress(unit: string, { quiet }: { quiet?: boolean } = {}): ProgressBar {
  if (quiet || !process.stderr.isTTY || process.env.TERM === "dumb") return { update(): void {}, stop(): void {} };
  const { Format }: typeof CliProgress = createRequire(import.meta.url)("cli-progress");
  const started = performance.now();
  let due = started + DELAY_MS;
  return {
    update(count, share): void {
      const now = performance.now();
      if (now < due) return;
      due = now + REDRAW_MS;
      const seconds = (now - started) / 1000;
      let line = `${count} ${unit}, ${Math.round(count / seconds)} ${unit}/s`;
      if (share) {
        const left = Format.TimeFormat(Math.ceil((seconds * (1 - share)) / share), { autopaddingChar: "" }, 1);
        line = `${Format.BarFormat(share, BAR_STYLE)} ${Math.floor(share * 100)}%  ${line}, ${left} left`;
      }
      process.stderr.write(`\r${line.slice(0, (process.stderr.columns || 80) - 1)}\x1b[K`);
      isShown = true;
    },
    stop: clearProgress,
  };
}
