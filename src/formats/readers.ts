import type { Reader } from "./format.js";
import { odinReader } from "./odin-reader.js";
import { xigtReader } from "./xigt-xml.js";

/** In the order in which they are asked to recognise an input: the most particular first. */
export const READERS: readonly Reader[] = [xigtReader, odinReader];
