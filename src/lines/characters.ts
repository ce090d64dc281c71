/**
 * The one place that knows what word processors, fonts and keyboards put for the characters of interlinear text. The
 * clean stage passes every line through it, and the readers of structured formats every cell.
 */

const LATIN_LETTERS = "\u00c0-\u01e9\u01ec-\u024f\u1e00-\u1eff";
/** Without the small capitals. */
const IPA_LETTERS = "\u0250-\u0261\u0263-\u0269\u026b-\u0273\u0275-\u027f\u0281-\u028e\u0290-\u0298\u02b0-\u02c1";
const ACCENTS = "\u0300-\u034e";
/** No rule here changes these, or printable ASCII, and most lines have nothing else. */
const MAY_NEED_WORK = new RegExp(`[^\t -~‘’“”´…∅${LATIN_LETTERS}${IPA_LETTERS}${ACCENTS}]`);

/** Soft hyphens, zero-width spaces, word joiners, byte-order marks, direction marks and variation selectors. */
const INVISIBLE = /[\u00ad\u180e\u200b\u2060-\u2064\ufeff\p{Bidi_Control}]|(?<![^\0-\u052f])[\u034f\ufe00-\ufe0f]/gu;
/** These scripts have no joined shapes. In Persian, Indic scripts and emoji, a joiner is part of the spelling. */
const IDLE_JOINER = /(?<![^\0-\u052f\u1d00-\u206f])[\u200c\u200d]+/g;
const NO_BREAK_SPACE_IN_WORD = /(?<=[\p{L}\p{M}\p{N}.])[\u00a0\u2007\u202f](?=[\p{L}\p{N}])/gu;
const ODD_SPACE = /[^\S \t]|\p{Cc}(?<!\t)/gu;
/** Ligatures, full-width letters, digits and brackets, `⑴`, and the bold and italic letters of mathematics. */
const STYLED = /[\ufb00-\ufb06０-９Ａ-Ｚａ-ｚ（）［］．＊＃⑴-⒇\u{1d400}-\u{1d7ff}]/gu;
const CIRCLED_NUMBER = /[①-⑳]/g;
const TRUE_HYPHEN = /[\u2010\u2011]/g;
const FULL_WIDTH = /[\uff01-\uff5e]/g;

interface Lookalikes {
  mark: string;
  /** Nothing but this mark, wherever they stand. */
  sure: RegExp;
  /** Punctuation or tone letters too, so in a form they count only if the gloss has a boundary to spare. */
  doubtful: RegExp;
}

const WORD_PART = String.raw`[\p{L}\p{M}\p{N}∅'’)\]>]`;
/** A dash that opens a line is that of dialogue, and one between spaces is punctuation. */
const touchingWord = (marks: string): RegExp =>
  new RegExp(String.raw`(?<=${WORD_PART})[${marks}]|(?<=\S\s{0,40})[${marks}](?=${WORD_PART})`, "gu");

const BOUNDARIES: Lookalikes[] = [
  { mark: "-", sure: /[\u2043\u2212\ufe63\uff0d]/g, doubtful: touchingWord("\u2012-\u2015\u02d7\ufe58\u2500") },
  { mark: "=", sure: /[\u207c\u208c\u2550\u2e17\u2e40\ufe66\uff1d]/g, doubtful: /[\ua78a\u02ed\u30a0]/g },
  { mark: "~", sure: /[\u2053\u223c\uff5e]/g, doubtful: /[\u02dc\u301c]/g },
];
/** Word turns the hyphen of `ev -ler` into an en dash, and many type one on purpose. */
const EN_DASH_BEFORE_MORPHEME = /(?<=\S\s{0,40})[\u2012\u2013](?=[\p{L}∅])/gu;

const ANGLES = /[⟨\u2329\u3008＜﹤˂❬❮⧼]([^\s<>]{1,40}?)[⟩\u232a\u3009＞﹥˃❭❯⧽]/g;
/** Guillemets around a whole word are quotation marks. Those of an infix touch the rest of their word. */
const INFIX_IN_GUILLEMETS =
  /(?<=[\p{L}\p{M}])[‹«]([^\s‹›«»]{1,40})[›»](?![.,;!?]?(?:\s|$))|[‹«]([^\s‹›«»]{1,40})[›»](?=\p{L})/gu;
const GRAM_IN_GUILLEMETS = /(?<=[\p{L}\p{M}])[‹«]([^\s‹›«»]{1,40})[›»]/gu;

const SMALL_CAPITALS = "ᴀʙᴄᴅᴇꜰɢʜɪᴊᴋʟᴍɴᴏᴘꞯʀꜱᴛᴜᴠᴡxʏᴢ";
/** Unicode long lacked small F, Q, S and X, so converters use letters that look like them; people use Cyrillic too. */
const STAND_INS: Record<string, string> = { ғ: "F", ǫ: "Q", в: "B", к: "K", м: "M", н: "H", т: "T", с: "C", о: "O" };
const TRUE_SMALL_CAPITAL = new RegExp(`[${SMALL_CAPITALS.replace("x", "")}]`);
const SMALL_CAPITAL_RUN = new RegExp(
  String.raw`(?<![\p{L}\p{M}])[A-Z\dcfoqsvwz${SMALL_CAPITALS}${Object.keys(STAND_INS).join("")}]+(?![\p{L}\p{M}])`,
  "gu",
);
/** `3ғ`, `ǫ` */
const LONE_STAND_IN = /^\d*s?[ғǫ]$/;
/** Adobe's fonts keep small capitals in the private area, at a fixed distance from the small letters. */
const PRIVATE_SMALL_CAPITAL = /[\uf761-\uf77a]/g;
const PRIVATE_OFFSET = 0xf700;

const compatible = (text: string): string => text.normalize("NFKC");

export function withoutInvisibles(text: string): string {
  return MAY_NEED_WORK.test(text) ? text.replace(INVISIBLE, "").replace(IDLE_JOINER, "") : text;
}

/** For any line. Tabs and runs of spaces stay, since they make its columns. */
export function plainText(text: string): string {
  if (!MAY_NEED_WORK.test(text)) return text;
  return withoutInvisibles(text)
    .replace(ODD_SPACE, " ")
    .replace(STYLED, compatible)
    .replace(CIRCLED_NUMBER, (number) => `(${compatible(number)})`)
    .replace(TRUE_HYPHEN, "-");
}

/** For a word of the language, or a line of them. `gloss` is what glosses it, made plain already. */
export function plainForm(text: string, gloss = ""): string {
  if (!MAY_NEED_WORK.test(text)) return text;
  let plain = withPlainInfixes(plainText(text)).replace(EN_DASH_BEFORE_MORPHEME, "-");
  for (const { mark, sure, doubtful } of BOUNDARIES) {
    plain = plain.replace(sure, mark);
    if (gloss.includes(mark) && gloss.split(mark).length > plain.split(mark).length)
      plain = plain.replace(doubtful, mark);
  }
  return plain;
}

/** For a gloss, or a line of them. */
export function plainGloss(text: string): string {
  if (!MAY_NEED_WORK.test(text)) return text;
  let plain = withPlainInfixes(plainText(text).replace(FULL_WIDTH, compatible)).replace(GRAM_IN_GUILLEMETS, "<$1>");
  for (const { mark, sure, doubtful } of BOUNDARIES) plain = plain.replace(sure, mark).replace(doubtful, mark);
  return withPlainCapitals(plain);
}

/** `grand mother` with a no-break space is one gloss. `joiner` takes the place of each such space. */
export function joinAtNoBreakSpaces(text: string, joiner: string): string {
  return MAY_NEED_WORK.test(text) ? text.replace(NO_BREAK_SPACE_IN_WORD, joiner) : text;
}

function withPlainInfixes(text: string): string {
  return text.replace(ANGLES, "<$1>").replace(INFIX_IN_GUILLEMETS, "<$1$2>");
}

/** `3sɢ.ғᴜᴛ` → `3SG.FUT`. A word with other letters in it, such as a name in IPA, stays. */
function withPlainCapitals(text: string): string {
  const capital = (letter: string): string => {
    const place = SMALL_CAPITALS.indexOf(letter);
    return place >= 0 ? String.fromCharCode("A".charCodeAt(0) + place) : (STAND_INS[letter] ?? letter.toUpperCase());
  };
  return text
    .replace(PRIVATE_SMALL_CAPITAL, (letter) => capital(String.fromCharCode(letter.charCodeAt(0) - PRIVATE_OFFSET)))
    .replace(SMALL_CAPITAL_RUN, (run) =>
      TRUE_SMALL_CAPITAL.test(run) || LONE_STAND_IN.test(run) ? Array.from(run, capital).join("") : run,
    );
}
