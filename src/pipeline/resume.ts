/** Tells which outputs of an earlier run `--resume` may keep. */
import type { Input } from "../io/inputs.js";
import { noteInput } from "../io/originals.js";
import { identityOf, stampOf, statOf } from "../io/paths.js";
import { receiptOf } from "../io/receipts.js";
import { hashString } from "../learn/hash.js";
import { packageVersion } from "../resources.js";

export class Resumer {
  /** Outputs that were taken as finished by their date alone. */
  readonly unverified: string[] = [];
  private readonly settings: string;

  /** `settings` are all the options that the result depends on. With `strict`, one that had warnings is not finished. */
  constructor(
    settings: object,
    private readonly strict = false,
  ) {
    // An option that names a file, such as a model or a plugin, stands for that file as it is now.
    const stamped = (_key: string, value: unknown): unknown =>
      (typeof value === "string" && stampOf(value)?.concat(identityOf(value))) || value;
    const given = Object.entries(settings).filter(([, value]) => value !== undefined);
    this.settings = packageVersion() + JSON.stringify(given.sort(), stamped);
  }

  /** Differs for two outputs whose content may differ. */
  recipeOf(inputs: readonly Input[]): string {
    const sources = inputs.map(({ path, relative }) => [relative, stampOf(path)]);
    return [this.settings, JSON.stringify(sources)].map(hashString).join(" ");
  }

  /** An output appears only when it is complete, so one that was made in the same way is finished. */
  isFinished(inputs: readonly Input[], output: string): boolean {
    const result = statOf(output);
    if (!result?.isFile() || result.size === 0) return false;
    const isOlder = ({ path }: Input): boolean => {
      const source = statOf(path);
      return !!source?.isFile() && source.mtimeMs <= result.mtimeMs && identityOf(path) !== identityOf(output);
    };
    const receipt = receiptOf(output);
    const isSame = !receipt || (receipt.recipe === this.recipeOf(inputs) && !(this.strict && receipt.warnings));
    const isFinished = isSame && inputs.every(isOlder);
    if (isFinished && !receipt) this.unverified.push(output);
    // It may hold corrections, and the user has not asked to replace this very file.
    if (!isFinished && receipt?.isEdited) noteInput(output);
    return isFinished;
  }
}
