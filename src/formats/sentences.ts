/** One plain sentence a line, with no gloss or translation. */
import { type Example, newExample } from "./example.js";
import { readLines } from "./lines.js";

export async function* readExamples(text: AsyncIterable<string>): AsyncGenerator<Example> {
  for await (const lines of readLines(text)) {
    for (const { number, text } of lines) {
      if (text.trim() !== "") yield newExample([{ line: number, tag: "L", text }]);
    }
  }
}
