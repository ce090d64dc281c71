/** Writes the IGT that a command selects. Import it inside a command's action. */

import type { Example } from "../example/example.js";
import { decode } from "../formats/xigt/decode.js";
import { chooseWriter } from "../io/recognise.js";
import { write } from "../io/write.js";
import { type Language, languageOf } from "../languages/language.js";
import type { CorpusEntry, CorpusHeader } from "../xigt/model.js";
import type { CorpusFlags } from "./flags.js";
import { counted, inform, reportWarning, withCommas } from "./messages.js";
import { readEntries } from "./read-igt.js";

export interface CorpusOutputFlags extends CorpusFlags {
  output?: string;
  to?: string;
}

/** `tiers` are made first, with those that the output's format needs. `finish` may yet refuse the output. */
export async function writeSelected(
  inputs: string[],
  flags: CorpusOutputFlags,
  tiers: string[],
  isSelected: (example: Example, language: Language) => boolean,
  finish?: () => void,
): Promise<void> {
  const { output, to } = flags;
  const wants = {
    tiers: [...tiers, ...chooseWriter(to, output).needs],
    outputs: [output],
    progress: output !== undefined,
    complete: output !== undefined,
  };
  const count = { read: 0, selected: 0 };
  async function* selected(): AsyncGenerator<CorpusEntry> {
    let header: CorpusHeader | undefined;
    for await (const entry of readEntries(inputs, flags, wants)) {
      if (entry.kind === "header") header = entry.header;
      if (entry.kind === "igt") {
        count.read++;
        if (!isSelected(decode(entry.igt), languageOf(entry.igt, header))) continue;
        count.selected++;
      }
      yield entry;
    }
    finish?.();
  }
  await write(selected(), output ?? "-", { to, onWarning: (warning) => reportWarning(warning, flags) });
  inform(`${withCommas(count.selected)} of ${counted(count.read, "IGT", "IGT")} selected`, flags);
}
