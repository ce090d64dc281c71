import type { Command } from "commander";
import { SEARCHED_TIERS } from "../../analysis/search/query.js";
import type { Order } from "../../analysis/typology/observations.js";
import type { Finding, Marking, Profile } from "../../analysis/typology/typology.js";
import { type ReportFlags, reportCommand } from "../report-flags.js";

const HEADINGS: Record<Order | keyof Profile["marked"], string> = {
  clause: "word order",
  subjectVerb: "subject, verb",
  objectVerb: "object, verb",
  subjectObject: "subject, object",
  adjectiveNoun: "adjective, noun",
  numeralNoun: "numeral, noun",
  genitiveNoun: "genitive, noun",
  determinerNoun: "determiner, noun",
  adposition: "adpositions",
  case: "cases",
  tense: "tenses",
  number: "numbers",
};

export function register(program: Command): void {
  reportCommand(program, "typology", "tell each language's word orders, cases, tenses and numbers").action(typology);
}

async function typology(inputs: string[], flags: ReportFlags): Promise<void> {
  const { Typology } = await import("../../analysis/typology/typology.js");
  const { drawTable } = await import("../../draw/table.js");
  const { reportByLanguage } = await import("../report.js");
  await reportByLanguage(
    inputs,
    { ...flags, adapt: flags.adapt ?? flags.model === undefined },
    {
      tiers: SEARCHED_TIERS,
      tally: () => new Typology(),
      result: (tally) => tally.profile(),
      text: ({ igt, orders, marked }) => {
        const rows = Object.entries({ ...orders, ...marked }).map(([name, finding]) =>
          row(HEADINGS[name as Order], finding),
        );
        return drawTable([["  IGT", `${igt}`], ...rows], 3);
      },
    },
  );
}

function row(heading: string, { value, counts }: Finding | Marking): string[] {
  const evidence = counts.map(({ value, count, examples }) => `${value} ${count} (${examples[0]})`).join(", ");
  return [`  ${heading}`, typeof value === "string" ? value : `${value.length} marked`, evidence];
}
