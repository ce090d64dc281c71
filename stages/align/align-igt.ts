import { stemmer } from "stemmer";
import { setProvenance } from "../../src/igt/provenance.js";
import type { Link, Phrase } from "../../src/igt/structures.js";
import { addLinks, linkTier } from "../../src/igt/tiers.js";
import { LIMITS } from "../../src/limits.js";
import type { StageContext } from "../../src/pipeline/stage.js";
import type { Igt, Tier } from "../../src/xigt/model.js";

function linkStems({ glossWords, englishWords }: Phrase): Link[] {
  const free = englishWords.map(({ text }): string | undefined => stemmer(text));
  const links: Link[] = [];
  glossWords.forEach((word, glossWord) => {
    (word.glosses.length > 0 ? word.glosses : [word]).forEach(({ text }, gloss) => {
      for (const part of text.match(/[\p{L}\p{N}]+/gu) ?? []) {
        const english = free.indexOf(stemmer(part));
        if (english < 0) continue;
        free[english] = undefined;
        links.push({ english, glossWord, gloss });
      }
    });
  });
  return links;
}

export function alignIgt(_igt: Igt, { view, skip }: StageContext): Tier[] {
  const target = view.tier("g") ? "g" : "gw";
  const tier = linkTier(view, target);
  for (const phrase of view.phrases) {
    if (Math.max(phrase.glossWords.length, phrase.englishWords.length) > LIMITS.sentenceWords) continue;
    addLinks(tier, target, phrase, linkStems(phrase));
  }
  if (tier.items.length > 0) return [setProvenance(tier, "heuristic")];
  skip(["a"], "no gloss matches a word of the translation");
  return [];
}
