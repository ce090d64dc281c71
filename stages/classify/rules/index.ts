/** What UD's guidelines say of the words that English is no guide to. */

import * as contentWords from "./content-words.js";
import * as functionWords from "./function-words.js";
import {
  ANY,
  BARE_STEM,
  CAPITALISED,
  DESCRIBED_AS_PARTICLE,
  GRAMS_ONLY,
  INFLECTED,
  INITIAL,
  LISTED,
  type Rule,
  type TaggedWord,
  UNINTELLIGIBLE,
  UNKNOWN_STEM,
} from "./tagged-word.js";

function listedWordHasItsTag(word: TaggedWord): string | undefined {
  return (!word.profile.isVerbal && word.listing?.upos) || undefined;
}

/** Each rule, and the traits of the glosses that it speaks of. */
const RULES: [Rule, traits: number][] = [
  [functionWords.auxiliaryNeedsVerb, LISTED],
  [contentWords.abbreviationIsParticle, UNKNOWN_STEM],
  [contentWords.noiseIsInterjection, UNKNOWN_STEM],
  [listedWordHasItsTag, LISTED],
  [contentWords.nameNeedsCapital, ANY],
  [contentWords.nameIsProper, LISTED | CAPITALISED],
  [contentWords.initialIsProper, INITIAL],
  [contentWords.describedParticleIsOne, DESCRIBED_AS_PARTICLE],
  [contentWords.unglossedWordIsUnknown, GRAMS_ONLY | UNINTELLIGIBLE],
  [contentWords.unglossedStemIsNoun, GRAMS_ONLY],
  [contentWords.declinedStemIsNoun, INFLECTED],
  [contentWords.agentNounIsNoun, INFLECTED | GRAMS_ONLY],
  [contentWords.possessedWordIsNoun, INFLECTED],
  [contentWords.personMakesHead, INFLECTED],
  [functionWords.likeCompares, LISTED],
  [functionWords.loneAuxiliaryIsVerb, LISTED],
  [contentWords.articleNeedsNoun, BARE_STEM],
  [contentWords.vagueGramFollowsLink, GRAMS_ONLY],
  [functionWords.conjugatedParticleIsAuxiliary, GRAMS_ONLY],
  [functionWords.personalArticleNeedsName, GRAMS_ONLY],
  [functionWords.nominalizerIsLightNoun, GRAMS_ONLY],
  [functionWords.noNegatesVerb, LISTED],
  [functionWords.toIsAdposition, LISTED],
  [functionWords.whenMarksClause, LISTED],
  [functionWords.determinerNeedsNoun, LISTED | GRAMS_ONLY],
  [functionWords.thatOpensClause, LISTED | GRAMS_ONLY],
  [functionWords.relationalWordNeedsNoun, LISTED],
  [functionWords.caseWordNeedsNominal, GRAMS_ONLY],
  [functionWords.cliticIsFunctionWord, ANY],
  [contentWords.stemGivesClass, ANY],
];

/** Changes the words' tags. Each rule sees what the ones before it made of the whole phrase. */
export function applyRules(words: TaggedWord[]): void {
  let present = 0;
  for (let position = 0; position < words.length; position++) present |= words[position].traits;
  for (let i = 0; i < RULES.length; i++) {
    const rule = RULES[i][0];
    const traits = RULES[i][1];
    if (!(present & traits)) continue;
    for (let position = 0; position < words.length; position++) {
      const word = words[position];
      const tag = word.traits & traits && word.known === undefined ? rule(word, position, words) : undefined;
      if (tag === undefined) continue;
      word.tag = tag;
      word.rule = rule.name;
    }
  }
}
