import { describe, expect, it } from "vitest";
import { trainingExampleOf } from "../../src/adapt/corpus.js";
import { IgtView } from "../../src/adapter/view.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { provenanceOf } from "../../src/formats/xigt/roles.js";
import { STAGES } from "../../src/library/stages.js";
import { Enricher } from "../../src/pipeline/tier-stages.js";
import { igtFromLines, igtFromTiers } from "../example/fixtures.js";
import { addPins, markChecked } from "../stored.js";

async function classified(igt, options = {}) {
  const { missing } = await new Enricher(STAGES, { ...options, tiers: ["gw-pos", "w-pos"] }).enrich(igt);
  const view = new IgtView(igt);
  const [{ words, glossWords }] = view.phrases;
  const written = (name, tokens) => view.tags(name, tokens).map((tag) => tag ?? "_");
  return { view, missing, words: written("w-pos", words).join(" "), glosses: written("gw-pos", glossWords).join(" ") };
}

const tags = async (lines, options) => (await classified(await igtFromLines(...lines), options)).words;

describe("the classifier", () => {
  it.each([
    ["inu ga sakana o tabe-ta", "dog NOM fish ACC eat-PST", "The dog ate the fish.", "NOUN ADP NOUN ADP VERB"],
    ["bu ev büyük", "this house big", "This house is big.", "DET NOUN ADJ"],
    ["bu-nu gör-dü-m", "DEM-ACC see-PST-1SG", "I saw this.", "PRON VERB"],
    ["rumah itu baru", "house DEM new", "That house is new.", "NOUN DET ADJ"],
    ["Audu yaa tafi jiya", "Audu 3SG.M.PFV go yesterday", "Audu left yesterday.", "PROPN AUX VERB ADV"],
    ["ni bu lai ma", "2SG NEG come Q", "Aren't you coming?", "PRON PART VERB PART"],
    ["akai no o kat-ta", "red NMLZ ACC buy-PST", "I bought the red one.", "ADJ NOUN ADP VERB"],
    ["Mere ka haere", "a_name TAM go", "Mere goes.", "PROPN AUX VERB"],
    ["er hat es gekauft", "he has it buy.PTCP", "He bought it.", "PRON AUX PRON VERB"],
    ["er hat Geld", "he has money", "He has money.", "PRON VERB NOUN"],
    ["die Farbe trocknet", "the paint dry-PRS", "It is drying.", "DET NOUN VERB"],
    ["M-ka wa-ss-ta", "M-NOM come-PST-DECL", "Mina came.", "PROPN VERB"],
    ["Hanako-dake ki-ta", "Hanako-only come-PST", "Only Hanako came.", "PROPN VERB"],
    ["mi no kam", "1SG no come", "I did not come.", "PRON PART VERB"],
    ["Nino-s sdzinavs", "N.-DAT sleep.PRS", "Nino sleeps.", "PROPN VERB"],
    ["Minsu-ka wa-ss-ta", "NOM come-PST-DECL", "Minsu came.", "PROPN VERB"],
    ["ich muss", "1SG must.PRS", "I must.", "PRON VERB"],
    ["ich muss gehen", "1SG must.PRS go.INF", "I must go.", "PRON AUX VERB"],
    ["ana=ma uyu", "3SG=only sleep-PST", "", "PRON VERB"],
    ["kap ana tuli", "when 3SG come-PST", "When did she come?", "ADV PRON VERB"],
    ["kap ana tuli mi uyu", "when 3SG come 1SG sleep", "When she came I slept.", "SCONJ PRON VERB PRON VERB"],
    ["tuli ga uyu", "come-PST NOM sleep-PST", "", "VERB SCONJ VERB"],
    ["uyu ga", "sleep-PST NOM", "", "VERB PART"],
    ["ev iç-i-nde", "house inside-3SG.POSS-LOC", "in the house", "NOUN NOUN"],
    ["ana i-bom", "3SG 3SG-good", "She is good.", "PRON VERB"],
    ["faɗa ya ƙare", "fight.M 3SG.PFV end", "It ended.", "NOUN AUX VERB"],
    ["ehm ana tuli ya", "ehm 3SG come-PST final.particle", "She came.", "INTJ PRON VERB PART"],
    ["ana tuli haka xx", "3SG come-PST like_this X", "She came.", "PRON VERB ADV X"],
    ["gel-di mi-sin", "come-PST Q-2SG", "Did you come?", "VERB AUX"],
    ["ana zup tuli", "3SG ??? come", "She came.", "PRON X VERB"],
  ])("tags %s", async (language, gloss, translation, expected) => {
    expect(await tags([language, gloss, translation])).toBe(expected);
  });

  it.each([
    ["ama=de tuli=ken uyu", "house=LOC come-PST=LOC sleep-PST", "NOUN ADP VERB SCONJ VERB"],
    ["tuli=ho ana=ma uyu", "come-PST=when 3SG=only sleep-PST", "VERB SCONJ PRON PART VERB"],
  ])("tags the clitics of %s as function words", async (language, gloss, expected) => {
    expect(await tags([language, gloss], { splitClitics: true })).toBe(expected);
  });

  it("lets a link decide between a noun and a verb", async () => {
    expect(await tags(["dia suka kerja", "3SG like work", "He likes the work."])).toBe("PRON VERB NOUN");
    expect(await tags(["kami kerja", "1PL work", "We work."])).toBe("PRON VERB");
  });

  it("lets a verb's grams overrule its link", async () => {
    expect(await tags(["ni-li-umwa", "1SG-PST-sick", "I was sick."])).toBe("VERB");
  });

  it("needs no translation", async () => {
    expect(await tags(["kedi-ler uyu-du", "cat-PL sleep-PST"])).toBe("NOUN VERB");
  });

  it("gives the papers' twelve tags on request", async () => {
    const lines = ["Audu yaa tafi", "Audu 3SG.PFV go", "Audu left."];
    expect(await tags(lines, { tagset: "universal12" })).toBe("NOUN VERB VERB");
  });
});

it("projection takes the English tags as they are", async () => {
  expect(await tags(["ni-li-umwa", "1SG-PST-sick", "I was sick."], { pos: "projection" })).toBe("ADJ");
});

describe("tiers that are already there", () => {
  const WORDS = `<tier id="w" type="words"><item id="w1">kedi</item><item id="w2">uyudu</item>
    <item id="w3">ya</item><item id="w4">!</item></tier>`;
  const glosses = (first, second) => `<tier id="gw" type="glosses" alignment="w">
    <item id="gw1" ${first}>cat</item><item id="gw2" ${second}>slept</item></tier>`;
  const PAIRED = WORDS + glosses('alignment="w1"', 'alignment="w2"');
  const given = (over, tag) =>
    `<tier id="pos" type="pos" alignment="${over}"><item id="pos1" alignment="${over}1">${tag}</item></tier>`;

  it("a word with no gloss gets no tag, unless it is punctuation", async () => {
    expect((await classified(await igtFromTiers(PAIRED))).words).toBe("NOUN VERB _ PUNCT");
  });

  it("corrected gloss tags give the words' tags", async () => {
    const { words, view } = await classified(await igtFromTiers(PAIRED + given("gw", "PROPN")));
    expect(words).toBe("PROPN VERB _ PUNCT");
    expect(provenanceOf(view.tier("w-pos"))["projected-from"]).toBe("pos");
  });

  it("a field linguist's word tags give the glosses' tags", async () => {
    expect((await classified(await igtFromTiers(PAIRED + given("w", "nprop")))).glosses).toBe("PROPN VERB");
  });

  it("glosses that pair with no word are tagged alone", async () => {
    const { glosses: tagged, missing } = await classified(await igtFromTiers(WORDS + glosses("", "")));
    expect(tagged).toBe("NOUN VERB");
    expect(missing).toEqual({ "w-pos": "no word is paired with a gloss" });
  });
});

describe("pinned tags", () => {
  const pinned = async () => {
    const igt = await igtFromLines("bu iyi", "this good", "This is good.");
    addPins(igt, "tag", new Map([["w2", "NOUN"]]));
    return igt;
  };

  it("stand on both lines, and their neighbours are tagged to fit", async () => {
    expect(await tags(["bu iyi", "this good", "This is good."])).toBe("PRON ADJ");
    const igt = await igtFromLines("bu iyi geldi", "this good come-PST");
    addPins(igt, "tag", new Map([["w2", "NOUN"]]));
    expect(await classified(igt)).toMatchObject({ words: "DET NOUN VERB", glosses: "DET NOUN VERB" });
  });

  it("are all that training takes from a draft, until it is checked", async () => {
    const igt = await pinned();
    const { words } = await classified(igt);
    expect(trainingExampleOf(decode(igt)).answers[0]).toMatchObject({
      wordTags: [undefined, "NOUN"],
      glossTags: [undefined, "NOUN"],
    });
    markChecked(igt);
    expect(trainingExampleOf(decode(igt)).answers[0].wordTags.join(" ")).toBe(words);
  });
});
