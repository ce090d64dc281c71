import fc from "fast-check";
import { expect, test } from "vitest";
import { xigtWriter } from "../../src/formats/xigt/format.js";
import { Enricher, InputError, read, STAGES, validateIgt } from "../../src/index.js";
import { serialize } from "../../src/io/write.js";
import { THREE } from "../odin-text.js";

// FUZZ_SEED and FUZZ_RUNS are for a longer search by hand.
const RUNS = { seed: Number(process.env.FUZZ_SEED ?? 1), numRuns: Number(process.env.FUZZ_RUNS ?? 200) };
const date = "2020-01-01T00:00:00Z";
const enricher = new Enricher(STAGES, { date });
const stageByStage = STAGES.map(({ makes }) => new Enricher(STAGES, { tiers: makes, date }));

async function igtsOf(input: string | Buffer, from?: string) {
  const igts = [];
  for await (const entry of read(Buffer.from(input), { from })) if (entry.kind === "igt") igts.push(entry.igt);
  return igts;
}

async function xmlOf(igts) {
  let xml = "";
  for await (const piece of serialize(igts, xigtWriter)) xml += piece;
  return xml;
}

function expectValid(igts) {
  const ids = new Set<string>();
  expect(igts.flatMap((igt) => validateIgt(igt, ids))).toEqual([]);
}

const piece = fc.oneof(
  {
    weight: 5,
    arbitrary: fc.constantFrom(..."the dog saw I it not and of who kedi ev 3SG PST NEG ERG PL lit.".split(" ")),
  },
  { weight: 4, arbitrary: fc.constantFrom(" ", " ", " ", "     ", "\t", "\u00A0") },
  { weight: 2, arbitrary: fc.constantFrom(..."-=~<>.:\\[](){}*?#'\"`‘’“”/,;_&Ø") },
  fc.constantFrom(
    "(12)",
    "b.",
    "[NP",
    "t_i",
    "(Lee 1999: 3)",
    "𐌰",
    "e\u0301",
    "\x02",
    "\u2028",
    "constructor",
    "__proto__",
  ),
  fc.string({ unit: "grapheme", maxLength: 2 }),
);
const text = fc.array(piece, { maxLength: 24, size: "max" }).map((pieces) => pieces.join(""));
const tag = fc
  .tuple(
    fc.constantFrom(..."LLGGTTMB", "L-G", "L-T"),
    fc.constantFrom("", "", "", "+CR", "+DB", "+AC", "+AL", "+LN", "+SY"),
  )
  .map((parts) => parts.join(""));
const tags = fc.oneof(fc.constant(["L", "G", "T"]), fc.array(tag, { maxLength: 7 }));
const odinRecord = fc.tuple(tags, fc.array(text, { minLength: 7, maxLength: 7 })).map(([names, texts]) => {
  const lines = names.map((name, i) => `line=${i + 1} tag=${name}:${texts[i]}\n`);
  return `doc_id=1 1 7 ${names.join(" ")}\n${lines.join("")}\n`;
});

/** The text with a few of its stretches cut out or replaced. */
function damaged(original: string, insertion: fc.Arbitrary<string>) {
  const edit = fc.tuple(fc.nat(original.length), fc.nat(12), insertion);
  return fc
    .array(edit, { minLength: 1, maxLength: 6 })
    .map((edits) => edits.reduce((all, [at, cut, added]) => all.slice(0, at) + added + all.slice(at + cut), original));
}

async function expectSoundEnrichment(igts) {
  for (const igt of igts) {
    const { warnings } = await enricher.enrich(igt);
    expect(warnings.filter((warning) => warning.includes("stage failed"))).toEqual([]);
  }
}

test("the ODIN reader makes valid IGT of any damaged file, at least one for each doc_id", async () => {
  const insertion = fc.oneof(piece, fc.constantFrom("", "\n", "\n\n", "doc_id=", "line=", " tag=", "language:"));
  const property = fc.asyncProperty(damaged(THREE, insertion), async (input) => {
    const igts = await igtsOf(input, "odin");
    expect(igts.length).toBeGreaterThanOrEqual(input.split("\n").filter((line) => line.startsWith("doc_id=")).length);
    expectValid(await igtsOf(await xmlOf(igts)));
  });
  await fc.assert(property, RUNS);
});

test("any bytes are read or refused with a message", async () => {
  const start = fc.constantFrom("", "doc_id=1 1 3 L\n", "<xigt-corpus>", '{"igts":[', "\x1F\x8B", "\xFF\xFE");
  const property = fc.asyncProperty(start, fc.uint8Array({ maxLength: 300, size: "max" }), async (head, bytes) => {
    const outcome = await igtsOf(Buffer.concat([Buffer.from(head, "latin1"), bytes])).catch((error) => error);
    if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
    else expectValid(outcome);
  });
  await fc.assert(property, RUNS);
});

test("any record enriches to valid Xigt, the same stage by stage, and a second run changes nothing", async () => {
  const property = fc.asyncProperty(odinRecord, async (input) => {
    const igts = await igtsOf(input, "odin");
    let piped = await xmlOf(igts);
    await expectSoundEnrichment(igts);
    expectValid(igts);
    const whole = await xmlOf(igts);
    for (const step of [...stageByStage, enricher]) {
      const [igt] = await igtsOf(piped);
      await step.enrich(igt);
      if (step === enricher) expect(piped).toBe(whole);
      piped = await xmlOf([igt]);
    }
    expect(piped).toBe(whole);
  });
  await fc.assert(property, RUNS);
});

test("no stage fails on Xigt that lacks tiers or items, or whose references are wrong", async () => {
  const [sound] = await igtsOf(THREE);
  await enricher.enrich(sound);
  const reference = fc.constantFrom(
    "",
    "w1",
    "w2,w3",
    "p1[90:99]",
    "gw1",
    "g2",
    "tw1",
    "tw3",
    "tw-ps9",
    "nothing",
    "[",
  );
  const dropped = fc.subarray(sound.tiers.map(({ id }) => id));
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.option(reference)), { maxLength: 8 });
  const property = fc.asyncProperty(dropped, edits, async (ids, changes) => {
    const igt = structuredClone(sound);
    for (const [tier, item, attribute, value] of changes) {
      const { items } = igt.tiers[tier % igt.tiers.length];
      const { attributes = {} } = items[item % items.length] ?? {};
      const names = Object.keys(attributes);
      if (value === null) items.splice(item % items.length, 1);
      else if (names.length > 0) attributes[names[attribute % names.length]] = value;
    }
    igt.tiers = igt.tiers.filter(({ id }) => !ids.includes(id));
    await expectSoundEnrichment([igt]);
  });
  await fc.assert(property, RUNS);
});
