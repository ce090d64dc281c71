/**
 * How each output was made, for `--resume`. Receipts live in the user's cache, so that an output holds nothing but
 * the result and has nothing beside it. A lost one costs no data, so faults in keeping them are ignored.
 */
import { appendFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { hashString } from "../learn/hash.js";
import { cachePath } from "../resources.js";
import { identityOf, stampOf } from "./paths.js";

export interface Making {
  /** Stands for the command, flags, models and inputs. Absent if the run failed, or is one that cannot resume. */
  recipe?: string;
  warnings?: number;
}

interface Receipt extends Making {
  /** Whether the file has been changed since, as by a correction. */
  isEdited: boolean;
}

/** Receipts are lines added to one of these many ledgers, each of which forgets its older half when it is full. */
const LEDGERS = 256;
const LEDGER_BYTES = 1 << 17;

function placeOf(output: string): { ledger: string; key: string } {
  const identity = identityOf(output);
  const ledger = cachePath(join("outputs", String((hashString(identity) >>> 0) % LEDGERS)));
  return { ledger, key: `\n${JSON.stringify(identity)}\t` };
}

export function keepReceipt(output: string, { recipe, warnings }: Making = {}): void {
  try {
    const { ledger, key } = placeOf(output);
    mkdirSync(dirname(ledger), { recursive: true, mode: 0o700 });
    appendFileSync(ledger, key + JSON.stringify({ recipe, warnings, stamp: stampOf(output) }));
    if (statSync(ledger).size > LEDGER_BYTES) writeFileSync(ledger, readFileSync(ledger).subarray(-LEDGER_BYTES / 2));
  } catch {}
}

export function receiptOf(output: string): Receipt | undefined {
  try {
    const { ledger, key } = placeOf(output);
    const lines = readFileSync(ledger, "utf8");
    const start = lines.lastIndexOf(key);
    if (start < 0) return undefined;
    const { recipe, warnings, stamp } = JSON.parse(lines.slice(start + key.length).split("\n", 1)[0]);
    return { recipe, warnings, isEdited: stamp !== stampOf(output) };
  } catch {
    return undefined;
  }
}
