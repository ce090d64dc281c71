/** The treebanks that no model learns from. `npm run left-out` measures on the others. */
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { meanOf, type Scores, scoreTreebank } from "../treebanks/score.js";

export async function scoreTreebanks(
  shared: string,
  folder: string,
  adapt: boolean,
  corrected?: number,
): Promise<Scores> {
  const all: Scores[] = [];
  for (const name of readdirSync(join(shared, "treebanks", folder)).filter((file) => file.endsWith(".conllu")))
    all.push(await scoreTreebank(join(shared, "treebanks", folder, name), { adapt }, corrected));
  return meanOf(all);
}
