/** `intent filter`, `search` and `split`: the commands that pick IGT out of a corpus. */

import { ByLanguage, describeLanguage } from "../../analysis/counting.js";
import { isSelected, type Selection, tiersToJudge } from "../../analysis/filter.js";
import { checkRelationExists, type Findings, findingsFor, type Hit } from "../../analysis/search/match.js";
import { type Query, tiersToSearch } from "../../analysis/search/query.js";
import { drawTable, printable } from "../../draw/terminal-text.js";
import type { Example } from "../../example/example.js";
import type { InputEntry } from "../../formats/format.js";
import { opened } from "../../formats/xigt/format.js";
import { writeOutput } from "../../io/output.js";
import { PartWriter } from "../../io/parts.js";
import { chooseWriter, writerByExtension } from "../../io/recognise.js";
import { keepsHeader, write } from "../../io/write.js";
import { type Language, languageKey } from "../../languages/language.js";
import { type Random, seededRandom, shuffle } from "../../learn/random.js";
import type { OutputFlags } from "../flags.js";
import { counted, inform, reportWarning, withCommas } from "../messages.js";
import { type ReadIgt, readEntries, readIgt } from "../read-igt.js";

export async function filter(
  inputs: string[],
  flags: Omit<OutputFlags, "language"> & Selection & { asIs?: boolean },
): Promise<void> {
  const tiers = flags.asIs ? [] : tiersToJudge(flags);
  await writeSelected(inputs, { ...flags, language: undefined }, tiers, (open, language) =>
    isSelected(open, language, flags),
  );
}

/** `tiers` are made first, with those that the output's format needs. `finish` may yet refuse the output. */
async function writeSelected(
  inputs: string[],
  flags: OutputFlags,
  tiers: string[],
  isSelected: (open: () => Example, language: Language) => boolean,
  finish?: () => void,
): Promise<void> {
  const { output, to } = flags;
  const writer = chooseWriter(to, output);
  const wants = { tiers: [...tiers, ...writer.needs], output, progress: output !== undefined };
  const count = { read: 0, selected: 0 };
  async function* selected(): AsyncGenerator<InputEntry> {
    for await (const entry of readEntries(inputs, flags, wants)) {
      if (entry.kind === "example") {
        count.read++;
        // Only Xigt can be written undecoded.
        if (!keepsHeader(writer)) entry.example = opened(entry.example);
        if (!isSelected(() => opened(entry.example), entry.language)) continue;
        count.selected++;
      }
      yield entry;
    }
    finish?.();
  }
  await write(selected(), output ?? "-", { to, onWarning: (warning) => reportWarning(warning, flags) });
  inform(`${withCommas(count.selected)} of ${counted(count.read, "IGT", "IGT")} selected`, flags);
}

type SearchFlags = OutputFlags & Query & { count?: boolean };

export async function search(inputs: string[], flags: SearchFlags): Promise<void> {
  const find = findingsFor(flags);
  const tiers = tiersToSearch(flags);
  const isListing = flags.json || flags.count || /\.txt$/i.test(flags.output ?? "");
  if (flags.to === undefined && (isListing || !writerByExtension(flags.output ?? "")))
    return printMatches(inputs, flags, tiers);
  const seen = new Set<string>();
  const isHit = (open: () => Example): boolean => {
    const { hits, relations } = find(open());
    for (const relation of relations) seen.add(relation);
    return hits.length > 0;
  };
  await writeSelected(inputs, flags, tiers, isHit, () => checkRelationExists(flags.relation, seen));
}

type Match = ReadIgt & Hit;

/** Lists the matches as they are found. */
async function printMatches(inputs: string[], flags: SearchFlags, tiers: string[]): Promise<void> {
  const count = { read: 0, matching: 0, printed: 0 };
  async function* pieces(): AsyncGenerator<string> {
    const relations = new Set<string>();
    const wants = { tiers, question: { name: "search", settings: flags }, output: flags.output };
    for await (const read of readIgt(inputs, flags, wants)) {
      const findings = read.answer as Findings;
      for (const relation of findings.relations) relations.add(relation);
      const matches = findings.hits.map((hit): Match => ({ ...read, ...hit }));
      count.read++;
      count.matching += Math.min(matches.length, 1);
      for (const next of flags.count ? [] : matches) {
        const isFirst = count.printed++ === 0;
        yield flags.json
          ? `${isFirst ? "[" : ","}\n  ${matchAsJson(next)}`
          : `${isFirst ? "" : "\n"}${matchAsText(next)}`;
      }
    }
    checkRelationExists(flags.relation, relations);
    if (flags.json) yield count.printed === 0 ? "[]\n" : "\n]\n";
    if (flags.count) yield `${count.matching}\n`;
  }
  await writeOutput(flags.output, pieces());
  inform(`${withCommas(count.matching)} of ${counted(count.read, "IGT", "IGT")} match`, flags);
}

function matchAsJson({ example, file, line, language, phrase, forms, glossLine, translation, found }: Match): string {
  return JSON.stringify({
    id: example.id,
    file,
    line,
    code: language.code,
    phrase,
    text: forms.join(" "),
    gloss: glossLine.join(" "),
    translation,
    matches: found.map(({ position, id, gloss, tag, relation }) => ({
      id,
      text: forms[position],
      gloss,
      tag,
      relation: relation || undefined,
    })),
  });
}

function matchAsText({ example, file, line, language, forms, glosses, translation, found }: Match): string {
  const rows = [forms, glosses, forms.map((_, i) => (found.some(({ position }) => position === i) ? "^^^" : ""))];
  const columns = drawTable(
    rows.filter((row) => row.some(Boolean)).map((row) => ["", ...row]),
    Number.POSITIVE_INFINITY,
  );
  const heading = printable(`${example.id}  ${describeLanguage(language)}  ${file}:${line}`);
  return `${heading}\n${columns}${translation === "" ? "" : `  ‘${printable(translation)}’\n`}`;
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

type SplitFlags = OutputFlags & { output: string; by?: "language"; ratios: number[]; seed: number };

export async function split(inputs: string[], flags: SplitFlags): Promise<void> {
  const writer = chooseWriter(flags.to);
  const parts = new PartWriter(flags.output, writer, (warning) => reportWarning(warning, flags));
  const random = seededRandom(flags.seed);
  // A dealer for each language, so that every part has its share of each.
  const dealers = new ByLanguage(() => dealer(flags.ratios, random));
  try {
    const wants = { tiers: writer.needs, progress: true, output: flags.output };
    for await (const { example, language, header } of readIgt(inputs, flags, wants)) {
      await parts.add(flags.by ? languageKey(language) : dealers.of(language)(), example, header);
    }
    const written = await parts.commit(flags.by ? [] : PARTS);
    for (const [path, count] of written) inform(`${path}: ${counted(count, "IGT", "IGT")}`, flags);
  } finally {
    await parts.abort();
  }
}
