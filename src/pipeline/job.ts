/** The work on a batch of IGT, which is the same in the main thread and in a worker. */

import { messageOf, UsageError } from "../errors.js";
import { type Example, newExample, newPhrase } from "../example/example.js";
import { hasLayer, runDate } from "../example/layers.js";
import type { WriteContext, Writer, WriteSettings } from "../formats/format.js";
import { hasTiersFor } from "../formats/xigt/decode.js";
import { igtOf, opened } from "../formats/xigt/format.js";
import { chooseWriter } from "../io/recognise.js";
import { keepsHeader } from "../io/write.js";
import { Utf8Buffer } from "../xigt/utf8-buffer.js";
import { type EnrichOptions, Pipeline } from "./pipeline.js";
import { stageNamed } from "./planner.js";
import { loadStages } from "./plugins.js";
import type { ExampleStage } from "./stage.js";
import { countIgt, emptyTally, type Tally } from "./tally.js";

/**
 * What a command asks of each IGT. It is answered in the thread that read the tiers, which costs far less than handing
 * them back. Settings and answers are plain data.
 */
export interface Question {
  name: string;
  settings?: unknown;
}

type Answer = (example: Example) => unknown;
export type Answerers = Record<string, (settings: never) => Promise<Answer>>;

export interface JobOptions extends EnrichOptions, WriteSettings {
  /** Reads the input twice: first to learn each language, from its text and its corrections. */
  adapt?: boolean;
  /** Paths of modules that export stages. Their tiers are made too, unless `stages` leaves them out. */
  plugins?: string[];
  /** Stages whose tiers are made, with `tiers`. If neither is given, all are. */
  stages?: string[];
  /** Threads. Default: one for each core, up to four. */
  jobs?: number;
}

/** Plain data, so that a worker can rebuild the job. */
export interface JobDescription extends JobOptions {
  /** The writer's name. Without one, the examples come back. */
  to?: string;
  /** With one, they come back with only their ids, attributes and languages. */
  question?: Question;
}

export interface BatchResult {
  /** What the writer made of the batch. */
  bytes: Uint8Array;
  /** If there is no writer. Those from Xigt may still be `unread`. */
  examples: Example[];
  /** To the job's question, for each IGT. */
  answers: unknown[];
  warnings: [indexInBatch: number, message: string, isRemark?: boolean][];
  tally: Tally;
}

export class Job {
  readonly description: JobDescription;
  pipeline: Pipeline;
  private readonly writer: Writer | undefined;
  private readonly out = new Utf8Buffer();

  private constructor(
    description: JobDescription,
    private readonly stages: ExampleStage[],
    wanted: string[],
    private readonly answer: Answer | undefined,
  ) {
    this.description = description;
    this.pipeline = new Pipeline(stages, { ...description, tiers: wanted });
    this.writer = description.to === undefined ? undefined : chooseWriter(description.to);
  }

  static async create(
    builtIn: readonly ExampleStage[],
    given: JobDescription,
    answerers: Answerers = {},
  ): Promise<Job> {
    const description = { ...given, date: given.date ?? runDate() };
    const { stages, tiers, skip = [], redo = [], plugins, question } = description;
    const { all, plugged } = await loadStages(builtIn, plugins);
    const clash = skip.find((name) => redo.includes(name) || stages?.includes(name));
    if (clash) throw new UsageError(`the ${clash} stage is both asked for and skipped: leave out one of the two`);
    const chosen = stages?.map((name) => stageNamed(all, name)) ?? (tiers ? plugged : all);
    const wanted = new Set([
      ...(tiers ?? []),
      ...chosen.flatMap(({ name, makes }) => (skip.includes(name) ? [] : makes)),
    ]);
    const answer = question && (await answerers[question.name](question.settings as never));
    const taking = all.filter((stage) => !stage.changes || chosen.includes(stage) || skip.includes(stage.name));
    return new Job(description, taking, [...wanted], answer);
  }

  /** From now on, works with what the first pass of `adapt` has learned. */
  adaptTo(adapted: Uint8Array): void {
    this.description.adapted = adapted;
    this.pipeline = new Pipeline(this.stages, { ...this.description, tiers: this.pipeline.wanted });
  }

  /** Whether an IGT must be given its corpus's language, since stages and most writers see only what it says itself. */
  get needsLanguages(): boolean {
    return Boolean(this.description.adapt || (this.writer && !keepsHeader(this.writer)));
  }

  /** Whether another thread would save this one more than it costs to hand the batch over, and to take it back. */
  isWorthSending([first]: Example[]): boolean {
    if ((this.writer || this.answer) && first.unread) return true;
    const { adapted, redo } = this.description;
    const has = (name: string): boolean => first.stored?.tiers.some(({ id }) => id === name) ?? hasLayer(first, name);
    return Boolean(adapted ?? redo) || !this.pipeline.wanted.every(has);
  }

  async run(batch: Example[]): Promise<BatchResult> {
    const { pipeline, writer, answer } = this;
    const result: Omit<BatchResult, "bytes"> = {
      examples: [],
      answers: [],
      warnings: [],
      tally: emptyTally(pipeline.wanted),
    };
    const { confidence, inFolder } = this.description;
    const examples = batch.map((example) => this.openedIfNeeded(youngCopyOf(example)));
    const outcomes = await pipeline.run(examples.filter(({ unread }) => unread === undefined));
    for (const [index, example] of examples.entries()) {
      const { warnings = [], remarks = [], missing = {} } = (example.unread === undefined && outcomes.shift()) || {};
      const warn = (message: string): void => void result.warnings.push([index, message]);
      warnings.forEach(warn);
      for (const remark of remarks) result.warnings.push([index, remark, true]);
      countIgt(result.tally, missing);
      if (answer) result.answers.push(answer(example));
      if (writer) write(example, writer, { warn, confidence, inFolder }, this.out);
      else result.examples.push(answer ? newExample(example.id, example.attributes, example.language) : example);
    }
    return { ...result, bytes: this.out.takeBytes() };
  }

  /** Xigt that has all that is wanted, and goes out as Xigt, is never decoded. */
  private openedIfNeeded(example: Example): Example {
    const { pipeline, writer, answer } = this;
    if (example.unread === undefined || answer || (writer && !keepsHeader(writer)) || !pipeline.onlyAdds)
      return opened(example);
    example.stored = igtOf(example);
    example.unread = "";
    return hasTiersFor(example.stored, pipeline.wanted) ? example : opened(example);
  }
}

/** An example that has waited is in V8's old heap, and would keep all that the stages add alive until a full collection. */
function youngCopyOf(example: Example): Example {
  const copy = Object.assign(newExample(example.id, example.attributes, example.language), example);
  copy.phrases = example.phrases.map((phrase) => Object.assign(newPhrase(), phrase, { links: [...phrase.links] }));
  copy.layers = [...example.layers];
  copy.notes = [...example.notes];
  return copy;
}

function write(example: Example, writer: Writer, context: WriteContext, out: Utf8Buffer): void {
  const { length } = out;
  try {
    if (writer.writeBytes) writer.writeBytes(example, out);
    else {
      const text = writer.write(example, context);
      if (text) out.write(length > 0 ? (writer.separator ?? "") + text : text);
    }
  } catch (error) {
    out.length = length;
    context.warn(`left out, because it cannot be written as ${writer.name}: ${messageOf(error)}`);
  }
}
