/** What UD's guidelines say of the words that English is no guide to. */

import { type Rule, type TaggedWord, TRAIT } from "../tagged-word.js";
import * as contentWords from "./content-words.js";
import * as functionWords from "./function-words.js";

const listedWordHasItsTag: Rule = ({ profile, entry }) => (!profile.isVerbal && entry.listing?.upos) || undefined;

/** Each rule, and the traits of the glosses that it speaks of. */
const RULES: [Rule, traits: number][] = [
  [functionWords.auxiliaryNeedsVerb, TRAIT.listed],
  [contentWords.abbreviationIsParticle, TRAIT.unknownStem],
  [contentWords.noiseIsInterjection, TRAIT.unknownStem],
  [listedWordHasItsTag, TRAIT.listed],
  [contentWords.nameNeedsCapital, TRAIT.any],
  [contentWords.nameIsProper, TRAIT.listed | TRAIT.capitalised],
  [contentWords.initialIsProper, TRAIT.initial],
  [contentWords.describedParticleIsOne, TRAIT.describedAsParticle],
  [contentWords.unglossedWordIsUnknown, TRAIT.gramsOnly | TRAIT.unintelligible],
  [contentWords.unglossedStemIsNoun, TRAIT.gramsOnly],
  [contentWords.declinedStemIsNoun, TRAIT.inflected],
  [contentWords.agentNounIsNoun, TRAIT.inflected | TRAIT.gramsOnly],
  [contentWords.possessedWordIsNoun, TRAIT.inflected],
  [contentWords.personMakesHead, TRAIT.inflected],
  [functionWords.likeCompares, TRAIT.listed],
  [functionWords.loneAuxiliaryIsVerb, TRAIT.listed],
  [contentWords.articleNeedsNoun, TRAIT.bareStem],
  [contentWords.vagueGramFollowsLink, TRAIT.gramsOnly],
  [functionWords.conjugatedParticleIsAuxiliary, TRAIT.gramsOnly],
  [functionWords.personalArticleNeedsName, TRAIT.gramsOnly],
  [functionWords.nominalizerIsLightNoun, TRAIT.gramsOnly],
  [functionWords.noNegatesVerb, TRAIT.listed],
  [functionWords.toIsAdposition, TRAIT.listed],
  [functionWords.whenMarksClause, TRAIT.listed],
  [functionWords.determinerNeedsNoun, TRAIT.listed | TRAIT.gramsOnly],
  [functionWords.thatOpensClause, TRAIT.listed | TRAIT.gramsOnly],
  [functionWords.relationalWordNeedsNoun, TRAIT.listed],
  [functionWords.caseWordNeedsNominal, TRAIT.gramsOnly],
  [functionWords.cliticIsFunctionWord, TRAIT.any],
  [contentWords.stemGivesClass, TRAIT.any],
];

/** Changes the words' tags. Each rule sees what the ones before it made of the whole phrase. */
export function applyRules(words: TaggedWord[]): void {
  let present = 0;
  for (let position = 0; position < words.length; position++) present |= words[position].entry.traits;
  for (let i = 0; i < RULES.length; i++) {
    const rule = RULES[i][0];
    const traits = RULES[i][1];
    if (!(present & traits)) continue;
    for (let position = 0; position < words.length; position++) {
      const word = words[position];
      const tag = word.entry.traits & traits && word.known === undefined ? rule(word) : undefined;
      if (tag === undefined) continue;
      word.tag = tag;
      word.rule = rule.name;
    }
  }
}
