import { likelyTag } from "../../igt/gloss-profile.js";
import { IMPORTED_FROM, notesOf } from "../../igt/notes.js";
import type { SentenceWord } from "../../igt/sentence.js";
import { asUpos } from "../../igt/tags.js";
import { IgtView } from "../../igt/view.js";
import type { WriteContext, Writer } from "../format.js";
import { onlyMarks } from "../punctuation.js";
import { oneLine, oneToken } from "../spacing.js";
import { type TextToken, type WrittenSentence, writtenSentencesOf, writtenText } from "../written-sentence.js";
import { COLUMNS, miscEntry, NO_TREE, type Row } from "./columns.js";
import { udTree } from "./tree.js";

export const conlluWriter: Writer = {
  name: "conllu",
  description: "CoNLL-U, with features and glosses",
  extensions: [".conllu", ".conll"],
  needs: ["w", "m", "gw", "g", "t", "w-pos", "w-ds"],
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
  const { phrase, tokens } = sentence;
  const isTreebank = notesOf(view.igt, IMPORTED_FROM)[0]?.text === "conllu";
  const tree = view.dependencies("w-ds", phrase.words);
  if (!tree) context.warn(`no tree: the words all hang on one, as dep, under "# ${NO_TREE}"`);
  if (sentence.unpairedGlosses) context.warn('some glosses are paired with no word: see "# gloss"');

  const given = view.tags("w-pos", phrase.words);
  const ofGlosses = view.tags("gw-pos", phrase.glossWords);
  const tags = tokens.map(({ word = -1, written, gloss }) => {
    const tag = asUpos(given[word]) ?? asUpos(ofGlosses[phrase.words[word]?.glossWord ?? -1]);
    if (onlyMarks(written) && (gloss === "" || onlyMarks(gloss)) && !(isTreebank && tag)) return "PUNCT";
    return tag ?? (gloss ? likelyTag(gloss) : /^\p{S}+$/u.test(written) ? "SYM" : "X");
  });
  const { heads, labels } = udTree(tree, tokens, tags, isTreebank);
  // Notes name words by number, which holds only while none has been split, merged or respelled.
  const isUnchanged = isTreebank && tokens.every(({ fields }) => fields);
  const rows = tokens.map((token, i): Row => {
    const word: SentenceWord | undefined = sentence.words[token.word ?? -1];
    const { xpos, deps } = token.fields ?? {};
    const ownTag = given[token.word ?? -1];
    return {
      id: String(i + 1),
      form: token.written,
      lemma: word?.lemma ?? token.written,
      upos: tags[i],
      xpos: xpos ?? (ownTag && ownTag !== tags[i] && tags[i] !== "PUNCT" ? oneToken(ownTag) : undefined),
      feats: word?.features,
      head: String(heads[i] + 1),
      deprel: labels[i],
      deps: isUnchanged ? deps : undefined,
      misc: miscOf(token),
    };
  });
  const all = isUnchanged ? withRestoredRows(rows, view) : rows;
  const text = (isUnchanged && sentence.unsegmented) || writtenText(sentence);
  const comments = commentsOf(sentence, view, text, isTreebank);
  const lines = all.map((row) => COLUMNS.map((name) => oneLine(row[name] ?? "") || "_").join("\t"));
  return `${[...comments, ...(tree ? [] : [NO_TREE])].map((comment) => `# ${oneLine(comment)}\n`).join("")}${lines.join("\n")}\n\n`;
}

function miscOf({ written, segmented, gloss, joined, fields }: TextToken): string {
  const entries = fields?.misc?.split("|") ?? [];
  const hasOwnGloss = entries.some((entry) => entry.startsWith("Gloss="));
  if (gloss && !hasOwnGloss) entries.push(miscEntry("Gloss", gloss));
  const isSegmented = segmented.toLowerCase() !== written.toLowerCase() || fields?.segmented !== undefined;
  if (isSegmented) entries.push(miscEntry("MSeg", segmented));
  if (gloss && (isSegmented || hasOwnGloss)) entries.push(miscEntry("MGloss", gloss));
  if (joined) entries.push("SpaceAfter=No");
  return entries.sort().join("|");
}

/** Puts back a treebank's multiword tokens, each before its first word, and its empty nodes, each after its word. */
function withRestoredRows(rows: Row[], { igt }: IgtView): Row[] {
  const noted = [...notesOf(igt, "multiword-token"), ...notesOf(igt, "empty-node")];
  const place = ({ id = "" }: Row): number =>
    Number.parseInt(id, 10) + (id.includes("-") ? -0.25 : id.includes(".") ? 0.25 : 0);
  const restored = noted.map(({ text, attributes }): Row => ({ ...attributes, id: text }));
  return [...rows, ...restored].sort((first, second) => place(first) - place(second));
}

function commentsOf(sentence: WrittenSentence, { igt }: IgtView, text: string, isTreebank: boolean): string[] {
  const { id, language, judgment, translation, unpairedGlosses, unsegmented } = sentence;
  const { name, code } = language;
  const standard = Object.entries({
    sent_id: oneToken(id) || "_",
    language: (name || code !== "und") && `${name} (${code})`,
    judgment,
    text,
    text_orig: !isTreebank && unsegmented !== text && unsegmented,
    gloss: unpairedGlosses?.join(" "),
    text_en: translation,
  });
  const fields = notesOf(igt, "field").map(({ attributes: { name, lang }, text }) => [
    lang ? `${name}_${lang}` : name,
    text,
  ]);
  const isFree = ([key]: string[]): boolean =>
    key !== "global.columns" && !standard.some(([taken, value]) => taken === key && value);
  const opening = ([key]: string[]): boolean => /^new(doc|par)\b/.test(key);
  const others = fields.filter(isFree);
  return [
    ...[
      ...others.filter(opening),
      ...standard.filter(([, value]) => value),
      ...others.filter((field) => !opening(field)),
    ].map(([key, value]) => `${key} = ${value}`),
    ...notesOf(igt, "comment").map((note) => (isTreebank ? note.text : `comment = ${note.text}`)),
  ];
}
