import { expect, test } from "vitest";
import { glossOf } from "../../src/gloss/gloss.js";
import { applyRules } from "../../stages/classify/rules/index.js";
import { TaggedWord } from "../../stages/classify/tagged-word.js";

test.each([
  ["rain", "VERB", "NOUN"],
  ["Ali", "PROPN", "PROPN"],
])("where the lexicon has a noun, %s as a %s becomes a %s", (gloss, tag, wanted) => {
  const word = Object.assign(new TaggedWord(glossOf(gloss), []), { tag, stemTag: "NOUN" });
  applyRules(word.line);
  expect(word.tag).toBe(wanted);
});
