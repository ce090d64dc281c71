/** What UD's guidelines say of the words that English is no guide to. */

import {
  abbreviationIsParticle,
  agentNounIsNoun,
  articleNeedsNoun,
  declinedStemIsNoun,
  describedParticleIsOne,
  initialIsProper,
  nameIsProper,
  nameNeedsCapital,
  noiseIsInterjection,
  personMakesHead,
  possessedWordIsNoun,
  stemGivesClass,
  unglossedStemIsNoun,
  unglossedWordIsUnknown,
  vagueGramFollowsLink,
} from "./content-words.js";
import {
  auxiliaryNeedsVerb,
  caseWordNeedsNominal,
  cliticIsFunctionWord,
  conjugatedParticleIsAuxiliary,
  determinerNeedsNoun,
  likeCompares,
  loneAuxiliaryIsVerb,
  nominalizerIsLightNoun,
  noNegatesVerb,
  personalArticleNeedsName,
  relationalWordNeedsNoun,
  thatOpensClause,
  toIsAdposition,
  whenMarksClause,
} from "./function-words.js";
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
  [auxiliaryNeedsVerb, LISTED],
  [abbreviationIsParticle, UNKNOWN_STEM],
  [noiseIsInterjection, UNKNOWN_STEM],
  [listedWordHasItsTag, LISTED],
  [nameNeedsCapital, ANY],
  [nameIsProper, LISTED | CAPITALISED],
  [initialIsProper, INITIAL],
  [describedParticleIsOne, DESCRIBED_AS_PARTICLE],
  [unglossedWordIsUnknown, GRAMS_ONLY | UNINTELLIGIBLE],
  [unglossedStemIsNoun, GRAMS_ONLY],
  [declinedStemIsNoun, INFLECTED],
  [agentNounIsNoun, INFLECTED | GRAMS_ONLY],
  [possessedWordIsNoun, INFLECTED],
  [personMakesHead, INFLECTED],
  [likeCompares, LISTED],
  [loneAuxiliaryIsVerb, LISTED],
  [articleNeedsNoun, BARE_STEM],
  [vagueGramFollowsLink, GRAMS_ONLY],
  [conjugatedParticleIsAuxiliary, GRAMS_ONLY],
  [personalArticleNeedsName, GRAMS_ONLY],
  [nominalizerIsLightNoun, GRAMS_ONLY],
  [noNegatesVerb, LISTED],
  [toIsAdposition, LISTED],
  [whenMarksClause, LISTED],
  [determinerNeedsNoun, LISTED | GRAMS_ONLY],
  [thatOpensClause, LISTED | GRAMS_ONLY],
  [relationalWordNeedsNoun, LISTED],
  [caseWordNeedsNominal, GRAMS_ONLY],
  [cliticIsFunctionWord, ANY],
  [stemGivesClass, ANY],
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
