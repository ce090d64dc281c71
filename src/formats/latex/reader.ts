/** Glossed examples in LaTeX: gb4e and langsci-gb4e, linguex, Covington and ExPex. The prose around them is passed over. */
import { relative, sep } from "node:path";
import type { ReadContext } from "../format.js";
import { type GivenExample, keep } from "../given.js";
import { LanguageNames } from "../language-names.js";
import { AbbreviationLists } from "./abbreviations.js";
import { placeInBook } from "./book.js";
import { DocumentWalk } from "./document.js";
import { toExample } from "./example.js";
import { Headings, titlesIn } from "./headings.js";
import { realFile } from "./includes.js";
import { Scanner } from "./scanner.js";
import { TextPrinter } from "./text.js";

const GERMAN = /^(main=)?n?(german|austrian|swissgerman)$/;

export async function* readExamples(text: AsyncIterable<string>, context: ReadContext): AsyncGenerator<GivenExample> {
  const place = await placeInBook(context);
  const walk = new DocumentWalk({ ...context, folder: place?.folder, macros: place?.macros });
  for (const option of place?.packageOptions ?? []) walk.packageOptions.add(option);
  const scanner = new Scanner();
  const names = new LanguageNames();
  const headings = new Headings();
  headings.enter(place?.titles ?? []);
  const abbreviations = place?.abbreviations ?? new AbbreviationLists();
  const unknown = new Map<string, { count: number; line: number; file?: string }>();
  let found = false;
  for await (const { file, lines, nodes } of walk.passages(text)) {
    headings.enter(titlesIn(nodes));
    if (!place) abbreviations.read({ nodes });
    for (const glossing of scanner.scan(nodes)) {
      found = true;
      const printer = new TextPrinter([...walk.packageOptions].some((option) => GERMAN.test(option)));
      // What the user says of the language outweighs a title.
      const title = context.language === undefined ? await headings.language() : undefined;
      const example = await toExample(glossing, { lines, printer, names, title });
      if (file && place) keep(example, "source-file", relative(place.folder, file).replaceAll(sep, "/"));
      yield { ...example, file, grams: abbreviations.tableFor(place && realFile(file ?? context.path ?? "")) };
      for (const { value, line } of printer.unknown) {
        const uses = unknown.get(value) ?? { count: 0, line, file };
        unknown.set(value, { ...uses, count: uses.count + 1 });
      }
    }
  }
  for (const [name, { count, line, file }] of unknown) {
    const times = count === 1 ? "once" : `${count} times`;
    context.warn(`\\${name} is used ${times} in examples but is not defined: define it with \\newcommand`, line, file);
  }
  if (!found && !place?.isPart)
    context.warn("the LaTeX has no glossed examples: expected \\gll, \\glll, \\exg. or \\gla", 1);
}
