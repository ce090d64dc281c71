import { readExamples } from "../../src/io/read.js";

/** Each word is `form/gloss/TAG/head/label`; heads count from 1, and 0 is the root. Links are `english-gloss`. */
export interface Answers {
  words: string;
  english?: string;
  links?: string;
  code?: string;
}

function igtXml({ words, english = "", links = "", code = "tur" }: Answers, number: number) {
  const rows = words.split(" ").map((word) => word.split("/"));
  const tier = (attributes: string, items: string[]) => `<tier ${attributes}>${items.join("")}</tier>`;
  const each = (item: (row: string[], n: number) => string | undefined) => rows.map((row, i) => item(row, i + 1) ?? "");
  const tiers = [
    tier(
      'id="w" type="words"',
      each(([form], n) => `<item id="w${n}">${form}</item>`),
    ),
    tier(
      'id="gw" type="glosses" alignment="w"',
      each(([, gloss], n) => `<item id="gw${n}" alignment="w${n}">${gloss}</item>`),
    ),
    tier('id="t" type="translations"', [`<item id="t1">${english}</item>`]),
    tier(
      'id="tw" type="words" alignment="t"',
      english.split(" ").map((word, i) => `<item id="tw${i + 1}" alignment="t1">${word}</item>`),
    ),
    tier(
      'id="a" type="bilingual-alignments" source="tw" target="gw"',
      [...links.matchAll(/(\d+)-(\d+)/g)].map(
        ([, from, to], i) => `<item id="a${i + 1}" source="tw${from}" target="gw${to}"/>`,
      ),
    ),
    tier(
      'id="w-pos" type="pos" alignment="w"',
      each(([, , tag], n) => tag && `<item id="pos${n}" alignment="w${n}">${tag}</item>`),
    ),
    tier(
      'id="w-ds" type="dependencies" dep="w" head="w"',
      each(
        ([, , , head, label = ""], n) =>
          head && `<item id="ds${n}" dep="w${n}"${head === "0" ? "" : ` head="w${head}"`}>${label}</item>`,
      ),
    ),
  ];
  const language = `<metadata><meta type="language" iso-639-3="${code}"/></metadata>`;
  return `<igt id="i${number + 1}">${language}${tiers.join("")}</igt>`;
}

export const corpus = (...examples: Answers[]) => `<xigt-corpus>${examples.map(igtXml).join("")}</xigt-corpus>`;

export async function exampleOf(answers: Answers) {
  for await (const example of readExamples(Buffer.from(corpus(answers)))) return example;
  throw new Error("no IGT was read");
}

export const GOLD: Answers = {
  words: "kazlar/goose-PL/NOUN/3/nsubj gölde/lake-LOC/NOUN/3/obl yüzdü/swim-PST/VERB/0/root ./././3/punct",
  english: "Geese swam in the lake .",
  links: "1-1 2-3 5-2 6-4",
};

export const WRONG: Answers = {
  words: "kazlar/goose-PL/PROPN/3/obj gölde/lake-LOC/ADV/1/obl yüzdü/swim-PST/VERB/0/root ./././1/punct",
  english: "Geese swam in the lake .",
  links: "1-1 2-3 3-2 4-2",
};
