import stringWidth from "string-width";
import { expect, test } from "vitest";
import { displayOf } from "../../src/draw/display-of.js";
import { drawForTerminal } from "../../src/draw/terminal.js";
import { decode } from "../../src/formats/xigt/decode.js";
import { dogs, enriched } from "../editor/fixtures.js";
import { igtFromTiers } from "../example/fixtures.js";
import { intent } from "../run-cli.js";

const shown = (igt, width = 80) => drawForTerminal(displayOf(decode(igt)), width);

test("columns, tags, links and trees", async () => {
  const text = shown(await dogs());
  expect(text).toContain(`
tags       NOUN         NOUN        VERB
words      köpek-ler    kedi-yi     gör-dü
morphemes  köpek -ler   kedi -yi    gör -dü
glosses    dog   -PL    cat  -ACC   see -PST
links      dogs         cat         saw
`);
  expect(text).toContain(`
  root: gör-dü ‘see-PST’
  ├─ nsubj: köpek-ler ‘dog-PL’
  └─ obj: kedi-yi ‘cat-ACC’
`);
  expect(text).toContain("  ├─ NP\n  │  ├─ DT The\n  │  └─ NNS dogs\n");
});

test("wide characters take two cells, and combining ones none", async () => {
  const text = shown(await enriched("猫たちが ɔ̃̀ɛ̃́ɔ̃̀ɛ̃́ɔ̃̀ end", "cat a END"));
  const column = (word) =>
    stringWidth(
      text
        .split("\n")
        .find((line) => line.endsWith(word))
        .slice(0, -word.length),
    );
  expect([column("end"), column("END")]).toEqual([30, 30]);
});

test.each([24, 40])("no line is wider than %i cells, and no word is lost", async (width) => {
  const long = "猫".repeat(30);
  const igt = await enriched(
    `${long} adam-ın oğl-u-nun ev-i-nin kapı-sı açıl-dı`,
    "big man-GEN son-POSS-GEN house-POSS-GEN door-POSS open-PST",
    "The door of the house of the son of the big man opened.",
  );
  const lines = shown(igt, width).split("\n");
  expect(Math.max(...lines.map((line) => stringWidth(line)))).toBeLessThanOrEqual(width);
  const words = lines.filter((line) => line.startsWith("words")).join("");
  expect(words.replace(/words|\s/g, "")).toBe(`${long}adam-ınoğl-u-nunev-i-ninkapı-sıaçıl-dı`);
});

test("control characters do not reach the terminal", async () => {
  const igt = await igtFromTiers('<tier id="w" type="words"><item id="w1">x</item></tier>');
  igt.id = "a\u001b]0;title\u0007";
  igt.tiers[0].items[0].text = "b\u001b[2J\u009b1m\r\u202ec";
  expect(shown(igt)).toBe("a�]0;title�\n\nwords      b�[2J�1m��c\n");
});

test("intent show enriches first, and wraps at --width", () => {
  const input = "kedi-ler bahçe-de uyu-du\ncat-PL garden-LOC sleep-PST\n'The cats slept in the garden.'\n";
  const { status, stdout } = intent(["show", "--width", "30", "--language", "tur"], { input });
  expect(status).toBe(0);
  expect(stdout.match(/^glosses/gm)).toHaveLength(3);
  expect(stdout).toContain("Turkish: dependencies");
});
