import { join } from "node:path";
import type { Example } from "../example/example.js";
import type { Writer } from "../formats/format.js";
import type { CorpusHeader } from "../xigt/model.js";
import type { Warning } from "./faults.js";
import { type Output, openOutput } from "./output.js";
import { Framer } from "./write.js";

interface OpenPart {
  output: Output;
  framer: Framer;
  count: number;
}

const LONGEST_NAME = 60;
/** On Windows these name devices, whatever ending follows. `con`, `aux`, `nul` and `prn` are also codes of languages. */
const DEVICE_NAME = /^(con|prn|aux|nul|(com|lpt)[\d¹²³])$/i;

/** A part's name comes from the input, and must not lead out of the folder. */
function fileNameOf(part: string): string {
  const letters = Array.from(part.replace(/[^\p{L}\p{N}-]/gu, "_"));
  const name = letters.slice(0, LONGEST_NAME).join("") || "und";
  return process.platform === "win32" && DEVICE_NAME.test(name) ? `${name}_` : name;
}

/** Writes one stream into several files of a folder. No older file is replaced until all are complete. */
export class PartWriter {
  private readonly parts = new Map<string, OpenPart>();

  constructor(
    private readonly folder: string,
    private readonly writer: Writer,
    private readonly onWarning: (warning: Warning) => void,
  ) {}

  async add(name: string, example: Example, header?: CorpusHeader): Promise<void> {
    const part = await this.open(name, header);
    part.count++;
    await part.output.write(part.framer.example(example, this.onWarning));
  }

  /** `expected` parts are written even if empty, so that none is left from an earlier run. Returns paths and counts. */
  async commit(expected: readonly string[]): Promise<[path: string, count: number][]> {
    for (const name of expected) await this.open(name);
    for (const { output, framer } of this.parts.values()) await output.write(framer.end());
    for (const { output } of this.parts.values()) await output.commit();
    return [...this.parts].map(([path, { count }]): [string, number] => [path, count]).sort();
  }

  async abort(): Promise<void> {
    for (const { output } of this.parts.values()) await output.abort();
  }

  private async open(name: string, header?: CorpusHeader): Promise<OpenPart> {
    const path = join(this.folder, fileNameOf(name) + this.writer.extensions[0]);
    const known = this.parts.get(path);
    if (known) return known;
    const part = { output: await openOutput(path), framer: new Framer(this.writer), count: 0 };
    part.framer.header = header;
    this.parts.set(path, part);
    return part;
  }
}
