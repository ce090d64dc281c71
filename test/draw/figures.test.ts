import { describe, expect, test } from "vitest";
import { columnsOf, spell } from "../../src/draw/columns.js";
import { arcLevels } from "../../src/draw/dependency-arcs.js";
import { displayOf } from "../../src/draw/display-of.js";
import { drawInterlinear } from "../../src/draw/interlinear.js";
import { toMarkup } from "../../src/draw/shapes.js";
import { estimateWidth } from "../../src/draw/text.js";
import { lightingFor } from "../../src/editor/page/lighting.js";
import { htmlWriter } from "../../src/formats/html.js";
import { streamOf } from "../../src/formats/lines.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { readXmlEvents } from "../../src/xigt/xml-events.js";
import { dogs, enriched } from "../editor/fixtures.js";
import { collect } from "../example/fixtures.js";

const phraseOf = (igt) => displayOf(decode(igt)).phrases[0];

test("morphemes stand over their glosses, with their boundaries", async () => {
  const columns = columnsOf(phraseOf(await enriched("ev-de=mi su", "house-LOC=Q water")));
  const cells = columns.map(({ cells }) => cells.map(({ morpheme, gloss }) => `${spell(morpheme)} ${spell(gloss)}`));
  expect(cells).toEqual([["ev house", "-de -LOC", "=mi =Q"], ["su water"]]);
});

test("an arc lies above the arcs that it spans or crosses", () => {
  expect(
    arcLevels([
      [0, 1],
      [1, 2],
      [3, 4],
      [2, 4],
    ]),
  ).toEqual([1, 1, 1, 2]);
  expect(
    arcLevels([
      [0, 2],
      [1, 3],
      [2, 3],
    ]),
  ).toEqual([1, 2, 1]);
});

test("grams are in small capitals, but not names or the pronoun I", async () => {
  const phrase = phraseOf(await enriched("ben Ali-yi gör-dü-m", "I Ali-ACC see-PST-1SG"));
  const markup = toMarkup(drawInterlinear(phrase, estimateWidth, 1000));
  expect(Array.from(markup.matchAll(/"gram">(\w+)/g), (match) => match[1])).toEqual(["ACC", "PST", "1SG"]);
});

test("pointing at an English word lights its gloss, morpheme and word, and no others", async () => {
  const isLit = lightingFor(phraseOf(await dogs()), { kind: "token", side: "tw", word: 4 });
  expect([0, 1].map((part) => isLit({ kind: "token", side: "w", word: 1, part }))).toEqual([true, false]);
  expect([0, 1].map((part) => isLit({ kind: "token", side: "gw", word: 1, part }))).toEqual([true, false]);
  expect([0, 1, 2].map((word) => isLit({ kind: "dependent", side: "w", word }))).toEqual([false, true, false]);
});

describe("the HTML export", () => {
  const written = (igt) => htmlWriter.write(decode(igt), { warn: () => {} });

  test("draws the links and the four trees, and refers to nothing outside itself", async () => {
    const page = `${htmlWriter.start?.(undefined)}${written(await dogs())}${htmlWriter.end?.()}`;
    expect(page.match(/<svg/g)).toHaveLength(5);
    expect(/class="link"><path class="line" d="([^"]*)/.exec(page)[1].match(/M/g).length).toBeGreaterThanOrEqual(3);
    expect(page).not.toMatch(/<script|src=|href=|url\(|@import/);
  });

  test("keeps text as text", async () => {
    const igt = await enriched("<img/src=x> a&b", '</text><script> "c"', "An <b>old</b> & odd one.");
    igt.id = '"><script>';
    const html = written(igt);
    expect(html).not.toMatch(/<(img|script|b)\b/);
    expect(await collect(readXmlEvents(streamOf(html), () => false))).toMatchObject([
      { node: { attributes: { id: igt.id } } },
    ]);
  });
});
