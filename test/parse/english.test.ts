import { expect, test } from "vitest";
import { lemmaOf } from "../../src/languages/english/lemmas.js";
import { tokenizeEnglish } from "../../src/languages/english/tokens.js";

const cut = (text: string) =>
  tokenizeEnglish(text).map((token) => {
    expect(token.text).toBe(text.slice(token.start, token.end));
    return token.text;
  });

test.each([
  ["I don't know, but I'll ask.", "I do n't know , but I 'll ask ."],
  ["I 'll say he ca n't .", "I 'll say he ca n't ."],
  ["She cannot; they won’t.", "She can not ; they wo n’t ."],
  ["He shouldn't've left", "He should n't 've left"],
  ["Ana's mother-in-law saw the boys' dog", "Ana 's mother-in-law saw the boys ' dog"],
  ["he/she ate (it) [sic]", "he / she ate ( it ) [ sic ]"],
  ["Mr. Ito paid 1,000.50 at 3 p.m. or ten o'clock...", "Mr. Ito paid 1,000.50 at 3 p.m. or ten o'clock ..."],
  ["'Stop,' said 𝒜da -- why?!", "' Stop , ' said 𝒜da -- why ?!"],
])("%s", (text, tokens) => expect(cut(text).join(" ")).toBe(tokens));

test.each([
  ["Geese", undefined, "goose"],
  ["bought", undefined, "buy"],
  ["hoped", "VERB", "hope"],
  ["hopping", "VERB", "hop"],
  ["carries", undefined, "carry"],
  ["saw", "VERB", "see"],
  ["saw", "NOUN", "saw"],
  ["leaves", "NOUN", "leaf"],
  ["taller", "ADJ", "tall"],
  ["teacher", undefined, "teacher"],
  ["weed", "VERB", "weed"],
  ["n’t", "PART", "not"],
  ["glass", undefined, "glass"],
  ["James", "PROPN", "james"],
])("the lemma of %s (%s) is %s", (word, upos, lemma) => expect(lemmaOf(word, upos)).toBe(lemma));
