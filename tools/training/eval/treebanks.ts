/** Measures against glossed treebanks. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { decode } from "../../../src/formats/xigt/decode.js";
import { enrichText } from "../../../src/library/enrich-text.js";
import { format } from "../../../src/library/format.js";
import { validateUd } from "../../../src/ud/validate.js";
import { readTreebank } from "../treebank.js";
import { meanOf, type Scores, scoreTreebank, withoutAnswers } from "../treebanks/score.js";
import { share } from "./corpora.js";

/** The treebanks that no model learns from. `npm run left-out` measures on the others. */
export async function scoreTreebanks(folder: string, adapt: boolean, corrected?: number): Promise<Scores> {
  const all: Scores[] = [];
  for (const name of readdirSync(folder).filter((file) => file.endsWith(".conllu")))
    all.push(await scoreTreebank(join(folder, name), { adapt }, corrected));
  return meanOf(all);
}

const TREEBANKS: Record<string, string> = { chintang: "measure/chintang.conllu", pesh: "glossed/pesh.conllu" };

/** How complete the UD words of a program-made treebank are: its lemmas, and its validity. */
export async function scoreUdWords(shared: string): Promise<Record<string, number>> {
  const figures: Record<string, number> = {};
  const valid: boolean[] = [];
  for (const [name, file] of Object.entries(TREEBANKS)) {
    const path = join(shared, "treebanks", file);
    const sentences = await enrichText(withoutAnswers(readFileSync(path, "utf8")));
    const agreements = readTreebank(path).flatMap(({ lemmas }, i) =>
      sentences[i].words.flatMap(({ lemma, morphemes }, k) => (morphemes.length > 1 ? lemma === lemmas[k] : [])),
    );
    figures[`${name}_lemmas`] = share(agreements, Boolean);
    const ids = new Set<string>();
    for (const { igt } of await enrichText(format(sentences, "conllu"), { tiers: [] })) {
      valid.push(validateUd(decode(igt), ids).length === 0);
    }
  }
  return { ...figures, valid: share(valid, Boolean) };
}
