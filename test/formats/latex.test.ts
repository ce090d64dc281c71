import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../run-cli.js";
import { glossed, language, lineTags, load, notes, save } from "./corpus.js";

const tex = (parts: TemplateStringsArray) => parts.raw[0].replaceAll("´", "`");
const CATS = ["Kedi-ler/cat-PL", "uyu-du/sleep-PST", "Cats slept."];

test.each([
  [
    "gb4e",
    tex`\begin{exe}\ex \gll Kedi-ler uyu-du.\\ cat-\textsc{pl} sleep-{\sc pst}\\ \glt ´Cats slept.' \end{exe} Prose.`,
  ],
  [
    "langsci",
    tex`\ea\label{x} \glll Kediler uyudu\\ Kedi-ler uyu-du\\ cat-PL sleep-PST\\ \glt ‘Cats slept.’ (notes) \z`,
  ],
  ["a line of categories", tex`\ea \glll Kedi-ler uyu-du\\ cat-PL sleep-PST\\ N V\\ \trans ´´Cats slept.'' \z`],
  ["linguex", `${tex`\exg. Kedi-ler uyu-du.\\ cat-PL sleep-PST\\ ´Cats slept.'`}\n\nProse.`],
  ["ExPex", tex`\ex\begingl \gla Kedi-ler uyu-du// \glb cat-PL sleep-PST// \glft ´Cats slept.'// \endgl\xe`],
  [
    "Covington",
    tex`\gll Kedi-ler uyu-du
    cat-PL sleep-PST
    \glt ´Cats slept.' \glend`,
  ],
  ["Covington's braces", tex`\begin{example}\digloss{Kedi-ler uyu-du}{cat-PL sleep-PST}{Cats slept.}\end{example}`],
  ["two blocks", tex`\ea \gll Kedi-ler\\ cat-\Pl\\ \gll uyu-du\\ sleep-\PST\\ \glt «Cats slept.» \z`],
  ["a footnote", tex`Text.\footnote{See \ea \gll Kedi-ler uyu-du\\ cat-PL sleep-PST\\ \glt ´Cats slept.'\z} More.`],
  [
    "macros that the file defines",
    tex`\newcommand{\x}[1]{\textsc{#1}}\def\past{\x{pst}}\newcommand\tl[2][]{\glt ´#2'}
    \gll Kedi-ler uyu-du\\ cat-\x{pl} sleep-\past\\ \tl{Cats slept.}`,
  ],
  [
    "comments",
    tex`%\gll no\\ no\\
    \gll Kedi-% wrapped
    ler uyu-du\\ cat-PL sleep-PST\\[2pt]

    \glt ´Cats\footnote{Or kittens.} slept.' \hfill \citep[12]{lewis}`,
  ],
])("an example in %s", async (_, text) => {
  const { igts, warnings } = await load(text);
  expect([igts.map(glossed), warnings]).toEqual([[CATS], []]);
});

test("an unknown macro gives its arguments, and one warning with its count", async () => {
  const example = tex`\gll \obj{Kedi}-ler \obj{uyu}-du\\ cat-\Pl{} sleep-\mygl{pst}\\ \Transl{Cats slept.}{}`;
  const { igts, warnings } = await load(`\\inprose\n${example}\n\n${example}`);
  expect(igts.map(glossed)).toEqual([CATS, CATS]);
  expect(warnings.map((warning) => warning.split(" in examples")[0])).toEqual([
    "2: \\obj is used 4 times",
    "2: \\mygl is used 2 times",
    "2: \\Transl is used 2 times",
  ]);
});

test("accents, special letters, braces and empty cells", async () => {
  const { igt } = await load(
    tex`\gll \c{c}\"op \v s\'{\i}  sm\o r {de facto} {} \textipa{SiN} o$_i$\\ a b c {in fact} \Tsg{} {} x\textbackslash y\\`,
  );
  expect(glossed(igt)).toEqual(["çöp/a", "ší/b", "smør/c", "de facto/in fact", "_/3SG", "ʃiŋ", "o/x\\y"]);
});

test("sub-examples share their heading's language, and have their own judgments", async () => {
  const { igts } = await load(tex`\ea \langinfo{Turkish}{Turkic}{\citealt[3]{lewis}}\\
    \ea[]{\gll gel-di\\ come-PST\\ \glt ´The boys' dog came.' (lit. ´came')}
    \ex[*]{\gll di-gel\\ PST-come\\}
    \z \z
    \ea \gll ?? gel\\ {} come\\ \z`);
  expect(igts.map(language)).toEqual(["Turkish tur", "Turkish tur", " und"]);
  expect(igts.map(({ attributes }) => attributes.judgment)).toEqual([undefined, "*", "??"]);
  expect(glossed(igts[0]).at(-1)).toBe("The boys' dog came.");
  expect([notes(igts[0], "comment"), notes(igts[0], "citation")]).toEqual([["(lit. ‘came')"], ["lewis[3]"]]);
});

test("a broken example is kept raw, and the next is read", async () => {
  const { igts, warnings } = await load(tex`\ea \gll a {b\\ c d\\ \z

\ea \gll only one line \z
\ea \gll gel\\ come\\ \z`);
  expect(igts.map(lineTags)).toEqual(["M", "M", "L"]);
  expect(warnings.map((warning) => warning.slice(0, 26))).toEqual([1, 3].map((n) => `${n}: the example is kept raw`));
});

test.each([tex`\def\x{\x\x}`, tex`\def\x{{\x}}`, tex`\def\x{\x}`])("%s does not run for ever", async (definition) => {
  const { igts, warnings } = await load(definition + tex`\gll x\\ \x\\`);
  expect([igts.length, warnings[0]]).toEqual([1, expect.stringContaining("\\x expands without end")]);
});

test("the writer sets grams in small capitals, and text stays text", async () => {
  const { igts } = await load("\\m [a]_b x\\input{y}\n\\g I 100%-3SG\n\\l $5 & more", {
    from: "toolbox",
    language: "tur",
  });
  expect((await save(igts, "latex")).text).toContain(tex`\ex {Turkish (tur)}
\gll {[a]\_b} x\textbackslash{}input\{y\}\\
     I 100\%-\textsc{3sg}\\
\glt ‘\$5 \& more’`);
});

test("a clitic that is set apart joins its host, and a zero with no gloss is no word", async () => {
  const { igts } = await load(tex`\ea \gll Ø ev =de uyu-du\\ {} house =LOC sleep-PST\\ \glt ´Slept at home.' \z`);
  expect(glossed(igts[0])).toEqual(["ev=de/house=LOC", "uyu-du/sleep-PST", "Slept at home."]);
});

test.each([
  ["ligatures", "", tex`a---b?´`, "a—b¿"],
  ["babel's hyphens", "", tex`a"=b"-c"|d`, "a-bcd"],
  ["German shorthands", tex`\usepackage[ngerman]{babel}`, tex`gr"u"s"A`, "grüßÄ"],
  ["no German shorthands without babel", "", tex`gr"un`, 'gr"un'],
  ["an accent on nothing", "", tex`a\~{}b\^{}c`, "a~b^c"],
  ["TIPA's prefixes", "", tex`\textipa{\:t@}`, "ʈə"],
])("%s", async (_, preamble, typed, printed) => {
  const { igt } = await load(`${preamble}\n\\ea \\gll ${typed}\\\\ word\\\\ \\z`);
  expect(glossed(igt)).toEqual([`${printed}/word`]);
});

test("a chapter is read with its book's language options, and the macros defined before it", async () => {
  const folder = folderWith({
    "main.tex": tex`\documentclass[ngerman]{book}
      \newcommand{\x}{green}
      \include{chapters/one}
      \renewcommand{\x}{red}
      \include{chapters/prose}`,
    "chapters/one.tex": tex`\ea \gll gr"un\\ \x\\ \z`,
    "chapters/prose.tex": tex`\chapter{No examples}`,
  });
  const read = (name: string) => load({ path: join(folder, "chapters", name) });
  expect(glossed((await read("one.tex")).igt)).toEqual(["grün/green"]);
  expect((await read("prose.tex")).warnings).toEqual([]);
});

test("a file is included once, and a missing one is reported unless it is optional", async () => {
  const folder = folderWith({
    "main.tex": tex`\documentclass{book}
      \InputIfFileExists{one}{}{}
      \InputIfFileExists{extra}{}{}
      \input{one}
      \input{lost}`,
    "one.tex": tex`\ea \gll gel\\ come\\ \z`,
  });
  const { igts, warnings } = await load({ path: join(folder, "main.tex") });
  expect(igts.map(glossed)).toEqual([["gel/come"]]);
  expect(warnings).toEqual(["5: the included file lost is not read: there is no such file"]);
});

test("a macro can test whether its star or its optional argument was given", async () => {
  const { igt } = await load(tex`\NewDocumentCommand\x{s o m}{\IfBooleanT{#1}{big.}#3\IfNoValueTF{#2}{}{-#2}}
    \ea \gll a b c\\ \x{cat} \x[PL]{cat} \x*{cat}\\ \z`);
  expect(glossed(igt)).toEqual(["a/cat", "b/cat-PL", "c/big.cat"]);
});
