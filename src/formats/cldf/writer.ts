import { createRequire } from "node:module";
import { notesOf } from "../../igt/notes.js";
import { IgtView } from "../../igt/view.js";
import { lazy } from "../../resources.js";
import { cellsOf } from "../cells.js";
import type { Writer } from "../format.js";
import { oneLine } from "../spacing.js";
import { writtenSentencesOf, writtenText } from "../written-sentence.js";
import { guardCell } from "./formulas.js";

// Every run loads this file, and few need the library.
const csv = lazy((): typeof import("csv-stringify/sync") => createRequire(import.meta.url)("csv-stringify/sync"));

const HEADER =
  "ID,Language_ID,Primary_Text,Analyzed_Word,Gloss,Translated_Text,Grammaticality_Judgement,Source,Comment,Language_Name\n";

export const cldfWriter: Writer = {
  name: "cldf",
  description: "a CLDF example table",
  extensions: [".csv"],
  needs: ["w", "m", "gw", "t"],
  ids: /^()([\w-]+)(?=,)/gm,
  start: () => HEADER,
  igt(igt, context): string {
    const noted = (name: string): string =>
      notesOf(igt, name)
        .map(({ text }) => oneLine(text))
        .join("; ");
    const languageId = notesOf(igt, "field").find(({ attributes }) => attributes.name === "Language_ID")?.text;
    const rows = writtenSentencesOf(new IgtView(igt), context).map((sentence) => {
      const { id, language, unsegmented, translation, judgment } = sentence;
      const { forms, glosses } = cellsOf(sentence, context);
      const [analysed, glossed] = [forms.join("\t"), glosses.some(Boolean) ? glosses.join("\t") : ""];
      const text = unsegmented ?? writtenText(sentence);
      const [rowId, code] = [id, languageId ?? language.code].map((name) => name.replace(/[^\w-]/g, "_"));
      return [
        rowId,
        code,
        text,
        analysed,
        glossed,
        translation,
        judgment,
        noted("citation"),
        noted("comment"),
        language.name,
      ];
    });
    // A spreadsheet may also part cells at tabs and semicolons, but not within quotes.
    return csv().stringify(
      rows.map((row) => row.map(guardCell)),
      { quoted_match: /[\t;]/ },
    );
  },
  end: () => "",
};
