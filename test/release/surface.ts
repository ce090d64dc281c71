/** The names that a program can rely on, read off the help of a command line. */

/** Each flag as `--long`, with `<>` if it takes a value, its short form, and each of its choices. */
export function flagsIn(help: string) {
  const entries = help.split(/\n(?= {2}-)/).filter((entry) => entry.startsWith("  -"));
  return entries.flatMap((entry) => {
    const [, short, long, value] = /^ {2}(?:(-\w), )?(--[\w-]+)( <)?/.exec(entry) ?? [];
    const choices = /\(choices: ([^)]*)\)/.exec(entry.replace(/\s+/g, " "))?.[1].match(/[\w-]+/g) ?? [];
    const names = [long + (value ? " <>" : ""), ...(short ? [`${short} ${long}`] : [])];
    return [...names, ...choices.filter((choice) => choice !== "default").map((choice) => `${long} ${choice}`)];
  });
}
