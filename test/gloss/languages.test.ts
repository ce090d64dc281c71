/** Glosses and translations that are not English. */
import { expect, test } from "vitest";
import { enrichText, format } from "../../src/index.js";
import { record } from "../odin-text.js";
import { intent } from "../run-cli.js";

const glossed = (glosses: string, translation: string) =>
  record(1, "Turkish (tur)", ["Küçük kedi çabuk uyur", glosses, translation]);
const SPANISH = glossed("pequeño gato rápidamente dormir", "El gato pequeño duerme rápidamente.");
const tags = ({ words }) => words.map(({ tag }) => tag).join(" ");
const translations = (conllu: string) => conllu.match(/^# text_.*/gm);

test.each([
  ["es", "pequeño gato rápidamente dormir", "El gato pequeño duerme rápidamente."],
  ["fr", "petit chien rapidement dormir", "Le petit chien dort rapidement."],
  ["ru", "маленький кошка быстро спать", "Маленькая кошка быстро спит."],
])("undeclared glosses in %s are known by their words", async (code, glosses, translation) => {
  const sentences = await enrichText(glossed(glosses, translation));
  expect(tags(sentences[0])).toBe("ADJ NOUN ADV VERB");
  expect(sentences[0].words.map(({ gloss }) => gloss).join(" ")).toBe(glosses);
  expect(translations(format(sentences, "conllu"))).toEqual([`# text_${code} = ${translation}`]);
  const xml = format(sentences, "xigt");
  expect(xml).toContain(`<metalanguage of="glosses" method="identified">${code}</metalanguage>`);
  expect(xml).not.toContain('id="tw-ds"');
});

test("the glosses may be Spanish under an English translation", async () => {
  const [sentence] = await enrichText(glossed("pequeño gato rápidamente dormir", "The small cat sleeps quickly."));
  expect(tags(sentence)).toBe("ADJ NOUN ADV VERB");
  expect(sentence.words[1].links.map((link) => sentence.translationWords[link].form)).toContain("cat");
  expect(translations(format([sentence], "conllu"))).toEqual(["# text_en = The small cat sleeps quickly."]);
});

test("--gloss-language decides where the words could be English, for both lines or for each", () => {
  const exported = (...flags: string[]) => {
    const { stdout } = intent(["enrich", "--to", "conllu", ...flags], { input: "ağ\nred\n'Red.'\n" });
    return [translations(stdout)?.[0], stdout.match(/^1\tağ\t\S+\t(\w+)/m)?.[1]];
  };
  expect(exported()).toEqual(["# text_en = Red.", "ADJ"]);
  expect(exported("--gloss-language", "es")).toEqual(["# text_es = Red.", "NOUN"]);
  expect(exported("--gloss-language", "es,en")).toEqual(["# text_en = Red.", "NOUN"]);
});

test("CoNLL-U's text_es declares the translation's language, and is written back", async () => {
  const sentences = await enrichText("# text_es = Red.\n1\tağ\t_\t_\t_\t_\t_\t_\t_\tGloss=red\n\n");
  expect(translations(format(sentences, "conllu"))).toEqual(["# text_es = Red."]);
  expect(format(sentences, "xigt")).toContain('<metalanguage of="translation">es</metalanguage>');
  expect(format(sentences, "xigt")).not.toContain('id="tw-ds"');
});

test("a language without a dictionary gets one warning", () => {
  const { stderr } = intent(["enrich", "--gloss-language", "fi"], { input: SPANISH });
  expect(stderr.match(/warning: .*/g)).toEqual([expect.stringContaining("the glosses are in Finnish")]);
});
