/** The line separators besides LF and CR: those of Word, of page ends, of mainframes and of Unicode. */
// biome-ignore-all lint/suspicious/noControlCharactersInRegex: they are what this file is about

const SEPARATOR = /[\v\f\x1c-\x1e\x85\u2028\u2029]/g;
const LINE_END = /[\n\v\x1c-\x1e\x85\u2028\u2029]/;
const CONTROL_SEPARATOR = /[\v\f\x1c-\x1e\x85]/g;

export const separatorsAsLineEnds = (text: string): string => text.replace(SEPARATOR, "\n");

/** Makes each separator a line end or a space, as the reader's `layout` asks. */
export async function* resolveSeparators(text: AsyncIterable<string>, layout: "text" | "rows"): AsyncGenerator<string> {
  let ownLineEnd: string | undefined;
  for await (const chunk of text) {
    ownLineEnd ??= LINE_END.exec(chunk)?.[0];
    if (layout === "text") yield separatorsAsLineEnds(chunk);
    else {
      const lines = ownLineEnd && ownLineEnd !== "\n" ? chunk.replaceAll(ownLineEnd, "\n") : chunk;
      yield lines.replace(CONTROL_SEPARATOR, " ");
    }
  }
}
