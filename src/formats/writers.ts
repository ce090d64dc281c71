import type { Writer } from "./format.js";
import { xigtWriter } from "./xigt-xml.js";

export const WRITERS: readonly Writer[] = [xigtWriter];
