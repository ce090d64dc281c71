/** UD's parts of speech. Models store a tag as its position here, so the order may not change. */
export const UPOS: readonly string[] =
  "NOUN VERB PRON PROPN ADJ ADV ADP DET AUX PART NUM CCONJ SCONJ INTJ PUNCT SYM X".split(" ");
