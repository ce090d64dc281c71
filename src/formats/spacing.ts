// biome-ignore lint/suspicious/noControlCharactersInRegex: other tools end lines and fields at these
const SPACES = /[\s\x1C-\x1F\x85]+/g;

/** Text on one line, with single spaces. */
export function oneLine(text: string): string {
  return text.replace(SPACES, " ").trim();
}

export function tokensOf(text: string): string[] {
  const line = oneLine(text);
  return line === "" ? [] : line.split(" ");
}

/** Text as one token, for formats in which a space divides. */
export function oneToken(text: string, joiner = "_"): string {
  return tokensOf(text).join(joiner);
}
