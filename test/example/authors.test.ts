import { expect, test } from "vitest";
import { authorOf, isTrusted, outranks, reviewStatusOf, setChecked } from "../../src/example/layers.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { encode } from "../../src/formats/xigt/encode.js";
import { Enricher, enrichText, STAGES, setProvenance } from "../../src/index.js";
import { TURKISH } from "../odin-text.js";

const draft = async () => decode((await enrichText(TURKISH))[0].igt);
const tierOf = (igt, name) => igt.tiers.find(({ id }) => id === name);

test("a correction outranks the source, and both a program", () => {
  const authors = ["program", "source", "correction"] as const;
  const pairs = authors.flatMap((first) =>
    authors.filter((second) => outranks(first, second)).map((second) => `${first}>${second}`),
  );
  expect(pairs).toEqual(["source>program", "correction>program", "correction>source"]);
});

test("each way in which a file says who made a value gives that value's author", async () => {
  const example = await draft();
  const [word, other] = example.phrases[0].words;
  expect([authorOf(example, word, "tag"), reviewStatusOf(example)]).toEqual(["program", "draft"]);

  word.corrections = { lemma: "kedicik" };
  example.isRevised = true;
  const igt = structuredClone(encode(example));
  setProvenance(tierOf(igt, "w-pos"), "manual");
  delete tierOf(igt, "w-ds").metadata;
  const read = decode(igt);
  const [first, second] = read.phrases[0].words;
  expect(first.lemma).toBe("kedicik");
  expect((["lemma", "features", "tag", "head"] as const).map((field) => authorOf(read, first, field))).toEqual([
    "correction",
    "program",
    "correction",
    "source",
  ]);
  expect([authorOf(read, second, "lemma"), reviewStatusOf(read)]).toEqual(["program", "edited"]);

  setChecked(example, true);
  expect([authorOf(example, other, "head"), isTrusted(example, "a")]).toEqual(["correction", true]);
});

test("the stages trust a checked tree as they do a person's tier", async () => {
  const methodAfter = async (mark) => {
    const example = await draft();
    mark(example);
    const igt = encode(example);
    igt.tiers = igt.tiers.filter(({ id }) => id !== "w-ps");
    await new Enricher(STAGES).enrich(igt);
    return tierOf(igt, "w-ps").metadata[0].children[0].attributes.method;
  };
  expect(await methodAfter(() => {})).toBe("projection");
  expect(await methodAfter((example) => setChecked(example, true))).toBe("dependencies");
});
