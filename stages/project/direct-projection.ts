/** Steps 1 to 3 of Xia and Lewis (2007, §3.3.1): what the English tree says of each linked word. */

import { ROOT, UNATTACHED } from "../../src/example/example.js";
import { maxBy } from "../../src/learn/tally.js";
import { type English, isContentTag, type ProjectedArcs, type SentencePair } from "./sentence.js";

const NEVER_HEADS = new Set(["AUX", "PART", "SCONJ", "CCONJ", "PUNCT"]);

export function depthOf(heads: readonly number[], word: number): number {
  let depth = heads[word] === UNATTACHED ? heads.length : 0;
  for (let at = heads[word]; at >= 0; at = heads[at]) depth++;
  return depth;
}

/** Of several English words, a word keeps the place of the one nearest the root (step 3). */
function anchorOf(linked: number[], tag: string, tags: English["tags"], heads: number[]): number | undefined {
  if (linked.length <= 1) return linked.at(0);
  // A verb keeps the verb's place, even if its affixes are linked higher: `eat-want`.
  return maxBy(linked, (candidate) => (tags[candidate] === tag ? 0.5 : 0) - depthOf(heads, candidate));
}

/** For each English word, the linked word that its dependents depend on. */
function standInsOf({ words, links, english }: SentencePair, anchors: (number | undefined)[]): (number | undefined)[] {
  const standIns: (number | undefined)[] = english.tags.map(() => undefined);
  const fitness = (word: number, linked: number): number =>
    (isContentTag(words[word].tag) === isContentTag(english.tags[linked]) ? 4 : 0) +
    (anchors[word] === linked ? 2 : 0) +
    (words[word].tag === english.tags[linked] || words[word].tag === "VERB" ? 1 : 0);
  links.forEach((linkedWords, word) => {
    for (const linked of linkedWords) {
      // An auxiliary for an English verb ("may" for "allowed") cannot take over its dependents.
      if (isContentTag(english.tags[linked]) && NEVER_HEADS.has(words[word].tag)) continue;
      const rival = standIns[linked];
      if (rival === undefined || fitness(word, linked) >= fitness(rival, linked)) standIns[linked] = word;
    }
  });
  return standIns;
}

/** A verb that is linked only by its agreement or tense does not stand where that pronoun or auxiliary does. */
function isAffixLink(tag: string, englishTag: string | undefined): boolean {
  if (tag === "VERB") return englishTag === "PRON" || englishTag === "AUX" || englishTag === "PART";
  return tag === "NOUN" && (englishTag === "AUX" || englishTag === "DET");
}

export function projectArcs(sentence: SentencePair): ProjectedArcs {
  const { tags, dependencies } = sentence.english;
  if (!dependencies) return sentence.words.map(() => undefined);
  const { heads, labels } = dependencies;
  const anchors = sentence.links.map((linked, word) => anchorOf(linked, sentence.words[word].tag, tags, heads));
  const standIns = standInsOf(sentence, anchors);
  return anchors.map((anchor, word) => {
    if (anchor === undefined || isAffixLink(sentence.words[word].tag, tags[anchor])) return undefined;
    let above = heads[anchor];
    let bridged = standIns[anchor] === undefined;
    // Unlinked English words drop out, and their dependents move up (step 1).
    for (; above >= 0 && (standIns[above] ?? word) === word; above = heads[above]) {
      bridged ||= standIns[above] === undefined && isContentTag(tags[above]);
    }
    if (above === UNATTACHED) return undefined;
    const sharedWith = standIns[anchor] === word ? undefined : standIns[anchor];
    const head = above === ROOT ? ROOT : (standIns[above] as number);
    return { anchor, label: labels[anchor], head, sharedWith, bridged, isDirect: !bridged && sharedWith === undefined };
  });
}
