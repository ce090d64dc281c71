import type { Sentence } from "../../igt/sentence.js";
import type { IgtView } from "../../igt/view.js";
import { compileQuery, type Query } from "./query.js";
import { checkRelationExists } from "./relations.js";
import { type SearchedSentence, searchedSentencesOf } from "./searched.js";

/** One query on its way through a corpus. */
export class CorpusSearch {
  private readonly match: (sentence: SearchedSentence) => number[] | undefined;
  private readonly relations = new Set<string>();

  constructor(private readonly query: Query) {
    this.match = compileQuery(query);
  }

  /** The matching sentences, each with the positions of its matching words. */
  matchesIn(view: IgtView): { sentence: Sentence; found: number[] }[] {
    return searchedSentencesOf(view).flatMap((sentence) => {
      if (this.query.relation) for (const { relation } of sentence.words) this.relations.add(relation);
      const found = this.match(sentence);
      return found ? [{ sentence, found }] : [];
    });
  }

  /** Throws if the query asked for a relation that does not exist. */
  finish(): void {
    checkRelationExists(this.query.relation, this.relations);
  }
}
