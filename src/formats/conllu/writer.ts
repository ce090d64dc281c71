/** Writes CoNLL-U that UD accepts. */

import { type Dependencies, type Example, ROOT, UNATTACHED, type Word } from "../../example/example.js";
import { confidenceOf, isTrusted } from "../../example/layers.js";
import { metalanguagesOf, standardRewriter } from "../../example/metalanguages.js";
import { notesOf } from "../../example/notes.js";
import { joinedGloss, morphologyOf, treeOf, uposOf } from "../../example/words.js";
import { featuresOf, likelyTag } from "../../gloss/gloss.js";
import { toContentHeads } from "../../ud/heads.js";
import { asUdRelation, type UdWord } from "../../ud/relations.js";
import { repairTree, withUdDirections } from "../../ud/repair.js";
import type { WriteContext, Writer } from "../format.js";
import { isBareMark } from "../given.js";
import { oneLine, oneToken } from "../lines.js";
import {
  extrasOf,
  type TextToken,
  type WrittenSentence,
  writtenSentencesOf,
  writtenText,
} from "../written-sentence.js";
import {
  type Comment,
  correctedEntry,
  miscEntry,
  NO_TREE,
  type Row,
  reviewComment,
  translationKey,
} from "./columns.js";

export const conlluWriter: Writer = {
  name: "conllu",
  description: "CoNLL-U, with features and glosses",
  extensions: [".conllu", ".conll"],
  needs: ["w", "m", "gw", "g", "t", "w-pos", "w-ds"],
  ids: /^(# sent_id = )([^\n]+)/gm,
  write(example, context): string {
    let text = "";
    for (const sentence of writtenSentencesOf(example, context)) text += toBlock(sentence, example, context);
    // UD requires composed characters.
    return text.normalize("NFC");
  },
};

function toBlock(sentence: WrittenSentence, example: Example, context: WriteContext): string {
  const { tokens, phrase, isAsGiven } = sentence;
  const hasTree = phrase.words.some(({ head }) => head !== UNATTACHED);
  if (!hasTree) context.warn(`no tree: the words all hang on one, as dep, under "# ${NO_TREE}"`);
  if (sentence.unpairedGlosses) context.warn('some glosses are paired with no word: see "# gloss"');

  const rows = rowsOf(sentence, example, context.confidence);
  const text = (isAsGiven && sentence.unsegmented) || writtenText(sentence);
  let block = commentsOf(sentence, example, text, reviewComment(example, phrase.words, rows, hasTree));
  if (!hasTree) block += `# ${NO_TREE}\n`;
  for (const row of isAsGiven ? withRestoredRows(rows, example) : withMultiwordTokens(rows, tokens))
    block += lineOf(row);
  return `${block}\n`;
}

const cell = (value: string | undefined): string => (value && oneLine(value)) || "_";

const lineOf = ({ id, form, lemma, upos, xpos, feats, head, deprel, deps, misc }: Row): string =>
  `${cell(id)}\t${cell(form)}\t${cell(lemma)}\t${cell(upos)}\t${cell(xpos)}\t${cell(feats)}\t${cell(head)}\t${cell(deprel)}\t${cell(deps)}\t${cell(misc)}\n`;

function rowsOf(sentence: WrittenSentence, example: Example, withConfidence = false): Row[] {
  const nodes = nodesOf(sentence, example);
  const { heads, labels } = udTree(nodes, sentence, isTrusted(example, "w-ds"));
  return sentence.tokens.map((token, i): Row => {
    const { lemma = "", tag, features } = nodes[i];
    const word = token.word === undefined ? undefined : sentence.phrase.words[token.word];
    return {
      id: String(i + 1),
      form: token.written,
      lemma: oneLine(lemma),
      upos: tag,
      xpos: word?.fields?.xpos ?? (word?.tag && word.tag !== tag && tag !== "PUNCT" ? oneToken(word.tag) : undefined),
      feats: features,
      head: String(heads[i] + 1),
      deprel: labels[i],
      // DEPS names words by number.
      deps: sentence.isAsGiven ? word?.fields?.deps : undefined,
      misc: miscOf(token, word, word && withConfidence ? confidenceEntries(word, example) : []),
    };
  });
}

/** Each token as a word of UD, not yet attached. */
function nodesOf({ tokens, phrase, isTreebank }: WrittenSentence, example: Example): UdWord[] {
  const morphology = morphologyOf(example, phrase, standardRewriter(example));
  return tokens.map((token) => {
    const word = token.word === undefined ? undefined : phrase.words[token.word];
    const upos = word && uposOf(phrase, word);
    const corrections = word?.corrections;
    const tag = tagOf(token, upos, isTreebank || corrections?.tag !== undefined);
    let { lemma, features } =
      token.word === undefined ? { lemma: token.written, features: "" } : morphology[token.word];
    // A word that gets its tag only now may lose some of the features that its gloss shows.
    if (word && tag !== upos) {
      const gloss = joinedGloss(phrase.glossWords.filter((glossWord) => glossWord.word === token.word));
      if (features === featuresOf(gloss, upos)) features = featuresOf(gloss, tag);
    }
    return { text: token.written, lemma, tag, features, head: UNATTACHED, relation: "dep", corrections };
  });
}

/** A mark is `PUNCT`, unless a treebank or a person says otherwise. */
function tagOf({ written, gloss }: TextToken, upos: string | undefined, isTagSure: boolean): string {
  if (!(upos && isTagSure) && isBareMark(written, gloss)) return "PUNCT";
  return upos ?? (gloss ? likelyTag(gloss) : /^\p{S}+$/u.test(written) ? "SYM" : "X");
}

function confidenceEntries(word: Word, example: Example): string[] {
  const HeadConf = confidenceOf(example, word, "head");
  const TagConf = word.tag || word.corrections?.tag ? confidenceOf(example, word, "tag") : word.tagConfidence;
  return Object.entries({ HeadConf, TagConf }).flatMap(([name, value]) =>
    value === undefined ? [] : miscEntry(name, value.toFixed(2)),
  );
}

/** Adds the token's own entries to `entries`. */
function miscOf(token: TextToken, word: Word | undefined, entries: string[]): string {
  const { written, segmented, gloss, joined, multiword } = token;
  const fields = word?.fields;
  if (fields?.misc !== undefined) entries.push(...fields.misc.split("|"));
  if (word?.corrections) entries.push(...correctedEntry(word.corrections));
  const isSorted = entries.length === 0;
  const hasOwnGloss = !isSorted && entries.some((entry) => entry.startsWith("Gloss="));
  const isSegmented =
    (segmented !== written && segmented.toLowerCase() !== written.toLowerCase()) || fields?.segmented !== undefined;
  if (gloss && !hasOwnGloss) entries.push(miscEntry("Gloss", gloss));
  if (gloss && (isSegmented || hasOwnGloss)) entries.push(miscEntry("MGloss", gloss));
  if (isSegmented) entries.push(miscEntry("MSeg", segmented));
  if (joined && !multiword) entries.push("SpaceAfter=No");
  return (isSorted ? entries : entries.sort()).join("|");
}

/** A host and its clitics come after a row for the token that they are written as. */
function withMultiwordTokens(rows: Row[], tokens: TextToken[]): Row[] {
  if (!tokens.some(({ multiword }) => multiword)) return rows;
  return rows.flatMap((row, i) => {
    const { multiword } = tokens[i];
    if (!multiword || multiword === tokens[i - 1]?.multiword) return [row];
    const last = i + multiword.size;
    const misc = tokens[last - 1].joined ? "SpaceAfter=No" : undefined;
    return [{ id: `${i + 1}-${last}`, form: multiword.written, misc }, row];
  });
}

/** Puts back a treebank's multiword tokens, each before its first word, and its empty nodes, each after its word. */
function withRestoredRows(rows: Row[], example: Example): Row[] {
  const noted = [...notesOf(example, "multiword-token"), ...notesOf(example, "empty-node")];
  const place = ({ id = "" }: Row): number =>
    Number.parseInt(id, 10) + (id.includes("-") ? -0.25 : id.includes(".") ? 0.25 : 0);
  const restored = noted.map(({ text, attributes }): Row => ({ ...attributes, id: text }));
  return [...rows, ...restored].sort((first, second) => place(first) - place(second));
}

const commentLine = (comment: string): string => `# ${oneLine(comment)}\n`;

function commentsOf(sentence: WrittenSentence, example: Example, text: string, review: Comment): string {
  const { id, judgment, translation, unpairedGlosses, unsegmented, isTreebank } = sentence;
  const { name, code } = example.language;
  const keys: string[] = [];
  let comments = "";
  const add = (key: string, value: string | false | undefined): void => {
    if (!value) return;
    keys.push(key);
    comments += commentLine(`${key} = ${value}`);
  };
  add("sent_id", oneToken(id) || "_");
  add("language", (name || code !== "und") && `${name} (${code})`);
  add("judgment", judgment);
  add("text", text);
  add("text_orig", !isTreebank && unsegmented !== text && unsegmented);
  add("gloss", unpairedGlosses?.join(" "));
  if (translation) add(translationKey(metalanguagesOf(example).translation), translation);
  add(...review);
  let opening = "";
  for (const [key, value] of extrasOf(example)) {
    if (/^new(doc|par)\b/.test(key)) opening += commentLine(`${key} = ${value}`);
    else if (key !== "global.columns" && !keys.includes(key)) comments += commentLine(`${key} = ${value}`);
  }
  for (const note of notesOf(example, "comment"))
    comments += commentLine(isTreebank ? note.text : `comment = ${note.text}`);
  return opening + comments;
}

// Makes of any dependencies one tree that UD accepts.

/** A treebank's own heads stay as they are, a person's follow UD's conventions, and a program's are also repaired. */
function udTree(nodes: UdWord[], { tokens, phrase, isTreebank }: WrittenSentence, isTrue: boolean): Dependencies {
  const isKept = isTrue && isTreebank;
  const places = tokens.map((_, place) => place).filter((place) => tokens[place].word !== undefined);
  const tags = places.map((place) => nodes[place].tag);
  const isCorrected = phrase.words.some(({ corrections }) => corrections?.head !== undefined);
  const given = treeOf(phrase.words);
  const tree = given && !isKept && !isCorrected ? toContentHeads(given, tags) : given;
  tree?.heads.forEach((head, word) => {
    nodes[places[word]].head = head < 0 ? head : places[head];
    nodes[places[word]].relation = asUdRelation(tree.labels[word]);
  });
  if (!isKept) freeRootOfPunctuation(nodes);
  attachToOneRoot(nodes);
  if (isKept) return { heads: nodes.map(({ head }) => head), labels: nodes.map(({ relation }) => relation) };
  return isTrue ? withUdDirections(nodes) : repairTree(nodes);
}

/** A mark is the root only of a sentence that has nothing else. */
function freeRootOfPunctuation(nodes: UdWord[]): void {
  for (const node of nodes) {
    let above = node;
    while (nodes[above.head]?.tag === "PUNCT") above = nodes[above.head];
    if (above.head < 0) node.head = above.head;
  }
  for (const node of nodes) if (node.tag === "PUNCT" && node.head === ROOT) node.head = UNATTACHED;
}

function attachToOneRoot(nodes: UdWord[]): void {
  const candidates = [
    nodes.findIndex(({ head }) => head === ROOT),
    nodes.findIndex(({ head, tag }) => head < 0 && tag === "VERB"),
    nodes.findIndex(({ head, tag }) => head < 0 && tag !== "PUNCT"),
    nodes.findIndex(({ head }) => head < 0),
  ];
  const root = candidates.find((place) => place >= 0) ?? 0;
  for (const [i, node] of nodes.entries()) {
    if (i === root) node.relation = "root";
    else if (node.tag === "PUNCT") node.relation = "punct";
    else if (node.head === ROOT) node.relation = "parataxis";
    else if (node.relation === "root" || node.relation === "punct") node.relation = "dep";
    if (node.head < 0) node.head = i === root ? ROOT : root;
  }
}
