import type { Writer } from "./format.js";
import { htmlWriter } from "./html.js";
import { xigtWriter } from "./xigt-xml.js";

export const WRITERS: readonly Writer[] = [xigtWriter, htmlWriter];
