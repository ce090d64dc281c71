/**
 * The glossed treebanks, in the groups that are left out of training together. Each group mixes word orders and sizes,
 * and the two Hausa files are one language.
 */
export const FOLDS: string[][] = [
  ["beja", "cebuano", "yoruba", "classical-chinese"],
  ["hausa", "hausa-northern", "turkish", "gwichin"],
  ["naija", "pesh", "tagalog"],
  ["zaar", "bokota", "pashto", "sanskrit"],
];

export const TREEBANKS: string[] = FOLDS.flat().sort();

export const languageOfTreebank = (name: string): string => name.replace("-northern", "");
