import type { Command } from "commander";
import { UsageError } from "../../errors.js";
import type { Warning } from "../../io/faults.js";
import { type CorpusFlags, jobOptionsOf, wholeNumber, withInputFlags, withStageFlags } from "../flags.js";
import { inform, reportWarning } from "../messages.js";

const DEFAULT_PORT = 8639;

/** The editor remakes tiers edit by edit, in one thread. */
const FLAGS_OF_BATCHES: string[] = ["--adapt", "--redo", "--force", "--jobs"];

export function register(program: Command): void {
  const command = program
    .command("serve")
    .description("enrich, inspect and correct IGT in the browser")
    .argument("[corpus]", "a file to open; Save writes to it if it is Xigt, or empty")
    .option("-p, --port <n>", "the port on 127.0.0.1; 0 is any free one", wholeNumber(0, 65_535), DEFAULT_PORT)
    .action(serve);
  withInputFlags(command);
  for (const option of withStageFlags(command.createCommand()).options) {
    if (!FLAGS_OF_BATCHES.includes(option.long ?? "")) command.addOption(option);
  }
}

async function serve(path: string | undefined, flags: CorpusFlags & { port: number }): Promise<void> {
  const { STAGES } = await import("../../../stages/index.js");
  const { loadStages } = await import("../../pipeline/plugins.js");
  const { Enrichment } = await import("../../editor/enrichment.js");
  const { openWorkspace, startServer } = await import("../../editor/server.js");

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
  if (workspace.recovery) inform("An earlier run left unsaved edits. The page offers them back.", flags);

  let warnedAt: number | undefined;
  process.on("SIGINT", () => {
    const { unsaved, journalFault } = workspace.status();
    if (unsaved && !journalFault) inform("\nThe unsaved edits are kept, and offered back at the next start.", flags);
    if (!unsaved || !journalFault || !process.stdin.isTTY || warnedAt === workspace.history.revision) process.exit();
    warnedAt = workspace.history.revision;
    inform("\nThere are unsaved edits. Save or download them on the page, or press Ctrl+C again to lose them.", flags);
  });
}
