import { expect, test } from "vitest";
import { folderWith, intent } from "../run-cli.js";
import { corpus, GOLD, WRONG } from "./corpus.js";

const AZERI = { ...GOLD, code: "aze" };

function evaluate(args: string[], input?: string) {
  const cwd = folderWith({
    "gold.xml": corpus(GOLD, AZERI),
    "out.xml": corpus(WRONG, AZERI),
    "short.xml": corpus(WRONG),
    "bare.xml": corpus({ words: "kazlar/goose" }, { words: "kazlar/goose" }),
  });
  return intent(["eval", ...args], { cwd, input });
}

test("prints the wrong IGT, the figures of each language and the confusion of tags", () => {
  expect(evaluate(["gold.xml", "out.xml", "--errors"]).stdout).toMatchInlineSnapshot(`
    "1. i1 · tur
    kazlar    gölde     yüzdü     .
    goose-PL  lake-LOC  swim-PST  .
    ‘Geese swam in the lake .’
      wrong         of          gold     output
      link          lake-LOC/2  lake/5   in/3 the/4
      source label  kazlar/1    nsubj    obj
      source head   gölde/2     yüzdü/3  kazlar/1
      tag           gölde/2     NOUN     ADV

    language  igt  align_p  align_r  align_f  source_uas  source_las    pos
    tur         1     50.0     66.7     57.1        66.7        33.3   66.7
    aze         1    100.0    100.0    100.0       100.0       100.0  100.0
    all         2     71.4     83.3     76.9        83.3        66.7   83.3

    gold \\ output  NOUN  VERB  ADV
    NOUN              3     ·    1
    VERB              ·     2    ·
    "
  `);
});

test("prints JSON, and reads the output from a pipe", () => {
  const result = JSON.parse(evaluate(["gold.xml", "--json", "--errors"], corpus(WRONG, AZERI)).stdout);
  expect(result).toMatchObject({
    igt: 2,
    pos: 83.3,
    languages: [
      { code: "tur", pos: 66.7 },
      { code: "aze", pos: 100 },
    ],
    confusion: { NOUN: { NOUN: 3, ADV: 1 }, VERB: { VERB: 2 } },
    errors: [{ id: "i1", number: 1 }],
  });
  expect(result.errors[0].mistakes).toContainEqual({ kind: "tag", word: "gölde/2", expected: "NOUN", found: "ADV" });
});

test.each([
  [["gold.xml", "short.xml"], 1, "gold.xml has 2 IGT, but short.xml has 1"],
  [["short.xml", "gold.xml"], 1, "short.xml has 1 IGT, but gold.xml has 2"],
  [["bare.xml", "gold.xml"], 1, "name the gold file first"],
  [["gold.xml", "absent.xml"], 1, "absent.xml"],
  [["-", "-"], 2, "only one of the two"],
])("refuses %j", (args, status, message) => {
  expect(evaluate(args)).toEqual({ status, stdout: "", stderr: expect.stringContaining(message) });
});
