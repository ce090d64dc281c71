/** `intent detect`: finds the IGT in documents. */
import { type DetectedIgt, detect, odinText } from "../../detect/detect.js";
import { collectBytes, type DocumentFormat, NotADocumentError, stemOf } from "../../detect/document.js";
import { languageNamed } from "../../detect/language/names.js";
import { InputError } from "../../errors.js";
import { nameOf, openBytes } from "../../io/bytes.js";
import { type Batch, planBatch, readDocument } from "../../io/documents.js";
import { readFault } from "../../io/faults.js";
import type { Input } from "../../io/inputs.js";
import { isStandardOutput, type Output, openOutput, writeOutput } from "../../io/output.js";
import { statOf } from "../../io/paths.js";
import { type Language, UNDETERMINED } from "../../languages/language.js";
import type { MessageFlags } from "../flags.js";
import { counted, inform, reportError, reportWarning, withCommas } from "../messages.js";
import { pageProgress, startProgress } from "../progress.js";
import { checkFlags } from "../read-igt.js";

interface DetectFlags extends MessageFlags {
  output?: string;
  from?: DocumentFormat;
  encoding?: string;
  language?: string;
}

const LANGUAGES_SHOWN = 5;

export async function runDetect(paths: string[], flags: DetectFlags): Promise<void> {
  checkFlags(flags, paths.length === 0);
  const language = flags.language === undefined ? undefined : await languageNamed(flags.language);
  if (language?.code === UNDETERMINED.code && flags.language !== UNDETERMINED.code) {
    const message = `ISO 639-3 has no "${flags.language}": give its code as in --language "Name (abc)"`;
    reportWarning({ message }, flags);
  }
  const batch = await planBatch(paths, flags.output, (warning) => reportWarning(warning, flags));
  const bar = startProgress("documents", {
    quiet: flags.quiet || (isStandardOutput(flags.output) && process.stdout.isTTY),
  });
  const languages: Language[][] = [];
  let joined: Output | undefined;
  let failed = false;
  try {
    for (const [i, { input, output }] of batch.documents.entries()) {
      bar.update(i, i / batch.documents.length);
      try {
        const { found, text } = await detectIn(input, flags, language);
        if (output !== undefined) await writeOutput(output, text);
        else {
          joined ??= await openOutput(flags.output);
          await joined.write(text);
        }
        languages.push(found.map((igt) => igt.language));
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        if (error instanceof NotADocumentError && input.inFolder) batch.passedOver.push(input);
        else {
          reportError(error);
          failed = true;
        }
      }
    }
    // An older file may hold the records of the document that failed.
    if (failed && !isStandardOutput(flags.output) && joined && statOf(flags.output)?.isFile()) {
      inform(`${flags.output} is left as it was`, flags);
    } else await joined?.commit();
  } finally {
    bar.stop();
    await joined?.abort();
  }
  if (languages.length > 0) inform(summaryOf(languages, batch), flags);
  else if (!failed)
    throw new InputError("there is no document among the inputs: expected .txt, .freki, .pdf or .docx files");
}

async function detectIn(
  { path, relative, fault }: Input,
  flags: DetectFlags,
  language: Language | undefined,
): Promise<{ found: DetectedIgt[]; text: string }> {
  if (fault) throw fault;
  const file = nameOf(path);
  const warn = (message: string, line?: number): void => reportWarning({ file, line, message }, flags);
  const options = { from: flags.from, encoding: flags.encoding, warn, onPages: pageProgress(flags) };
  const document = await collectBytes(openBytes(path))
    .then((bytes) => readDocument(bytes, options))
    .catch((error) => Promise.reject(readFault(error, file)));
  const found = detect(document.lines, { language, title: document.title });
  if (found.length === 0) warn("no IGT was found in this document");
  return { found, text: odinText(found, document, stemOf(relative)) };
}

function summaryOf(byDocument: Language[][], { passedOver, twins }: Batch): string {
  const all = byDocument.flat();
  const tally = new Map<string, { name: string; count: number }>();
  for (const { name, code } of all) tally.set(code, { name, count: (tally.get(code)?.count ?? 0) + 1 });
  const parts = [...tally]
    .sort((a, b) => b[1].count - a[1].count)
    .map(([code, { name, count }]) => `${withCommas(count)} ${name || "undetermined"} (${code})`);
  const more = parts.splice(LANGUAGES_SHOWN).length;
  if (more > 0) parts.push(`and ${counted(more, "other language")}`);
  const lines = [
    `${withCommas(all.length)} IGT in ${counted(byDocument.length, "document")}${all.length ? ": " : ""}${parts.join(", ")}`,
  ];
  if (passedOver.length > 0) {
    lines.push(
      `passed over ${counted(passedOver.length, "file that is no document", "files that are no documents")}, such as ${passedOver[0].path}`,
    );
  }
  if (twins.length > 0) lines.push(`passed over ${counted(twins.length, "freki file")} for the .txt of the same name`);
  return lines.join("\n");
}
