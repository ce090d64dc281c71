/** Scores a corpus against its gold counterpart, IGT by IGT. */
import { InputError } from "../../errors.js";
import { type Language, languageOf } from "../../languages/language.js";
import type { CorpusEntry, CorpusHeader, Igt } from "../../xigt/model.js";
import { type IgtScore, scoreIgt } from "./score-igt.js";
import { type Confusion, type Figures, Scoreboard } from "./scoreboard.js";

export interface NamedCorpus {
  /** What messages call it. */
  name: string;
  entries: AsyncIterable<CorpusEntry>;
}

export interface ScoredIgt {
  gold: Igt;
  /** Its position in the corpus, counting from 1. */
  number: number;
  language: Language;
  score: IgtScore;
}

export type Summary = Figures & { languages: (Language & Figures)[]; confusion: Confusion };

async function* igtOf({ entries }: NamedCorpus): AsyncGenerator<{ igt: Igt; header?: CorpusHeader }> {
  let header: CorpusHeader | undefined;
  for await (const entry of entries) {
    if (entry.kind === "header") header = entry.header;
    else if (entry.kind === "igt") yield { igt: entry.igt, header };
  }
}

/** IGT are matched by their order. Throws at the end if one corpus has more of them. */
export async function* scoreCorpus(gold: NamedCorpus, output: NamedCorpus): AsyncGenerator<ScoredIgt> {
  const answers = igtOf(output);
  let [golds, outputs] = [0, 0];
  try {
    for await (const { igt, header } of igtOf(gold)) {
      golds++;
      const answer = await answers.next();
      if (answer.done) continue;
      outputs++;
      yield { gold: igt, number: golds, language: languageOf(igt, header), score: scoreIgt(igt, answer.value.igt) };
    }
    for await (const _ of answers) outputs++;
  } finally {
    await answers.return(undefined);
  }
  if (golds !== outputs) {
    throw new InputError(
      `${gold.name} has ${golds} IGT, but ${output.name} has ${outputs}: ` +
        "IGT are matched by their order, so give the same examples in both",
    );
  }
}

/** Adds up scores, overall and for each language. */
export class Evaluation {
  private readonly overall = new Scoreboard();
  private readonly languages = new Map<string, { language: Language; board: Scoreboard }>();

  add({ language, score }: Pick<ScoredIgt, "language" | "score">): void {
    const key = language.code === "und" ? `und ${language.name}` : language.code;
    const own = this.languages.get(key) ?? { language, board: new Scoreboard() };
    this.languages.set(key, own);
    own.board.add(score);
    this.overall.add(score);
  }

  get summary(): Summary {
    const languages = [...this.languages.values()].map(({ language, board }) => ({ ...language, ...board.figures }));
    return { ...this.overall.figures, languages, confusion: this.overall.confusion };
  }
}
