import { unreadExample } from "../formats/xigt/format.js";
import { chooseWriter } from "../io/recognise.js";
import { Framer, type WriteOptions } from "../io/write.js";
import type { CorpusEntry, Igt } from "../xigt/model.js";
import type { EnrichedSentence } from "./enrich-text.js";

type Member = EnrichedSentence | CorpusEntry | Igt;
type FormatOptions = Omit<WriteOptions, "to">;

/** A corpus as the text of an output format, such as `conllu`. The sentences of one IGT are written together, once. */
export function format(corpus: Iterable<Member>, name: string, options?: FormatOptions): string;
export function format(corpus: AsyncIterable<Member>, name: string, options?: FormatOptions): Promise<string>;
export function format(
  corpus: Iterable<Member> | AsyncIterable<Member>,
  name: string,
  options: FormatOptions = {},
): string | Promise<string> {
  if (Symbol.asyncIterator in corpus) return gathered(corpus).then((members) => format(members, name, options));
  const framer = new Framer(chooseWriter(name), options);
  const written = new Set<Igt>();
  let text = "";
  for (const member of corpus) {
    if ("kind" in member && member.kind !== "igt") text += framer.entry(member);
    else {
      const igt = "igt" in member ? member.igt : member;
      if (!written.has(igt)) text += framer.example(unreadExample(igt), options.onWarning);
      written.add(igt);
    }
  }
  return text + framer.end();
}

async function gathered(corpus: AsyncIterable<Member>): Promise<Member[]> {
  const members: Member[] = [];
  for await (const member of corpus) members.push(member);
  return members;
}
