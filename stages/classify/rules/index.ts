/** What UD's guidelines say of the words that English is no guide to. */
import {
  auxiliaryNeedsVerb,
  conjugatedParticleIsAuxiliary,
  loneAuxiliaryIsVerb,
  noNegatesVerb,
} from "./auxiliaries.js";
import {
  agentNounIsNoun,
  articleNeedsNoun,
  declinedStemIsNoun,
  initialIsProper,
  nameIsProper,
  nameNeedsCapital,
  personMakesHead,
  possessedWordIsNoun,
  unglossedStemIsNoun,
} from "./content-words.js";
import {
  determinerNeedsNoun,
  nominalizerIsLightNoun,
  personalArticleNeedsName,
  thatOpensClause,
} from "./determiners.js";
import {
  caseWordNeedsNominal,
  cliticIsFunctionWord,
  likeCompares,
  relationalWordNeedsNoun,
  toIsAdposition,
  whenMarksClause,
} from "./markers.js";
import {
  abbreviationIsParticle,
  describedParticleIsOne,
  noiseIsInterjection,
  unglossedWordIsUnknown,
  vagueGramFollowsLink,
} from "./odd-glosses.js";
import { stemGivesClass } from "./stem-class.js";
import { listing, type Rule, type TaggedWord } from "./tagged-word.js";

function listedWordHasItsTag(word: TaggedWord): string | undefined {
  return (!word.profile.isVerbal && listing(word)?.upos) || undefined;
}

export const RULES: Rule[] = [
  auxiliaryNeedsVerb,
  abbreviationIsParticle,
  noiseIsInterjection,
  listedWordHasItsTag,
  nameNeedsCapital,
  nameIsProper,
  initialIsProper,
  describedParticleIsOne,
  unglossedWordIsUnknown,
  unglossedStemIsNoun,
  declinedStemIsNoun,
  agentNounIsNoun,
  possessedWordIsNoun,
  personMakesHead,
  likeCompares,
  loneAuxiliaryIsVerb,
  articleNeedsNoun,
  vagueGramFollowsLink,
  conjugatedParticleIsAuxiliary,
  personalArticleNeedsName,
  nominalizerIsLightNoun,
  noNegatesVerb,
  toIsAdposition,
  whenMarksClause,
  determinerNeedsNoun,
  thatOpensClause,
  relationalWordNeedsNoun,
  caseWordNeedsNominal,
  cliticIsFunctionWord,
  stemGivesClass,
];

/** Changes the words' tags. Each rule sees what the ones before it made of the whole phrase. */
export function applyRules(words: TaggedWord[]): void {
  for (const rule of RULES) {
    words.forEach((word, position) => {
      const tag = word.known === undefined ? rule(word, position, words) : undefined;
      if (tag === undefined) return;
      word.tag = tag;
      word.rule = rule.name;
    });
  }
}
