import { createRequire } from "node:module";
import type { Example } from "../../example/example.js";
import { isGrammaticalMark } from "../../example/judgment.js";
import { metalanguagesOf } from "../../example/metalanguages.js";
import { notesOf } from "../../example/notes.js";
import { languageKey } from "../../languages/language.js";
import { ENGLISH, metalanguageName, UNKNOWN } from "../../languages/metalanguages.js";
import { lazy } from "../../resources.js";
import type { WriteContext, Writer } from "../format.js";
import { oneLine } from "../lines.js";
import { cellsOf, extrasOf, type WrittenSentence, writtenSentencesOf, writtenText } from "../written-sentence.js";
import { guardCell, UNGRAMMATICAL_ENDING } from "./columns.js";

// Every run loads this file, and few need the library.
const csv = lazy((): typeof import("csv-stringify/sync") => createRequire(import.meta.url)("csv-stringify/sync"));

const COLUMNS: string[] =
  "ID Language_ID Primary_Text Analyzed_Word Gloss Translated_Text Grammaticality_Judgement Source Comment Language_Name".split(
    " ",
  );
/** This column points into the language table, which a lone table does not have. */
const DATASET_COLUMNS: string[] = [...COLUMNS, "Meta_Language_ID"];
/** What CLDF advises for a word or a gloss that is missing. */
const ELLIPSIS = "…";

const asId = (name: string): string => name.replace(/[^\w-]/g, "_");

export const cldfWriter: Writer = {
  name: "cldf",
  description: "a CLDF example table, or in a folder a whole dataset",
  extensions: [".csv"],
  needs: ["w", "m", "gw", "t"],
  ids: /^()([\w-]+)(?=,)/gm,
  start: (_header, settings) => `${(settings?.inFolder ? DATASET_COLUMNS : COLUMNS).join(",")}\n`,
  write(example, context): string {
    // A spreadsheet may also part cells at tabs and semicolons, but not within quotes.
    return csv().stringify(
      writtenSentencesOf(example, context).map((sentence) => rowOf(sentence, example, context).map(guardCell)),
      { quoted_match: /[\t;]/ },
    );
  },
  companions: async (written) => (await import("./companions.js")).companionsOf(written, DATASET_COLUMNS),
};

function rowOf(sentence: WrittenSentence, example: Example, context: WriteContext): string[] {
  const { id, unsegmented, translation, judgment } = sentence;
  const [{ inFolder }, { language }, metalanguages] = [context, example, metalanguagesOf(example)];
  const noted = (name: string): string[] => notesOf(example, name).map(({ text }) => oneLine(text));
  const extras = extrasOf(example);
  const given = extras.find(([name]) => name === "Language_ID")?.[1];
  const languageId = asId(given ?? (inFolder ? languageKey(language) : language.code));
  const metalanguage = translation === "" || metalanguages.translation === UNKNOWN ? "" : metalanguages.translation;
  if (!inFolder && metalanguage && metalanguage !== ENGLISH)
    extras.push(["translated into", metalanguageName(metalanguage)]);
  const comments = [
    ...noted("comment"),
    ...extras.flatMap(([name, text]) => (name === "Language_ID" ? [] : `${name}: ${text}`)),
  ];

  let { forms, glosses } = cellsOf(sentence, context);
  const isGlossed = glosses.some(Boolean);
  if (inFolder) {
    const filled = (cells: string[]): string[] =>
      Array.from({ length: Math.max(forms.length, glosses.length) }, (_, i) => cells[i] || ELLIPSIS);
    [forms, glosses] = [filled(forms), filled(glosses)];
  }
  return [
    asId(id),
    inFolder && !isGrammaticalMark(judgment) ? languageId + UNGRAMMATICAL_ENDING : languageId,
    unsegmented ?? writtenText(sentence),
    forms.join("\t"),
    isGlossed || inFolder ? glosses.join("\t") : "",
    translation,
    judgment,
    noted("citation").join("; "),
    comments.join("; "),
    language.name,
    ...(inFolder ? [asId(metalanguage)] : []),
  ];
}
