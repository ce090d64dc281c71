/** wink-nlp's part-of-speech tagger, over words that are already cut. */

/** Gives each word its UPOS. */
export type EnglishTagger = (words: readonly string[]) => (string | undefined)[];

/** Loading takes a good part of a second, so it waits until the tagger is asked for. */
export async function loadWinkTagger(): Promise<EnglishTagger> {
  const [{ default: wink }, { default: model }] = await Promise.all([
    import("wink-nlp"),
    import("wink-eng-lite-web-model"),
  ]);
  const nlp = wink(model, ["pos"]);
  return (words) => {
    const tokens = nlp.readDoc(words.join(" ")).tokens();
    return tagsOfWords(words, tokens.out(), tokens.out(nlp.its.pos));
  };
}

/** wink cuts some words further ("well-fed"). Such a word takes the tag of its last part that is not punctuation. */
function tagsOfWords(words: readonly string[], tokens: string[], tags: string[]): (string | undefined)[] {
  const text = words.join(" ");
  const found: (string | undefined)[] = words.map(() => undefined);
  let [position, word, wordEnd] = [0, 0, words[0]?.length ?? 0];
  tokens.forEach((token, i) => {
    const start = text.indexOf(token, position);
    if (start < 0 || tags[i] === "SPACE") return;
    position = start + token.length;
    while (start > wordEnd) wordEnd += 1 + words[++word].length;
    if (tags[i] !== "PUNCT" || found[word] === undefined) found[word] = tags[i];
  });
  return found;
}
