import { describe, expect, test } from "vitest";
import { LIMITS } from "../../../src/limits.js";
import { notesOf } from "../../stored.js";
import { glossed, language, load, notes, save, tags } from "../corpus.js";
import { Eaf, inTime, lines, parts, plain, STORY, TIMES, usual, words } from "./eaf.js";

const read = async (eaf: Eaf | string, markers?: string) => {
  const { igts, warnings } = await load(String(eaf), { markers });
  const isRemark = (warning: string) => warning.includes("ELAN tiers:");
  return { igts, warnings: warnings.filter((warning) => !isRemark(warning)), remark: warnings.find(isRemark) };
};
const withoutHyphens = (cells: string[]) => cells.map((cell) => cell.replace(/^[^/]*(?=\/)/, plain));
const EXPECTED = STORY.map(([forms, glosses, translation]) => [
  ...forms.split(" ").map((form, i) => `${plain(form)}/${glosses.split(" ")[i]}`),
  translation,
]);
const sentences = () => new Eaf().timed("x1", inTime(lines(0).map(plain)));
const translated = () => sentences().under("x1", "x2", "association", lines(2));
const plainWords = words(0).map((sentence) => sentence.map(plain));
const bare = (row: number) => parts(row).map((word) => word.map(plain));

const numbered = () => new Eaf().timed("ref", inTime(["story.001", "story.002", "story.003"]));
const timedWords = (row: number) =>
  words(row).flatMap((sentence, i) =>
    sentence.map((word, k): [number, number, string] => [TIMES[i][0] + k * 800, TIMES[i][0] + k * 800 + 800, word]),
  );

const LAYOUTS: Record<string, () => Eaf> = {
  "the usual names": () => usual(),
  "names that say nothing": () => usual(["x1", "x2", "x3", "x4", "x5"]),
  "names in Russian": () => usual(["Текст", "Слова", "Морфемы", "Глоссы", "Перевод"]),
  "names that mislead": () => usual(["gloss", "x2", "x3", "x4", "text"]),
  "words in a time subdivision": () => usual(undefined, "timeParts"),
  "words between unaligned slots": () => usual(undefined, "unalignedParts"),
  "included words": () => usual(undefined, "included"),
  "glosses as sisters of morphemes": () =>
    translated()
      .under("x1", "x3", "parts", plainWords)
      .under("x3", "x4", "parts", parts(0))
      .under("x3", "x5", "parts", parts(1)),
  "morphemes without hyphens": () =>
    translated()
      .under("x1", "x3", "parts", plainWords)
      .under("x3", "x4", "parts", bare(0))
      .under("x4", "x5", "association", bare(1).flat()),
  "hyphenated words and no morpheme tier": () =>
    translated().under("x1", "x3", "parts", words(0)).under("x3", "x4", "association", words(1).flat()),
  "a segmented copy of each word": () =>
    translated()
      .under("x1", "x3", "parts", plainWords)
      .under("x3", "x4", "association", words(0).flat())
      .under("x3", "x5", "association", words(1).flat()),
  "morphemes and no word tier": () =>
    translated()
      .under(
        "x1",
        "x3",
        "parts",
        lines(0).map((line) => line.split(/ |(?=-)/)),
      )
      .under("x3", "x4", "association", parts(1).flat()),
  "whole lines": () =>
    translated().under("x1", "x3", "association", lines(0)).under("x1", "x4", "association", lines(1)),
  "whole lines with morphemes apart": () =>
    translated()
      .under(
        "x1",
        "x3",
        "association",
        lines(0).map((line) => line.replaceAll("-", " -")),
      )
      .under(
        "x1",
        "x4",
        "association",
        lines(1).map((line) => line.replaceAll("-", " -")),
      ),
  "a translation on an independent tier": () =>
    sentences()
      .under("x1", "x3", "parts", words(0))
      .under("x3", "x4", "association", words(1).flat())
      .timed("x5", inTime(lines(2), 150)),
  "no hierarchy at all": () =>
    new Eaf()
      .timed("x1", inTime(lines(0)))
      .timed("x2", inTime(lines(1), 40))
      .timed("x3", inTime(lines(2), 90)),
  "independent tiers of words": () => translated().timed("x3", timedWords(0)).timed("x4", timedWords(1)),
  "the tiers of a FLEx import": () =>
    usual(["A_phrase-txt-tr", "A_word-txt-tr", "A_morph-txt-tr", "A_morph-gls-en", "A_phrase-gls-en"]),
  "Spanish glosses and translations before the English": () =>
    sentences()
      .under("x1", "x2", "association", [
        "Los niños jugaron en el jardín.",
        "La mujer lee el libro.",
        "El perro salió de la casa.",
      ])
      .under("x1", "x3", "association", lines(2))
      .under("x1", "x4", "parts", words(0))
      .under(
        "x4",
        "x5",
        "association",
        "niño-PL jardín-LOC jugar-PST mujer libro-ACC leer-PROG perro casa-ABL salir-PST".split(" "),
      )
      .under("x4", "x6", "association", words(1).flat()),
  "words as the top tier, and translations beside them": () =>
    new Eaf()
      .timed("x1", timedWords(0))
      .under("x1", "x2", "association", words(1).flat())
      .timed("x3", inTime(lines(2))),
  "time-aligned morphemes and phones": () =>
    numbered()
      .under("ref", "tx", "association", lines(0).map(plain))
      .under("ref", "ft", "association", lines(2))
      .under("ref", "wd", "timeParts", plainWords)
      .under("wd", "mb", "timeParts", parts(0))
      .under("mb", "gl", "association", parts(1).flat())
      .under(
        "mb",
        "ps",
        "association",
        parts(1)
          .flat()
          .map((gloss) => (gloss[0] === "-" ? gloss.toLowerCase() : "n")),
      )
      .under(
        "mb",
        "ph",
        "timeParts",
        bare(0)
          .flat()
          .map((form) => [...form]),
      ),
  "glosses, categories and translations in three languages": () =>
    numbered()
      .under("ref", "ts", "association", lines(0).map(plain))
      .under("ref", "tx", "unalignedParts", plainWords)
      .under("tx", "mb", "association", words(0).flat())
      .under(
        "tx",
        "mp",
        "association",
        "çocuk-lAr bahçe-DA oyna-DI kadın kitap-I oku-Iyor köpek ev-DAn çık-DI".split(" "),
      )
      .under(
        "tx",
        "gr",
        "association",
        "ребёнок-PL сад-LOC играть-PST женщина книга-ACC читать-PROG собака дом-ABL выйти-PST".split(" "),
      )
      .under(
        "tx",
        "gg",
        "association",
        "Kind-PL Garten-LOC spielen-PST Frau Buch-ACC lesen-PROG Hund Haus-ABL verlassen-PST".split(" "),
      )
      .under("tx", "ge", "association", words(1).flat())
      .under(
        "tx",
        "mc",
        "association",
        "n-n:num n-n:case v-v:tense n n-n:case v-v:tense n n-n:case v-v:tense".split(" "),
      )
      .under("ref", "fg", "association", [
        "Die Kinder spielten im Garten.",
        "Die Frau liest das Buch.",
        "Der Hund verließ das Haus.",
      ])
      .under("ref", "fr", "association", ["Дети играли в саду.", "Женщина читает книгу.", "Собака вышла из дома."])
      .under("ref", "fe", "association", lines(2))
      .under("ref", "nt", "association", ["", "The speaker is not sure of this word."]),
  "a title and paragraphs above its phrases, and glosses of words too": () =>
    new Eaf()
      .timed("interlinear-text-title-en", [[0, 9000, "The garden story"]])
      .under("interlinear-text-title-en", "A_paragraph", "included", [[""]])
      .under("A_paragraph", "A_phrase-segnum-en", "included", [["1.1", "1.2", "1.3"]])
      .under(
        "A_phrase-segnum-en",
        "A_phrase-lit-en",
        "association",
        lines(2).map((line) => line.replaceAll("the ", "")),
      )
      .under("A_phrase-segnum-en", "A_phrase-gls-en", "association", lines(2))
      .under("A_phrase-segnum-en", "A_word-txt-tr", "parts", plainWords)
      .under(
        "A_word-txt-tr",
        "A_word-gls-en",
        "association",
        "children,in the garden,played,woman,the book,reads,dog,from the house,left".split(","),
      )
      .under("A_word-txt-tr", "A_morph-txt-tr", "parts", parts(0))
      .under("A_morph-txt-tr", "A_morph-cf-tr", "association", parts(0).flat())
      .under(
        "A_morph-txt-tr",
        "A_morph-type",
        "association",
        parts(0)
          .flat()
          .map((form) => (form[0] === "-" ? "suffix" : "stem")),
      )
      .under("A_morph-txt-tr", "A_morph-gls-en", "association", parts(1).flat()),
  "a tier of categories in capitals": () =>
    usual(["tx", "mot", "mb", "ge", "ft"]).under(
      "mb",
      "rx",
      "association",
      "N -PNG N -CASE V -TAM N.F N -CASE V -TAM N N -CASE V -TAM".split(" "),
    ),
  "a hierarchy of metadata": () =>
    usual()
      .timed("session", [[0, 9000, "S01"]])
      .under("session", "state", "association", ["not checked"])
      .under("session", "place", "association", ["Izmir (TR)"]),
};

test.each(Object.keys(LAYOUTS))("a file with %s", async (name) => {
  const { igts, warnings } = await read(LAYOUTS[name]());
  expect(igts.map((igt) => withoutHyphens(glossed(igt)))).toEqual(EXPECTED);
  expect(warnings).toEqual([]);
});

test("glosses in lower case are glosses too", async () => {
  const lower = parts(1)
    .flat()
    .map((gloss) => gloss.toLowerCase());
  const eaf = translated()
    .under("x1", "x3", "parts", plainWords)
    .under("x3", "x4", "parts", bare(0))
    .under("x4", "x5", "association", lower.map(plain));
  expect(glossed((await read(eaf)).igts[2])).toEqual(["köpek/dog", "evden/house-abl", "çıktı/leave-pst", lines(2)[2]]);
});

test("a file that is glossed only in Russian is read", async () => {
  const glosses = "ребёнок-МН сад-ЛОК играть-ПРОШ женщина книга-ВИН читать-НАСТ собака дом-АБЛ выйти-ПРОШ".split(" ");
  const eaf = sentences()
    .under("x1", "x2", "association", ["Дети играли в саду.", "Женщина читает книгу.", "Собака вышла из дома."])
    .under("x1", "x3", "parts", words(0))
    .under("x3", "x4", "association", glosses);
  expect(glossed((await read(eaf)).igts[1])).toEqual([
    "kadın/женщина",
    "kitab-ı/книга-ВИН",
    "oku-yor/читать-НАСТ",
    "Женщина читает книгу.",
  ]);
});

test("glosses in an unknown language, with no known gram, show by their hyphens", async () => {
  const glosses = "anak-jamak kebun-di main-lampau wanita buku-objek baca-sedang anjing rumah-dari pergi-lampau".split(
    " ",
  );
  const eaf = sentences().under("x1", "x3", "parts", words(0)).under("x3", "x4", "association", glosses);
  expect(glossed((await read(eaf)).igts[2])).toEqual(["köpek/anjing", "ev-den/rumah-dari", "çık-tı/pergi-lampau"]);
});

test("the tiers' languages count, unless all have the same", async () => {
  const inLanguages = (words: string, glosses: string) =>
    String(usual()).replace(
      /TIER_ID="(\w+)"/g,
      (id, name) => `LANG_REF="${/ge|ft/.test(name) ? glosses : words}" ${id}`,
    );
  expect(language((await read(inLanguages("tur", "eng"))).igts[0])).toBe("Turkish tur");
  expect(language((await read(inLanguages("eng", "eng"))).igts[0])).not.toContain("eng");
  expect(notes((await read(inLanguages("tur", "tur"))).igts[0], "metalanguage")).toEqual([]);
});

test("one line says which tier was taken for what", async () => {
  const { remark } = await read(usual());
  expect(remark).toContain("ELAN tiers: text=tx, words=wd, morphemes=mb, gloss=ge, translation=ft");
});

test("speakers' sentences are merged in order of time, and reach CoNLL-U with all other tiers", async () => {
  const names = (speaker: string) => ["tx", "wd", "mb", "ge", "ft"].map((name) => `${name}@${speaker}`);
  const eaf = usual(names("Ayşe"), "parts", usual(names("Bora"), "parts", new Eaf(), 1500))
    .under("tx@Ayşe", "note@Ayşe", "association", ["whispered"])
    .timed("gesture", [[7000, 7400, "points"]]);
  const { igts } = await read(eaf);
  expect(igts.map((igt) => `${notes(igt, "speaker")} ${notes(igt, "start")}`)).toEqual(
    [0, 1500, 3000, 4500, 6000, 7500].map((time, i) => `${i % 2 ? "Bora" : "Ayşe"} ${time}`),
  );
  const blocks = (await save(igts, "conllu")).text.split("\n\n");
  expect(blocks[0]).toContain(
    "# speaker = Ayşe\n# start = 0\n# end = 2400\n# media = ./story.wav\n# note = whispered\n",
  );
  expect(blocks[4]).toContain("# gesture = points\n");
});

test("a translation in another language is not taken for the text", async () => {
  const spanish = ["Los niños jugaron en el jardín.", "La mujer lee el libro.", "El perro salió de la casa."];
  const eaf = new Eaf()
    .timed("n", inTime(["1", "2", "3"]))
    .under("n", "x1", "association", spanish)
    .under("n", "x2", "association", lines(2))
    .under("n", "x3", "parts", words(0))
    .under("x3", "x4", "association", words(1).flat());
  const { igts } = await read(eaf);
  expect(notes(igts[0], "unsegmented")).toEqual([]);
  expect(notesOf(igts[0], "field")).toEqual([{ name: "field", attributes: { name: "x1" }, text: spanish[0] }]);
});

test("parts of speech are the file's own tags", async () => {
  const eaf = usual().under(
    "mb",
    "x6",
    "association",
    "n -sfx n -sfx v -sfx n n -sfx v -sfx n n -sfx v -sfx".split(" "),
  );
  expect(tags((await read(eaf)).igts[1])).toEqual(["n", "n", "v"]);
});

test("pauses and placeholders are not words, and a silence is no sentence", async () => {
  const forms = [["#", "çocuk-lar", "(0.4)", "bahçe-de", "[laughs]", "oyna-dı"], ["..."], ["xxx", ...words(0)[2]]];
  const glosses = ["#", "child-PL", "", "garden-LOC", "", "play-PST", "", "***", ...words(1)[2]];
  const eaf = new Eaf()
    .timed("ref", inTime(["s1", "s2", "s3"]))
    .under("ref", "wd", "parts", forms)
    .under("wd", "ge", "association", glosses)
    .under("ref", "ft", "association", [lines(2)[0], "", lines(2)[2]]);
  expect((await read(eaf)).igts.map((igt) => withoutHyphens(glossed(igt)))).toEqual([EXPECTED[0], EXPECTED[2]]);
});

test("a sentence that is transcribed but not yet glossed is kept", async () => {
  const eaf = translated()
    .under("x1", "x3", "parts", words(0).slice(0, 2))
    .under("x3", "x4", "association", words(1).slice(0, 2).flat());
  expect(glossed((await read(eaf)).igts[2])).toEqual(["köpek", "evden", "çıktı", "The dog left the house."]);
});

describe("where the choice is not clear", () => {
  const rival = parts(1)
    .flat()
    .map((gloss) => gloss.replace("child", "kid").replace("PST", "PFV"));
  const twoGlosses = () => usual(["tx", "wd", "mb", "x1", "ft"]).under("mb", "x2", "association", rival);

  test("the warning lists the tiers and the flag", async () => {
    const { warnings } = await read(twoGlosses());
    expect(warnings).toEqual([expect.stringMatching(/the gloss may be in "x\d" or "x\d".*--markers "gloss=x\d"/)]);
  });

  test("--markers decides", async () => {
    const { igts, warnings } = await read(twoGlosses(), "gloss=X2");
    expect(glossed(igts[0])[0]).toBe("çocuklar/kid-PL");
    expect(warnings).toEqual([]);
  });

  test("a name that no tier has is refused with the file's own", async () => {
    await expect(read(usual(), "gloss=gl")).rejects.toThrow('no tier "gl": the file has "tx", "wd"');
  });
});

test("a file with no glosses says so, and its sentences are still read", async () => {
  const { igts, warnings } = await read(translated());
  expect(warnings).toEqual([expect.stringContaining('no glosses: if one of its tiers ("x1", "x2")')]);
  expect(glossed(igts[1])).toEqual(["kadın", "kitabı", "okuyor", "The woman is reading the book."]);
});

describe("a damaged file", () => {
  const whole = String(usual());
  const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split("\n").length;

  test("is refused with its line", async () => {
    const broken = whole.replace("garden</ANNOTATION_VALUE>", "garden</ANNOTATION>");
    await expect(read(broken)).rejects.toMatchObject({ position: { line: lineOf(broken, "garden</ANNOTATION>") } });
  });

  test("is warned of where an annotation has lost its parent", async () => {
    const broken = whole.replace(/ANNOTATION_REF="\w+"(?=><ANNOTATION_VALUE>garden)/, 'ANNOTATION_REF="gone"');
    expect((await read(broken)).warnings).toContain(
      `${lineOf(broken, '"gone"')}: an annotation of tier "ge" belongs to none of "mb", and is left out`,
    );
  });

  test("whose tiers are each other's parents is still read to its end", async () => {
    const circular = whole.replace(' TIER_ID="tx"', ' PARENT_REF="ge" TIER_ID="tx"');
    expect((await read(circular)).igts.length).toBeGreaterThan(0);
  });

  test("with too many tiers is refused", async () => {
    const eaf = new Eaf();
    for (let i = 0; i <= LIMITS.elanTiers; i++) eaf.timed(`t${i}`, []);
    await expect(read(eaf)).rejects.toThrow("over the limit of 1000 tiers");
  });
});

test("an export with a column for each tier may repeat a sentence in the rows of its words", async () => {
  const rows = STORY.flatMap((sentence, i) =>
    words(0)[i].map((word, at) => {
      const start = 10_000 * i + 1000 * at;
      return [start, start + 1000, word, words(1)[i][at], sentence[2]].join("\t");
    }),
  );
  const { igts } = await load(["Begin Time - msec\tEnd Time - msec\twd\tge\tft", ...rows].join("\n"));
  expect(igts.map((igt) => glossed(igt).at(-1))).toEqual(lines(2));
  expect(glossed(igts[1])[0]).toBe("kadın/woman");
});
