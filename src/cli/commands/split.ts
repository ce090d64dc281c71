import { type Command, InvalidArgumentError, Option } from "commander";
import { type Random, seededRandom, shuffle } from "../../learn/random.js";
import { type CorpusFlags, wholeNumber, withCorpusFlags } from "../flags.js";
import { counted, inform, reportWarning } from "../messages.js";

interface Flags extends CorpusFlags {
  output: string;
  to?: string;
  by?: "language";
  ratios: number[];
  seed: number;
}

export function register(program: Command): void {
  withCorpusFlags(
    program
      .command("split")
      .description("divide a corpus into train, dev and test, or by language")
      .requiredOption("-o, --output <folder>", "the folder for the parts")
      .option("--to <format>", "the parts' format (default: xigt)")
      .addOption(
        new Option("--by <what>", "one file for each language").choices(["language"]).conflicts(["ratios", "seed"]),
      )
      .addOption(
        new Option("--ratios <train,dev,test>", "the parts' sizes").argParser(ratios).default([80, 10, 10], "80,10,10"),
      )
      .option("--seed <n>", "the same seed gives the same parts", wholeNumber(0, 2 ** 32 - 1), 1),
  ).action(split);
}

function ratios(text: string): number[] {
  const numbers = text.split(/[,:/]/).map(Number);
  const scale = numbers.every(Number.isInteger) ? 1 : 100;
  const whole = numbers.map((number) => Math.round(number * scale));
  if (whole.length === 3 && whole.every((number) => number >= 0 && number <= 10_000) && whole.some(Boolean))
    return whole;
  throw new InvalidArgumentError("Give three numbers, such as 80,10,10.");
}

const PARTS: readonly string[] = ["train", "dev", "test"];

const commonDivisor = (first: number, second: number): number =>
  second === 0 ? first : commonDivisor(second, first % second);

/**
 * Deals a stream into parts by whole-number ratios. It deals from shuffled decks, such as 8 train, 1 dev and 1 test,
 * so the shares are right after every deck, with no need to know how long the stream is.
 */
function dealer(ratios: number[], random: Random): () => string {
  const divisor = ratios.reduce(commonDivisor);
  const fullDeck = ratios.flatMap((ratio, part) => new Array<string>(ratio / divisor).fill(PARTS[part]));
  let deck: string[] = [];
  return () => {
    if (deck.length === 0) deck = shuffle([...fullDeck], random);
    return deck.pop() as string;
  };
}

async function split(inputs: string[], flags: Flags): Promise<void> {
  const { ByLanguage } = await import("../../analysis/counting.js");
  const { languageKey } = await import("../../languages/language.js");
  const { PartWriter } = await import("../../io/parts.js");
  const { chooseWriter } = await import("../../io/recognise.js");
  const { readIgt } = await import("../read-igt.js");

  const writer = chooseWriter(flags.to);
  const parts = new PartWriter(flags.output, writer, (warning) => reportWarning(warning, flags));
  const random = seededRandom(flags.seed);
  // A dealer for each language, so that every part has its share of each.
  const dealers = new ByLanguage(() => dealer(flags.ratios, random));
  try {
    for await (const { example, language, header } of readIgt(inputs, flags, {
      tiers: writer.needs,
      progress: true,
      outputs: [flags.output],
      complete: true,
    })) {
      await parts.add(flags.by ? languageKey(language) : dealers.of(language)(), example, header);
    }
    const written = await parts.commit(flags.by ? [] : PARTS);
    for (const [path, count] of written) inform(`${path}: ${counted(count, "IGT", "IGT")}`, flags);
  } finally {
    await parts.abort();
  }
}
