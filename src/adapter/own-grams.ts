import * as model from "../example/own-grams.js";
import type { GlossRewriter } from "../example/rewrite-glosses.js";
import type { Igt } from "../xigt/model.js";
import { allNotesOf } from "./notes.js";

export const ownGramsOf = (igt: Igt): GlossRewriter | undefined => model.ownGramsOf({ notes: allNotesOf(igt) });
