import { type Command, InvalidArgumentError, Option } from "commander";
import { CONSTRUCTION_NAMES, tiersToSearch } from "../../analysis/search/query.js";
import type { Example } from "../../example/example.js";
import { commaList, withCorpusFlags } from "../flags.js";
import type { MatchFlags } from "../print-matches.js";

export function register(program: Command): void {
  withCorpusFlags(
    program
      .command("search")
      .description("find IGT by gram, word, tag, tree relation or construction")
      .optionsGroup("One word that has all of:")
      .option("--gram <grams>", "these grams, such as ERG or 3SG,PST", commaList)
      .option("--word <form>", "this form, as written, as segmented or as a morpheme")
      .option("--lemma <form>", "this lemma")
      .option("--gloss <word>", "this English word in its gloss, however inflected")
      .option("--tag <tag>", "this part of speech, such as NOUN")
      .option("--relation <label>", "this UD relation to its head, such as nsubj or obj")
      .option("--head-gram <grams>", "a head with these grams", commaList)
      .option("--head-word <form>", "a head with this form")
      .option("--head-gloss <word>", "a head with this English word in its gloss")
      .option("--head-tag <tag>", "a head with this part of speech")
      .option("--before-head", "a place before its head")
      .addOption(new Option("--after-head", "a place after its head").conflicts("beforeHead"))
      .optionsGroup("A phrase that has all of:")
      .option("--construction <names>", `these constructions: ${CONSTRUCTION_NAMES.join(", ")}`, constructions)
      .option("--translation <text>", "this text in its translation")
      .optionsGroup("Output:")
      .option("-o, --output <file>", "write here; an extension such as .xml chooses a format")
      .option("--to <format>", "write the matching IGT as a corpus in this format")
      .addOption(new Option("--json", "list the matches as JSON").conflicts("to"))
      .addOption(new Option("--count", "print only the number of matching IGT").conflicts(["to", "json"])),
  ).action(search);
}

function constructions(value: string, earlier: string[] = []): string[] {
  const names = commaList(value, earlier);
  if (names.every((name) => CONSTRUCTION_NAMES.some((known) => known === name))) return names;
  throw new InvalidArgumentError(`Choose from ${CONSTRUCTION_NAMES.join(", ")}.`);
}

async function search(inputs: string[], flags: MatchFlags & { to?: string }): Promise<void> {
  const { checkRelationExists, findingsFor } = await import("../../analysis/search/match.js");
  const { writerByExtension } = await import("../../io/recognise.js");
  const find = findingsFor(flags);
  const tiers = tiersToSearch(flags);
  const isListing = flags.json || flags.count || /\.txt$/i.test(flags.output ?? "");
  if (flags.to !== undefined || (!isListing && writerByExtension(flags.output ?? ""))) {
    const { writeSelected } = await import("../report.js");
    const seen = new Set<string>();
    const isHit = (open: () => Example): boolean => {
      const { hits, relations } = find(open());
      for (const relation of relations) seen.add(relation);
      return hits.length > 0;
    };
    await writeSelected(inputs, flags, tiers, isHit, () => checkRelationExists(flags.relation, seen));
  } else {
    await (await import("../print-matches.js")).printMatches(inputs, flags, tiers);
  }
}
