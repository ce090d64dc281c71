import { IMPORTED_FROM, notesOf } from "../../adapter/notes.js";
import { isCorrected } from "../../adapter/review.js";
import type { SentenceWord } from "../../adapter/sentence.js";
import { IgtView } from "../../adapter/view.js";
import { UNATTACHED } from "../../example/structures.js";
import { featuresOf, likelyTag } from "../../gloss/gloss.js";
import { isPunctuation } from "../../gloss/punctuation.js";
import { extrasOf } from "../extras.js";
import type { WriteContext, Writer } from "../format.js";
import { oneLine, oneToken } from "../spacing.js";
import { type TextToken, type WrittenSentence, writtenSentencesOf, writtenText } from "../written-sentence.js";
import { COLUMNS, miscEntry, NO_TREE, type Row } from "./columns.js";
import { CHECKED, correctedEntry, DRAFT, draftComment, type Part } from "./review.js";
import { translationKey } from "./translations.js";
import { udTree } from "./tree.js";

export const conlluWriter: Writer = {
  name: "conllu",
  description: "CoNLL-U, with features and glosses",
  extensions: [".conllu", ".conll"],
  needs: ["w", "m", "gw", "g", "t", "w-pos", "w-ds"],
  ids: /^(# sent_id = )([^\n]+)/gm,
  start: () => "",
  igt(igt, context): string {
    const view = new IgtView(igt);
    // UD requires composed characters.
    return writtenSentencesOf(view, context)
      .map((sentence) => toBlock(sentence, view, context))
      .join("")
      .normalize("NFC");
  },
  end: () => "",
};

function toBlock(sentence: WrittenSentence, view: IgtView, context: WriteContext): string {
  const { tokens, words } = sentence;
  const isTreebank = notesOf(view.igt, IMPORTED_FROM)[0]?.text === "conllu";
  const hasTree = words.some(({ head }) => head !== UNATTACHED);
  if (!hasTree) context.warn(`no tree: the words all hang on one, as dep, under "# ${NO_TREE}"`);
  if (sentence.unpairedGlosses) context.warn('some glosses are paired with no word: see "# gloss"');

  const wordOf = ({ word }: TextToken): SentenceWord | undefined => words[word ?? -1];
  const tags = tokens.map((token) => tagOf(token, wordOf(token), isTreebank));
  const features = tokens.map((token, i) => featuresOfToken(wordOf(token), tags[i]));
  const maker = !isCorrected(view, "w-ds") ? "program" : isTreebank ? "treebank" : "person";
  const { heads, labels } = udTree(sentence, tags, features, maker);
  // Notes name words by number, which holds only while none has been split, merged or respelled.
  const isUnchanged = isTreebank && tokens.every(({ fields }) => fields);
  const rows = tokens.map((token, i): Row => {
    const word = wordOf(token);
    const { xpos, deps } = token.fields ?? {};
    const ownTag = word?.ownTag;
    return {
      id: String(i + 1),
      form: token.written,
      lemma: oneLine(word?.lemma ?? token.written),
      upos: tags[i],
      xpos: xpos ?? (ownTag && ownTag !== tags[i] && tags[i] !== "PUNCT" ? oneToken(ownTag) : undefined),
      feats: features[i],
      head: String(heads[i] + 1),
      deprel: labels[i],
      deps: isUnchanged ? deps : undefined,
      misc: miscOf(token, word, context.confidence ? confidenceEntries(word, view) : []),
    };
  });
  const all = isUnchanged ? withRestoredRows(rows, view) : withMultiwordTokens(rows, tokens);
  const text = (isUnchanged && sentence.unsegmented) || writtenText(sentence);
  const draft = sentence.status === "checked" ? "" : draftComment(view, rows, givenParts(tokens), hasTree);
  const comments = commentsOf(sentence, view, text, isTreebank, draft);
  const lines = all.map((row) => COLUMNS.map((name) => oneLine(row[name] ?? "") || "_").join("\t"));
  return `${[...comments, ...(hasTree ? [] : [NO_TREE])].map((comment) => `# ${oneLine(comment)}\n`).join("")}${lines.join("\n")}\n\n`;
}

function tagOf({ written, gloss }: TextToken, word: SentenceWord | undefined, isTreebank: boolean): string {
  const isGiven = word?.tag !== undefined && (isTreebank || word.pinned.tag !== undefined);
  if (isPunctuation(written) && (gloss === "" || isPunctuation(gloss)) && !isGiven) return "PUNCT";
  return word?.tag ?? (gloss ? likelyTag(gloss) : /^\p{S}+$/u.test(written) ? "SYM" : "X");
}

/** A word that no tier tags got its tag only now, which may rule out some of its features. */
function featuresOfToken(word: SentenceWord | undefined, tag: string): string {
  if (word === undefined) return "";
  const isFromGloss = word.tag !== tag && word.features === featuresOf(word.gloss, word.tag);
  return isFromGloss ? featuresOf(word.gloss, tag) : word.features;
}

/** The columns that an untagged treebank filled by itself. */
function givenParts(tokens: TextToken[]): Part[] {
  const has = (field: string): boolean => tokens.some(({ fields }) => fields?.[field] !== undefined);
  return [...(has("lemma") ? ["lemmas" as const] : []), ...(has("feats") ? ["features" as const] : [])];
}

/** What a person set or checked is sure. */
function confidenceEntries(word: SentenceWord | undefined, view: IgtView): string[] {
  if (!word) return [];
  const head = word.pinned.head !== undefined || isCorrected(view, "w-ds") ? 1 : word.confidence.head;
  const tag = word.pinned.tag !== undefined || (word.ownTag && isCorrected(view, "w-pos")) ? 1 : word.confidence.tag;
  return Object.entries({ HeadConf: head, TagConf: tag }).flatMap(([name, value]) =>
    value === undefined ? [] : miscEntry(name, value.toFixed(2)),
  );
}

function miscOf(token: TextToken, word: SentenceWord | undefined, confidences: string[]): string {
  const { written, segmented, gloss, joined, fields, multiword } = token;
  const entries = [...(fields?.misc?.split("|") ?? []), ...confidences, ...correctedEntry(word?.pinned)];
  const hasOwnGloss = entries.some((entry) => entry.startsWith("Gloss="));
  if (gloss && !hasOwnGloss) entries.push(miscEntry("Gloss", gloss));
  const isSegmented = segmented.toLowerCase() !== written.toLowerCase() || fields?.segmented !== undefined;
  if (isSegmented) entries.push(miscEntry("MSeg", segmented));
  if (gloss && (isSegmented || hasOwnGloss)) entries.push(miscEntry("MGloss", gloss));
  if (joined && !multiword) entries.push("SpaceAfter=No");
  return entries.sort().join("|");
}

/** A host and its clitics come after a row for the token that they are written as. */
function withMultiwordTokens(rows: Row[], tokens: TextToken[]): Row[] {
  return rows.flatMap((row, i) => {
    const { multiword } = tokens[i];
    if (!multiword || multiword === tokens[i - 1]?.multiword) return [row];
    const last = i + multiword.size;
    const misc = tokens[last - 1].joined ? "SpaceAfter=No" : undefined;
    return [{ id: `${i + 1}-${last}`, form: multiword.written, misc }, row];
  });
}

/** Puts back a treebank's multiword tokens, each before its first word, and its empty nodes, each after its word. */
function withRestoredRows(rows: Row[], { igt }: IgtView): Row[] {
  const noted = [...notesOf(igt, "multiword-token"), ...notesOf(igt, "empty-node")];
  const place = ({ id = "" }: Row): number =>
    Number.parseInt(id, 10) + (id.includes("-") ? -0.25 : id.includes(".") ? 0.25 : 0);
  const restored = noted.map(({ text, attributes }): Row => ({ ...attributes, id: text }));
  return [...rows, ...restored].sort((first, second) => place(first) - place(second));
}

function commentsOf(
  sentence: WrittenSentence,
  { igt, metalanguages }: IgtView,
  text: string,
  isTreebank: boolean,
  draft: string,
): string[] {
  const { id, language, judgment, translation, unpairedGlosses, unsegmented } = sentence;
  const { name, code } = language;
  const standard = Object.entries({
    sent_id: oneToken(id) || "_",
    language: (name || code !== "und") && `${name} (${code})`,
    judgment,
    text,
    text_orig: !isTreebank && unsegmented !== text && unsegmented,
    gloss: unpairedGlosses?.join(" "),
    [translationKey(metalanguages.translation)]: translation,
    [DRAFT]: draft,
    [CHECKED]: sentence.status === "checked" && "yes",
  });
  const isFree = ([key]: string[]): boolean =>
    key !== "global.columns" && !standard.some(([taken, value]) => taken === key && value);
  const opening = ([key]: string[]): boolean => /^new(doc|par)\b/.test(key);
  const others = extrasOf(igt).filter(isFree);
  return [
    ...[
      ...others.filter(opening),
      ...standard.filter(([, value]) => value),
      ...others.filter((field) => !opening(field)),
    ].map(([key, value]) => `${key} = ${value}`),
    ...notesOf(igt, "comment").map((note) => (isTreebank ? note.text : `comment = ${note.text}`)),
  ];
}
