/** Small ODIN inputs for the tests of reading, running and writing. */

export function record(doc: number | string, language: string, lines: [string, string, string]) {
  const tagged = lines.map((text, i) => `line=${i + 1} tag=${"LGT"[i]}:${text}`);
  return `doc_id=${doc} 1 3 L G T\nlanguage: ${language}\n${tagged.join("\n")}\n\n`;
}

export const GERMAN = record(1, "German (deu)", [
  "(1) Der Bäcker grüß-t die Gäste",
  "    the baker greet-3SG the guests",
  "    ‘The baker greets the guests.’",
]);

export const SPANISH = record(2, "Spanish (spa)", [
  "La niña compr-ó pan",
  "the girl buy-PST.3SG bread",
  "‘The girl bought bread.’",
]);

export const TURKISH = record(3, "Turkish (tur)", [
  "Kedi süt-ü iç-ti",
  "cat milk-ACC drink-PST",
  "'The cat drank the milk.'",
]);

export const THREE = GERMAN + SPANISH + TURKISH;

/** So many IGT start a worker thread, and so do half as many in a file of enriched Xigt. A test checks both. */
export const MANY = 1100;

export function numbered(count: number) {
  const lines = (i: number): [string, string, string] => [
    `${i} kedi uyu-du`,
    `${i} cat sleep-PST`,
    `'${i} cats slept.'`,
  ];
  return Array.from({ length: count }, (_, i) => record(i, "Turkish (tur)", lines(i))).join("");
}

export function igtIds(xml: string) {
  return [...xml.matchAll(/<igt id="([^"]*)"/g)].map(([, id]) => id);
}

export function tierIds(xml: string) {
  return [...xml.matchAll(/<tier id="([^"]*)"/g)].map(([, id]) => id);
}
