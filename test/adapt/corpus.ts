/** A small Turkish corpus, made by filling frames, as plain IGT and as a treebank. */
import { IgtView } from "../../src/adapter/view.js";
import { read } from "../../src/io/read.js";
import { record } from "../odin-text.js";

type Word = [form: string, gloss: string, tag: string, head: number, label: string];
export interface Sentence {
  words: Word[];
  english: string;
}

const SUBJECTS = ["çocuk child", "kadın woman", "öğretmen teacher", "komşu neighbour", "çiftçi farmer"];
const OBJECTS = ["elma-yı apple", "kapı-yı door", "kitab-ı book", "at-ı horse"];
const VERBS = ["gör-dü see saw", "bul-du find found", "sat-tı sell sold"];

/** This treebank's own habit, which no projection would guess: the question particle heads its clause. */
export const SENTENCES: Sentence[] = SUBJECTS.flatMap((subject, s) =>
  OBJECTS.flatMap((object, o) =>
    VERBS.map((verb, v): Sentence => {
      const [[who, agent], [what, patient], [does, act, acted]] = [subject, object, verb].map((w) => w.split(" "));
      const isQuestion = (s + o + v) % 3 === 0;
      const words: Word[] = [
        [who, agent, "NOUN", 3, "nsubj"],
        [what, `${patient}-ACC`, "NOUN", 3, "obj"],
        [does, `${act}-PST`, "VERB", isQuestion ? 4 : 0, isQuestion ? "ccomp" : "root"],
      ];
      return isQuestion
        ? { words: [...words, ["mi", "Q", "AUX", 0, "root"]], english: `Did the ${agent} ${act} the ${patient}?` }
        : { words, english: `The ${agent} ${acted} the ${patient}.` };
    }),
  ),
);

const column = ({ words }: Sentence, at: number) => words.map((word) => word[at]).join(" ");

export const asOdin = (sentences: Sentence[]) =>
  sentences.map((one, i) => record(i, "Turkish (tur)", [column(one, 0), column(one, 1), one.english])).join("");

export const asTreebank = (sentences: Sentence[]) =>
  sentences
    .map(({ words, english }) => {
      const rows = words.map(([form, gloss, tag, head, label], i) =>
        [i + 1, form, "_", tag, "_", "_", head, label, "_", `Gloss=${gloss}`].join("\t"),
      );
      return `# text_en = ${english}\n${rows.join("\n")}\n\n`;
    })
    .join("");

export const QUESTION = record(1, "Turkish (tur)", [
  "Doktor mektub-u yaz-dı mi",
  "doctor letter-ACC write-PST Q",
  "Did the doctor write the letter?",
]);

/** Each IGT's words as `form/TAG>head`. */
export async function analyses(xml: string) {
  const lines: string[] = [];
  for await (const entry of read(Buffer.from(xml))) {
    if (entry.kind !== "igt") continue;
    const view = new IgtView(entry.igt);
    const [{ words }] = view.phrases;
    const [tags, tree] = [view.tags("w-pos", words), view.dependencies("w-ds", words)];
    const headOf = (i: number) => (tree ? (words[tree.heads[i]]?.text ?? "root") : "?");
    lines.push(words.map(({ text }, i) => `${text}/${tags[i]}>${headOf(i)}`).join(" "));
  }
  return lines;
}
