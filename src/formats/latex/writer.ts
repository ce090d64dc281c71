import { parseGloss } from "../../gloss/gloss.js";
import type { Language } from "../../languages/language.js";
import { lazy, readTable } from "../../resources.js";
import type { WriteContext, Writer } from "../format.js";
import { oneLine, tokensOf } from "../lines.js";
import { cellsOf, extrasOf, type WrittenSentence, writtenSentencesOf } from "../written-sentence.js";

const START = String.raw`% Compile with xelatex or lualatex.
\documentclass{article}
\usepackage{iftex}
\ifPDFTeX
  \usepackage[T1]{fontenc}
\else
  \usepackage{fontspec}
  \IfFontExistsTF{Charis SIL}{\setmainfont{Charis SIL}}{\IfFontExistsTF{Noto Serif}{\setmainfont{Noto Serif}}{}}
\fi
\usepackage{gb4e}
\noautomath
\begin{document}

`;

const escapes = lazy(() => new Map(readTable("latex-escapes.tsv") as [string, string][]));

function escapeTex(text: string): string {
  return text
    .replace(/\p{Cc}/gu, "\uFFFD")
    .replace(/[\\~^`"<>|∅{}$&#%_]/g, (character) => escapes().get(character) ?? `\\${character}`)
    .replace(/([-',])(?=\1)/g, "$1{}"); // TeX would join these into dashes and quotes.
}

/** Sets the capitals of a gloss's grams in small capitals. */
function glossTex(gloss: string): string {
  const parts = gloss.split(/(?<![\p{L}\p{M}\p{N}])([A-Z\d]+)(?![\p{L}\p{M}\p{N}])/u);
  const isGram = (part: string): boolean =>
    /[A-Z]/.test(part) && (part.length > 1 || (part !== "I" && parseGloss(gloss).grams.includes(part)));
  return parts
    .map((part, i) => (i % 2 === 1 && isGram(part) ? `\\textsc{${part.toLowerCase()}}` : escapeTex(part)))
    .join("");
}

/** Braces hold a cell together, and keep a `[` or `*` from being read as part of the `\\` before it. */
function row(cells: string[]): string {
  return `${cells.map((cell) => (/^$|^[[*]| /.test(cell) ? `{${cell}}` : cell)).join(" ")}\\\\`;
}

function exampleTex(sentence: WrittenSentence, language: Language, context: WriteContext): string {
  const { judgment, unsegmented, translation } = sentence;
  const { forms, glosses } = cellsOf(sentence, context);
  const aligned = [row(forms.map(escapeTex)), row(glosses.map(glossTex))];
  const spelled = unsegmented === forms.join(" ") ? [] : tokensOf(unsegmented ?? "");
  const isAligned = spelled.length === forms.length;
  const name = oneLine(language.code === "und" ? language.name : `${language.name} (${language.code})`);
  const heading = [
    name && `{${escapeTex(name)}}`,
    spelled.length > 0 && !isAligned && `\\textit{${escapeTex(spelled.join(" "))}}`,
  ];
  const lines = [
    heading.filter(Boolean).join("\\\\*\n"),
    isAligned
      ? `\\glll ${row(spelled.map(escapeTex))}\n      ${aligned.join("\n      ")}`
      : `\\gll ${aligned.join("\n     ")}`,
    translation && `\\glt ‘${escapeTex(translation)}’`,
  ];
  const body = lines.filter(Boolean).join("\n");
  return judgment ? `\\ex[{${escapeTex(judgment)}}]{${body}}\n` : `\\ex ${body}\n`;
}

export const latexWriter: Writer = {
  name: "latex",
  description: "a LaTeX document of gb4e examples",
  extensions: [".tex"],
  needs: ["w", "m", "gw", "t"],
  start: () => START,
  write(example, context): string {
    const sentences = writtenSentencesOf(example, context);
    const examples = sentences.map((sentence) => exampleTex(sentence, example.language, context)).join("");
    const body = sentences.length > 1 ? `\\ex\n\\begin{xlist}\n${examples}\\end{xlist}\n` : examples;
    // Escaped too, in case someone takes the `%` away.
    const comments = extrasOf(example).map(([name, text]) => `% ${escapeTex(`${name}: ${text}`)}\n`);
    return body && `${comments.join("")}\\begin{exe}\n${body}\\end{exe}\n\n`;
  },
  end: () => "\\end{document}\n",
};
