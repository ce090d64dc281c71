import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import { identifyMetalanguages } from "../../src/gloss/foreign/identify.js";
import { featuresOf, glossOf, parseGloss } from "../../src/gloss/gloss.js";
import { derivations, Interned, internTable } from "../../src/languages/interned.js";

const newTable = () => internTable((text) => new Interned(text));

test("a gloss has one record, with its parse, profile and features", () => {
  const gloss = glossOf("fish-PST");
  expect(glossOf(["fish", "PST"].join("-"))).toBe(gloss);
  expect([gloss.parse.grams, gloss.profile.stem?.head, gloss.profile.tag]).toEqual([["PST"], "fish", "VERB"]);
  expect(gloss.features("VERB")).toBe("Tense=Past");
});

test("what is derived from a record is worked out once, and once for each key", () => {
  const [recordOf, [derive, deriveBy]] = [newTable(), derivations()];
  const calls: string[] = [];
  const length = derive(({ text }) => calls.push(text) && text.length);
  const inflected = deriveBy(({ text }, suffix: string) => calls.push(suffix) && text + suffix);
  const ask = () => [length(recordOf("walk")), inflected(recordOf("walk"), "s"), inflected(recordOf("walk"), "ed")];
  expect([ask(), ask()]).toEqual(Array(2).fill([4, "walks", "walked"]));
  expect(calls).toEqual(["walk", "s", "ed"]);
});

test("a table forgets when it is full, and never holds a long text", () => {
  const recordOf = newTable();
  const first = recordOf("first");
  for (let i = 0; i < 50_000; i++) recordOf(`word${i}`);
  expect(recordOf("first")).not.toBe(first);
  expect(recordOf("a".repeat(500))).not.toBe(recordOf("a".repeat(500)));
});

test("a record does not keep alive the input that its text was cut from", () => {
  setFlagsFromString("--expose-gc");
  const collect = runInNewContext("gc");
  const heap = () => {
    collect();
    return process.memoryUsage().heapUsed;
  };
  const recordOf = newTable();
  const before = heap();
  for (let i = 0; i < 50; i++) recordOf(`${i}-a.rather.long.gloss ${"x".repeat(1e6)}`.slice(0, 20));
  expect(heap() - before).toBeLessThan(10e6);
  expect(recordOf("0-a.rather.long.glos").text).toHaveLength(20);
});

test.each([
  ["house-CONT-ESS", "go-CONT", ["CONT"]],
  ["house-all", "all-PL", ["PL"]],
  ["7-book", "7", []],
])("what a morpheme meant in %s does not carry over to %s", (first, second, grams) => {
  parseGloss(first);
  expect(parseGloss(second).grams).toEqual(grams);
});

test("glosses with the same grams share an inflection, unless a mark between them matters", () => {
  expect(glossOf("eat-Past-3sg").inflection).toBe(glossOf("see-PST-3SG").inflection);
  expect(featuresOf("see-1SG>3PL", "VERB")).toBe("Number=Sing|Number[obj]=Plur|Person=1|Person[obj]=3");
  expect(featuresOf("house-DAT.LOC", "NOUN")).toBe("Case=Loc");
  expect(featuresOf("house-DAT/LOC", "NOUN")).toBe("Case=Dat,Loc");
});

test("each line is told on its own, whether or not it has letters beyond ASCII", () => {
  const languagesOf = (glosses: string, text: string) => {
    const glossWords = glosses.split(" ").map((text) => ({ text }));
    return Object.values(identifyMetalanguages([{ words: [], glossWords, translation: { text } }], {}));
  };
  expect(languagesOf("child-PL water drink-PST", "Los muchachos bebieron el agua")).toEqual(["en", "es"]);
  expect(languagesOf("child-PL water drink-PST", "Дети выпили воду")).toEqual(["en", "ru"]);
  expect(languagesOf("muchacho-PL agua beber-PST ayer", "The children drank the water")).toEqual(["es", "en"]);
});
