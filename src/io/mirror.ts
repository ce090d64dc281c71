/** Gives each input of a batch its own file in the output folder. */

import { extname, join, sep } from "node:path";
import { UsageError } from "../errors.js";
import { tally } from "../learn/tally.js";
import type { Warning } from "./faults.js";
import type { Input } from "./inputs.js";
import { isStandardOutput } from "./output.js";
import { identityOf, statOf } from "./paths.js";

const GZIP_ENDING = /\.gz$/i;

/** Whether `-o` names a folder: it is one, it ends in a slash, or a folder is read and `-o` has no extension. */
export function isFolderOutput(output: string | undefined, inputs: readonly Input[]): output is string {
  if (isStandardOutput(output)) return false;
  if (output.endsWith("/") || output.endsWith(sep)) return true;
  return (
    statOf(output)?.isDirectory() ?? (inputs.some(({ inFolder }) => inFolder) && !/^\.[a-z]/i.test(extname(output)))
  );
}

/** `a/kor.txt` becomes `a/kor.xml`, and `kor.txt.gz` `kor.xml.gz`. Beside a `kor.xml`, it becomes `kor.txt.xml`. */
export function mirror(
  inputs: readonly Input[],
  folder: string,
  extension: string,
  onWarning?: (warning: Warning) => void,
): { input: Input; output: string }[] {
  const outputOf = ({ relative }: Input, keepsExtension: boolean): string => {
    const name = relative.replace(GZIP_ENDING, "");
    const replaces = !keepsExtension || extname(name) === extension;
    const stem = replaces ? name.slice(0, name.length - extname(name).length) : name;
    return join(folder, stem + extension + (name === relative ? "" : ".gz"));
  };
  const claims = tally(inputs.map((input) => keyOf(outputOf(input, false))));
  const owners = new Map(inputs.map((input) => [identityOf(input.path), input]));
  const writers = new Map<string, Input>();
  return inputs.map((input) => {
    const usual = outputOf(input, false);
    const output = outputOf(input, claims.get(keyOf(usual)) !== 1);
    const rival = writers.get(keyOf(output));
    if (rival) {
      throw new UsageError(`${rival.path} and ${input.path} would both be written to ${output}: run them separately`);
    }
    const overwritten = owners.get(identityOf(output));
    if (overwritten && overwritten !== input) {
      throw new UsageError(`the result of ${input.path} would replace the input ${output}: choose another folder`);
    }
    writers.set(keyOf(output), input);
    if (output !== usual && !input.mayBeCompanion) {
      onWarning?.({ file: input.path, message: `another input has the same name, so this one becomes ${output}` });
    }
    return { input, output };
  });
}

/** Linux alone tells names apart by case. */
function keyOf(path: string): string {
  return process.platform === "linux" ? path : path.toLowerCase();
}
