/** `intent serve`: starts the editor. */

import { STAGES } from "../../../stages/index.js";
import { Enrichment } from "../../editor/enrichment.js";
import { openWorkspace, startServer } from "../../editor/server.js";
import { UsageError } from "../../errors.js";
import type { Warning } from "../../io/faults.js";
import { loadStages } from "../../pipeline/plugins.js";
import { type CorpusFlags, jobOptionsOf } from "../flags.js";
import { inform, reportWarning } from "../messages.js";

export async function serve(path: string | undefined, flags: CorpusFlags & { port: number }): Promise<void> {
  if (!path && (flags.from ?? flags.encoding ?? flags.language ?? flags.markers ?? flags.grams)) {
    throw new UsageError("the input flags describe a file: name one, or set them on the page when you add examples");
  }
  const enrichment = new Enrichment((await loadStages(STAGES, flags.plugin)).all, jobOptionsOf(flags));
  const onWarning = (warning: Warning): void => reportWarning(warning, flags);
  const workspace = await openWorkspace(path, enrichment, { ...flags, onWarning });
  await workspace.open();
  const { address } = await startServer(workspace, flags.port);
  console.log(address);
  inform("Open this address in a browser. Ctrl+C stops the server.", flags);
  if (workspace.journal?.recovery) inform("An earlier run left unsaved edits. The page offers them back.", flags);

  let warnedAt: number | undefined;
  process.on("SIGINT", () => {
    const { unsaved, journalFault } = workspace.status();
    if (unsaved && !journalFault) inform("\nThe unsaved edits are kept, and offered back at the next start.", flags);
    if (!unsaved || !journalFault || !process.stdin.isTTY || warnedAt === workspace.history.revision) process.exit();
    warnedAt = workspace.history.revision;
    inform("\nThere are unsaved edits. Save or download them on the page, or press Ctrl+C again to lose them.", flags);
  });
}
