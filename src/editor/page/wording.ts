const TIER_NAMES: Partial<Record<string, string>> = {
  n: "lines",
  p: "phrases",
  w: "words",
  m: "morphemes",
  gw: "word glosses",
  g: "morpheme glosses",
  t: "translation",
  tw: "English words",
  "tw-pos": "English tags",
  "tw-ds": "English dependencies",
  "tw-ps": "English phrase structure",
  a: "links",
  "gw-pos": "gloss tags",
  "w-pos": "tags",
  "w-ds": "dependencies",
  "w-ps": "phrase structure",
};

export function tierName(role: string): string {
  return TIER_NAMES[role] ?? `tier “${role}”`;
}

export function listOf(names: string[]): string {
  return new Intl.ListFormat("en-GB").format(names);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export const COMMAND_KEY: string = /Mac|iPad/.test(navigator.userAgent) ? "⌘" : "Ctrl";
