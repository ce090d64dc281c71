import type { Sentence, SentenceWord } from "../../adapter/sentence.js";
import type { IgtView } from "../../adapter/view.js";
import { compileQuery, type Query } from "./query.js";
import { searchedSentencesOf } from "./searched.js";

/** A matching sentence, as it is listed. */
export interface Hit {
  phrase?: string;
  forms: string[];
  /** The gloss line as it stands. */
  glossLine: string[];
  /** Under the words, where all are paired. */
  glosses: string[];
  translation: string;
  found: ({ position: number } & Pick<SentenceWord, "id" | "gloss" | "tag" | "relation">)[];
}

export interface Findings {
  hits: Hit[];
  /** All that the IGT has, if the query names one. */
  relations: string[];
}

export function findingsFor(query: Query): (view: IgtView) => Findings {
  const match = compileQuery(query);
  return (view) => {
    const sentences = searchedSentencesOf(view);
    const relations = query.relation ? sentences.flatMap(({ words }) => words.map(({ relation }) => relation)) : [];
    const hits = sentences.flatMap((sentence) => {
      const found = match(sentence);
      return found ? [hitOf(sentence, found)] : [];
    });
    return { hits, relations: [...new Set(relations)] };
  };
}

function hitOf({ phrase, words, translation }: Sentence, found: number[]): Hit {
  const glossLine = phrase.glossWords.map(({ text }) => text);
  const isPaired = phrase.glossWords.every(({ word }) => word !== undefined);
  return {
    phrase: phrase.line?.id,
    forms: words.map(({ form }) => form),
    glossLine,
    glosses: isPaired ? words.map(({ gloss }) => gloss) : glossLine,
    translation,
    found: found.map((position) => {
      const { id, gloss, tag, relation } = words[position];
      return { position, id, gloss, tag, relation };
    }),
  };
}
