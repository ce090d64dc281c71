import { collect } from "./corpus/contents.js";
import { type OpenOptions, openCorpus, STREAM } from "./corpus/file.js";
import { Journal } from "./corpus/journal.js";
import type { Enrichment } from "./enrichment.js";
import { Workspace } from "./workspace.js";

/** With no file, the journal lies in the working folder, as if beside a file of this name. */
const UNTITLED = "untitled";

/** The workspace of `intent serve`, with its journal. */
export async function openWorkspace(
  path: string | undefined,
  enrichment: Enrichment,
  options: OpenOptions = {},
): Promise<Workspace> {
  const { file, contents } = path
    ? await openCorpus(path, enrichment, options)
    : { file: undefined, contents: await collect([]) };
  await enrichment.load();
  const beside = file && file.format !== STREAM ? file.path : UNTITLED;
  return new Workspace(enrichment, contents, file, new Journal(beside, file?.fingerprint ?? "", contents));
}
