import { igtEntriesOf, inputEntriesOf } from "../../formats/xigt/format.js";
import { CorpusMerger } from "../../io/merge.js";
import type { CorpusEntry, CorpusHeader } from "../../xigt/model.js";
import { OLAC_NAMESPACES } from "../../xigt/xml-writer.js";

/** Fits new IGT into a corpus that has this header and these ids, and whose root is to stay as it is. */
export async function* joining(
  added: AsyncIterable<CorpusEntry>,
  header: CorpusHeader,
  takenIds: string[],
): AsyncGenerator<CorpusEntry> {
  const taken = new Set(takenIds);
  const undeclared = Object.entries(OLAC_NAMESPACES).filter(([name, uri]) => header.attributes[name] !== uri);
  for await (const entry of igtEntriesOf(new CorpusMerger().add(inputEntriesOf(added)))) {
    if (entry.kind === "igt") {
      const { igt } = entry;
      const { id } = igt;
      for (let copy = 2; taken.has(igt.id); copy++) igt.id = `${id}_${copy}`;
      if (id !== "") taken.add(igt.id);
      for (const [name, uri] of undeclared) igt.attributes[name] ??= uri;
    }
    yield entry;
  }
}
