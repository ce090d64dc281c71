import type { Command } from "commander";
import type { NamedCorpus } from "../../analysis/eval/evaluation.js";
import { UsageError } from "../../errors.js";
import type { ReportFlags } from "../eval-report.js";
import { type InputFlags, type MessageFlags, withInputFlags, withMessageFlags } from "../flags.js";
import { reportWarning } from "../messages.js";

type EvalFlags = ReportFlags & InputFlags & MessageFlags;

export function register(program: Command): void {
  const command = program
    .command("eval")
    .description("score links, trees and tags against a gold corpus")
    .argument("<gold>", "the corpus with the right answers")
    .argument("[output]", "the same IGT, in the same order, as a program enriched them; standard input if none or -")
    .option("--errors", "show each IGT that has a wrong answer")
    .option("--json", "print JSON");
  withMessageFlags(withInputFlags(command)).action(compare);
}

async function compare(gold: string, output: string | undefined, flags: EvalFlags): Promise<void> {
  const [{ scoreCorpus }, { report }, { read }, { nameOf, STANDARD_STREAM }, { writeOutput }, { checkFlags }] =
    await Promise.all([
      import("../../analysis/eval/evaluation.js"),
      import("../eval-report.js"),
      import("../../io/read.js"),
      import("../../io/bytes.js"),
      import("../../io/output.js"),
      import("../read-igt.js"),
    ]);
  const answers = output ?? STANDARD_STREAM;
  if (gold === STANDARD_STREAM && answers === STANDARD_STREAM)
    throw new UsageError("only one of the two corpora can be standard input: name a file for the other");
  checkFlags({ ...flags, stdinIsInput: output === undefined });
  const open = (path: string): NamedCorpus => ({
    name: nameOf(path),
    entries: read(path, { ...flags, onWarning: (warning) => reportWarning(warning, flags) }),
  });
  await writeOutput(undefined, report(scoreCorpus(open(gold), open(answers)), nameOf(gold), flags));
}
