import { expect, test } from "vitest";
import { normalized } from "./example.js";

test.each([
  "`Ali came.'",
  "``Ali came.''",
  "'Ali came.'",
  '"Ali came."',
  "‘Ali came.’",
  "“Ali came.”",
  "’Ali came.’",
  "‘Ali came.‘",
  "„Ali came.“",
  "« Ali came. »",
  "‘Ali came’.",
  '"Ali came.',
  "Ali came.'",
])("quotes: %s", (line) => {
  expect(normalized(`T|${line}`)).toEqual(["T|Ali came."]);
});

test.each(["The boys' (own) dog isn't here.", "He said 'go' to me.", 'He said, "Where am I?"', "Ask 'Ali to come."])(
  "marks inside stay: %s",
  (text) => expect(normalized(`T|'${text}'`)).toEqual([`T|${text}`]),
);

test.each([
  ["T+AC|'Ali came.' (field notes, 2019)", "M+AC|(field notes, 2019)"],
  ["T+AC|Ali came (notes 2019: 4).", "M+AC|(notes 2019: 4)"],
  ["T+AC|Ali came. Notes 2019:4", "M+AC|Notes 2019:4"],
  ["T+EX|`Ali came.' NB2:4.5", "M+AC|NB2:4.5"],
  ["T+LN|‘Ali came.’    Turkish", "M+LN|Turkish"],
  ["T|Ali came. (said in anger)", "M+EX|(said in anger)"],
  ["T|Intended: ‘Ali came.’", "M+EX|Intended:"],
  ["T|Wide scope: Ali came.", "M+EX|Wide scope:"],
])("remarks and labels are kept apart: %s", (line, remark) => {
  expect(normalized(line)).toEqual(["T|Ali came.", remark]);
});

test("a literal translation is not the translation, wherever it stands", () => {
  const lines = ["T|I am hungry.", "T+LT|My belly hungered.", "M+EX|lit."];
  expect(normalized("T|‘I am hungry.’ (lit. ‘My belly hungered.’)")).toEqual(lines);
  expect(normalized("T|lit. My belly hungered.", "T|‘I am hungry.’")).toEqual(lines);
});

test("alternatives, on one line or two", () => {
  expect(normalized("T|‘He came.’ / ‘She came.’")).toEqual(["T|He came.", "T+AL|She came."]);
  expect(normalized("T|‘He came.’ or ‘She came.’")).toEqual(["T|He came.", "T+AL|She came.", "M+EX|or"]);
  expect(normalized("T|He came.", "T+AL|She came.")).toEqual(["T|He came.", "T+AL|She came."]);
});

test("a starred reading gives way to one that the example has", () => {
  expect(normalized("T|a. *‘He saw himself.’", "T|b. ‘He saw him.’")).toEqual([
    "T|He saw him.",
    "T+AL *|He saw himself.",
  ]);
});

test("a citation may wrap", () => {
  expect(normalized("T+AC|`Ali came.' (notes", "T+AC|2019: 4)")).toEqual(["T|Ali came.", "M+AC|(notes 2019: 4)"]);
});
