import { headConvention, toContentHeads, toFunctionHeads } from "../../src/example/heads.js";
import { isProgramMade } from "../../src/example/provenance.js";
import type { Phrase } from "../../src/example/structures.js";
import { asUpos } from "../../src/example/tags.js";
import type { IgtView } from "../../src/example/view.js";
import { WordRecords } from "../../src/example/word-records.js";
import { isWordless } from "../../src/gloss/punctuation.js";
import type { SentencePair } from "./sentence.js";

/** Gathers what the tiers say of a phrase. With no `heads`, the English tree's convention holds. */
export function readSentence(view: IgtView, phrase: Phrase, heads?: SentencePair["heads"]): SentencePair {
  const tags = view.tags("w-pos", phrase.words);
  const glosses: string[][] = phrase.words.map(() => []);
  for (const { word, text } of phrase.glossWords) if (word !== undefined) glosses[word].push(text);
  const records = new WordRecords(view);
  const words = phrase.words.map(({ id, text }, i) => ({
    pinned: records.pins(id, phrase.words),
    text,
    gloss: glosses[i].join(".") || undefined,
    tag: asUpos(tags[i]) ?? (isWordless(text) ? "PUNCT" : "X"),
  }));

  const links: number[][] = words.map(() => []);
  for (const { english, glossWord } of view.links(phrase)) {
    const { word } = phrase.glossWords[glossWord];
    if (word !== undefined && !links[word].includes(english)) links[word].push(english);
  }

  const englishTags = view.tags("tw-pos", phrase.englishWords).map(asUpos);
  let dependencies = view.dependencies("tw-ds", phrase.englishWords);
  const given = dependencies && headConvention(dependencies, englishTags);
  if (dependencies && heads && heads !== given) {
    dependencies = (heads === "function" ? toFunctionHeads : toContentHeads)(dependencies, englishTags);
  }
  const linkTier = view.tier("a");
  return {
    words,
    links,
    english: { tags: englishTags, dependencies, tree: view.tree("tw-ps", phrase.englishWords) },
    correctedLinks: linkTier !== undefined && !isProgramMade(linkTier),
    heads: heads ?? given ?? "content",
  };
}
