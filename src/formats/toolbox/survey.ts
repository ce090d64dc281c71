/** Learns from a file's first fields what its markers mean, where that is not what they usually do. */

import { groupBy, shareOf } from "../../learn/tally.js";
import { ElanTier } from "../elan/document.js";
import { resemblance, SAME_SPEECH, wordsIn } from "../elan/tier-profile.js";
import { isEnglishBeside } from "../line-kinds.js";
import { isAligned, isSentence, type Markers, type Role, withoutSpeaker } from "./markers.js";
import type { Field } from "./records.js";

/** Shares of a line's words: as for ELAN's tiers, which many of these files are exported from. */
const [GRAMS_OF_A_GLOSS, TAGS_OF_A_POS_LINE, ENGLISH_OF_A_TRANSLATION] = [0.15, 0.6, 0.7];

/** Returns the roles that it gave to unknown markers, as `--markers` would name them. */
export function survey(fields: Field[], markers: Markers): string[] {
  const guessed = guessRoles(fields, markers);
  if (!markers.named.has("record")) findRecordMarker(fields, markers);
  for (const role of ["gloss", "translation"] as const) preferEnglish(role, fields, markers);
  return guessed;
}

/** `\rf` opens a record in one project, and is the Russian translation in another. */
function findRecordMarker(fields: Field[], markers: Markers): void {
  const roles = fields.map(({ marker }) => markers.roleOf(marker));
  const firstSentence = roles.findIndex(isSentence);
  if (firstSentence < 0) return;
  const leading = fields.slice(0, firstSentence).flatMap(({ marker }) => (marker.startsWith("_") ? [] : marker));
  const blanks = fields.filter(({ afterBlank }) => afterBlank).length;
  const blanksTell = blanks > 0 && blanks * 2 < fields.length;
  const placesOf = (marker: string): number[] => fields.flatMap((field, i) => (field.marker === marker ? i : []));
  const isBeforeSentence = (place: number): boolean =>
    isSentence(roles.find((role, i) => i > place && (isAligned(role) || role === "translation")));
  const opens = (place: number): boolean =>
    place < firstSentence || (isBeforeSentence(place) && (fields[place].afterBlank || !blanksTell));

  const usual = [...new Set(fields.flatMap(({ marker }, i) => (roles[i] === "record" ? marker : [])))];
  const isLed = usual.some((marker) => marker !== "id" && leading.includes(marker));
  for (const marker of usual.filter((other) => !leading.includes(other))) {
    const isFirstLacking =
      (marker === "id" || !isLed) && (blanksTell || marker !== "rf") && shareOf(placesOf(marker), opens) > 0.5;
    if (!isFirstLacking || (!blanksTell && placesOf(marker).includes(fields.length - 1)))
      markers.assign(marker, undefined);
  }
  // A dictionary's examples stand under their headword.
  for (const marker of leading) if (markers.roleOf(marker) === "lemma") markers.assign(marker, undefined);
  const count = (marker: string): number => placesOf(marker).length;
  const records = Math.max(1, ...usual.filter((marker) => markers.roleOf(marker)).map(count));
  const own = leading.find(
    (marker) => !isLed && !markers.roleOf(marker) && count(marker) > records && placesOf(marker).every(opens),
  );
  if (own) markers.assign(own, "record");
}

/** Of `\ft` in German and `\fe` in English, the second is the translation. */
function preferEnglish(role: Role, fields: Field[], markers: Markers): void {
  const own = fields.filter(({ marker }) => markers.roleOf(marker) === role);
  const [first, ...others] = markers.inOrder(role, [...new Set(own.map(({ marker }) => withoutSpeaker(marker)))]);
  if (others.length === 0 || markers.named.has(role)) return;
  const textOf = (name: string): string =>
    own.flatMap(({ marker, value }) => (withoutSpeaker(marker) === name ? value : [])).join(" ");
  const english = others.find((name) => isEnglishBeside(textOf(name), textOf(first)));
  if (english) markers.assign(english, role);
}

/** One marker's lines, so that they can be judged as a tier of ELAN is. */
function tierOf([marker, fields]: [string, Field[]]): ElanTier {
  const tier = new ElanTier(marker);
  for (const { value } of fields)
    tier.annotations.push({ id: "", value: value.trim(), line: 0, start: 0, end: 0, children: new Map() });
  return tier;
}

/** Finds the roles that no marker has: first the glosses, then the line that they gloss, then the others. */
function guessRoles(fields: Field[], markers: Markers): string[] {
  const byMarker = groupBy(fields, ({ marker }) => withoutSpeaker(marker));
  const tiers = [...byMarker].filter(([marker]) => !marker.startsWith("_")).map(tierOf);
  const known = (role: Role): ElanTier | undefined => tiers.find(({ id }) => markers.roleOf(id) === role);
  const guessed: string[] = [];
  const hints = (tier: ElanTier, role: string): boolean => tier.profile.hints.has(role);
  const find = (role: Role, fits: (tier: ElanTier) => boolean): ElanTier | undefined => {
    if (known(role) || markers.named.has(role)) return known(role);
    const free = tiers.filter((tier) => !markers.roleOf(tier.id) && tier.profile.numbers < 0.5);
    const fitting = free.filter((tier) => !hints(tier, "other") && fits(tier));
    const ranked = (tier: ElanTier): number =>
      Number(hints(tier, role)) + (role === "translation" ? tier.profile.english : 0);
    const [tier] = fitting.sort((first, second) => ranked(second) - ranked(first));
    if (tier) markers.assign(tier.id, role);
    if (tier) guessed.push(`${role}=${tier.id}`);
    return tier;
  };
  const agree = (upper: ElanTier, lower: ElanTier): boolean => {
    const counts = new Map<string, number>();
    const agreed = fields.flatMap(({ marker, value }) => {
      const name = withoutSpeaker(marker);
      if (name === upper.id || name === lower.id) counts.set(name, wordsIn(value).length);
      return name === lower.id ? [counts.get(upper.id) === counts.get(lower.id)] : [];
    });
    return shareOf(agreed, Boolean) > 0.5;
  };
  const above = (tier: ElanTier): ElanTier[] => tiers.slice(0, tiers.indexOf(tier));
  const isTags = (tier: ElanTier): boolean => tier.profile.tags > TAGS_OF_A_POS_LINE;

  const wasKnown = known("gloss") !== undefined;
  const gloss = find(
    "gloss",
    (tier) =>
      (tier.profile.grams > GRAMS_OF_A_GLOSS || hints(tier, "gloss")) &&
      !isTags(tier) &&
      above(tier).some((other) => agree(other, tier) && other.profile.numbers < 0.5),
  );
  const isSpeech = (tier: ElanTier): boolean => !isTags(tier) && tier.profile.english < ENGLISH_OF_A_TRANSLATION;
  const glossed = gloss && above(gloss).filter((tier) => agree(tier, gloss) && isSpeech(tier));
  const isSegmented = (tier: ElanTier): boolean => tier.profile.boundaries > 0;
  const nearest = glossed?.findLast((tier) => isSegmented(tier) && !hints(tier, "lemma")) ?? glossed?.at(-1);
  const forms = find("morphemes", (tier) => tier === nearest && (isSegmented(tier) || !known("text")));
  find("text", (tier) =>
    forms
      ? above(forms).includes(tier) && (hints(tier, "text") || (!wasKnown && resemblance(tier, forms) > SAME_SPEECH))
      : hints(tier, "text") && isSpeech(tier),
  );
  if (gloss) find("pos", (tier) => hints(tier, "pos") && agree(gloss, tier));
  // Beside the usual markers, an unknown line in English is as likely to be a comment.
  const isEnglishLine = (tier: ElanTier): boolean =>
    !wasKnown && !!gloss && !above(gloss).includes(tier) && tier.profile.english > ENGLISH_OF_A_TRANSLATION;
  find("translation", (tier) => (hints(tier, "translation") && !hints(tier, "text")) || isEnglishLine(tier));
  return guessed;
}
