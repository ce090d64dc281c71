/** Scores a corpus against its gold counterpart, IGT by IGT. */
import { InputError } from "../../errors.js";
import type { Example } from "../../example/example.js";
import type { Language } from "../../languages/language.js";
import { type Count, emptyCounts, type IgtScore, MEASURES, type Measure, scoreIgt } from "./score-igt.js";

export interface NamedCorpus {
  /** What messages call it. */
  name: string;
  examples: AsyncGenerator<Example>;
}

export interface ScoredIgt {
  gold: Example;
  output: Example;
  /** Its position in the corpus, counting from 1. */
  number: number;
  score: IgtScore;
}

export type Summary = Figures & { languages: (Language & Figures)[]; confusion: Confusion };

/** IGT are matched by their order. Throws at the end if one corpus has more of them. */
export async function* scoreCorpus(gold: NamedCorpus, output: NamedCorpus): AsyncGenerator<ScoredIgt> {
  const answers = output.examples;
  let [golds, outputs] = [0, 0];
  try {
    for await (const example of gold.examples) {
      golds++;
      const answer = await answers.next();
      if (answer.done) continue;
      outputs++;
      yield { gold: example, output: answer.value, number: golds, score: scoreIgt(example, answer.value) };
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

/** In percent. A measure for which the gold data has no answers is absent. */
export type Figures = { igt: number } & Partial<Record<Measure, number>>;

/** How often each gold tag got each tag. */
export type Confusion = Record<string, Record<string, number>>;

export function percent({ right, total }: Count): number {
  return total > 0 ? Math.round((1000 * right) / total) / 10 : 0;
}

/** Adds up the scores of many IGT. */
export class Scoreboard {
  private igt = 0;
  private readonly counts: Record<Measure, Count> = emptyCounts();
  private readonly tags = new Map<string, Map<string, number>>();

  add({ counts, tags }: IgtScore): void {
    this.igt++;
    for (const measure of MEASURES) {
      this.counts[measure].right += counts[measure].right;
      this.counts[measure].total += counts[measure].total;
    }
    for (const [gold, output] of tags) {
      const row = this.tags.get(gold) ?? new Map<string, number>();
      this.tags.set(gold, row.set(output, (row.get(output) ?? 0) + 1));
    }
  }

  get figures(): Figures {
    const measured = MEASURES.filter((measure) => this.counts[measure].total > 0);
    return {
      igt: this.igt,
      ...Object.fromEntries(measured.map((measure) => [measure, percent(this.counts[measure])])),
    };
  }

  get confusion(): Confusion {
    return Object.fromEntries([...this.tags].map(([gold, row]) => [gold, Object.fromEntries(row)]));
  }
}

/** Adds up scores, overall and for each language. */
export class Evaluation {
  private readonly overall = new Scoreboard();
  private readonly languages = new Map<string, { language: Language; board: Scoreboard }>();

  add({ gold: { language }, score }: ScoredIgt): void {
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
