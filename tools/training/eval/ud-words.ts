/** How complete the UD words of a program-made treebank are: its lemmas, and its validity. */

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../../src/formats/xigt/decode.js";
import { enrichText } from "../../../src/library/enrich-text.js";
import { format } from "../../../src/library/format.js";
import { validateUd } from "../../../src/ud/validate.js";
import { readTreebank } from "../treebank.js";
import { withoutAnswers } from "../treebanks/score.js";

const TREEBANKS: Record<string, string> = { chintang: "measure/chintang.conllu", pesh: "glossed/pesh.conllu" };

const percent = (outcomes: boolean[]): number =>
  Math.round((1000 * outcomes.filter(Boolean).length) / outcomes.length) / 10;

export async function scoreUdWords(shared: string): Promise<Record<string, number>> {
  const figures: Record<string, number> = {};
  const valid: boolean[] = [];
  for (const [name, file] of Object.entries(TREEBANKS)) {
    const path = join(shared, "treebanks", file);
    const sentences = await enrichText(withoutAnswers(readFileSync(path, "utf8")));
    const agreements = readTreebank(path).flatMap(({ lemmas }, i) =>
      sentences[i].words.flatMap(({ lemma, morphemes }, k) => (morphemes.length > 1 ? lemma === lemmas[k] : [])),
    );
    figures[`${name}_lemmas`] = percent(agreements);
    const ids = new Set<string>();
    for (const { igt } of await enrichText(format(sentences, "conllu"), { tiers: [] })) {
      valid.push(validateUd(decode(igt), ids).length === 0);
    }
  }
  return { ...figures, valid: percent(valid) };
}
