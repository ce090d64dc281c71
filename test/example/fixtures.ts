import { streamOf } from "../../src/formats/lines.js";
import { odinReader } from "../../src/formats/odin-reader.js";
import { igtEntriesOf } from "../../src/formats/xigt/format.js";
import { readXigtXml } from "../../src/xigt/xml-reader.js";

export async function collect(entries) {
  const all = [];
  for await (const entry of entries) all.push(entry);
  return all;
}

const igtsOf = async (entries) => (await collect(entries)).flatMap((entry) => entry.igt ?? []);

export async function igtFromTiers(tiers) {
  return (await igtsOf(readXigtXml(streamOf(`<xigt-corpus><igt id="i1">${tiers}</igt></xigt-corpus>`))))[0];
}

export function readOdin(text, context = {}) {
  return igtsOf(igtEntriesOf(odinReader.read(streamOf(text), { warn: () => {}, ...context })));
}

/** Language, gloss and translation lines as an imported IGT. */
export async function igtFromLines(...lines) {
  const body = lines.flatMap((text, i) => (text ? [`line=${i + 1} tag=${"LGT"[i]}:${text}`] : []));
  return (await readOdin(`doc_id=1 1 3\n${body.join("\n")}\n`))[0];
}
