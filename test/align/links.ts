import { IgtView } from "../../src/adapter/view.js";
import { STAGES } from "../../src/library/stages.js";
import type { EnrichOptions } from "../../src/pipeline/pipeline.js";
import { Enricher } from "../../src/pipeline/tier-stages.js";
import { igtFromLines } from "../example/fixtures.js";

/** Enriches one example as far as its links. Without a language line, each gloss gets a made-up word. */
export async function aligned(gloss: string, translation: string, options: EnrichOptions & { line?: string } = {}) {
  const line = options.line ?? gloss.replace(/[^\s=-]+/g, "ta");
  return new Enricher(STAGES, { tiers: ["a"], ...options }).enrich(await igtFromLines(line, gloss, translation));
}

/** The gloss line with each gloss's English words after it: `cat{Cats}-PL`. A repeated word has its number: `the#2`. */
export function showLinks(view: IgtView) {
  const [phrase] = view.phrases;
  const words = phrase.englishWords.map(({ text }) => text.toLowerCase());
  const name = (at: number) =>
    phrase.englishWords[at].text +
    (words.indexOf(words[at]) === words.lastIndexOf(words[at])
      ? ""
      : `#${words.slice(0, at + 1).filter((word) => word === words[at]).length}`);
  const links = view.links(phrase);
  return phrase.glossWords
    .map((word, i) =>
      (word.glosses.length > 0 ? word.glosses : [word])
        .map(({ text }, j) => {
          const own = links.filter(({ glossWord, gloss = 0 }) => glossWord === i && gloss === j);
          return own.length > 0 ? `${text}{${own.map(({ english }) => name(english)).join(" ")}}` : text;
        })
        .join("-"),
    )
    .join(" ");
}

export async function links(...example: Parameters<typeof aligned>) {
  return showLinks(new IgtView((await aligned(...example)).igt));
}
