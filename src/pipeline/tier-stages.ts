/** The released form of a stage and of the pipeline, which work on Xigt's tiers, in terms of the model. */

import { IgtView } from "../adapter/view.js";
import { LAYERS } from "../example/example.js";
import { textOfNote } from "../formats/xigt/columns.js";
import { decode } from "../formats/xigt/decode.js";
import { decodeInto, encode } from "../formats/xigt/encode.js";
import { provenanceOf } from "../formats/xigt/roles.js";
import type { Igt, Item, Tier, XmlElement, XmlNode } from "../xigt/model.js";
import { validateIgt } from "../xigt/validate.js";
import type { EnrichOptions, Outcome } from "./pipeline.js";
import { Pipeline } from "./pipeline.js";
import type { ExampleStage, StageOptions, StagePlan, StageReport, Step } from "./stage.js";
import type { WordStage } from "./word-stages.js";
import { checkedAttributes, checkedName, guardedReport, onWords, refusePromise } from "./word-stages.js";

export interface StageContext extends StageReport {
  /** The IGT as phrases, words, links and trees. */
  view: IgtView;
}

/** Returns new tiers and leaves the IGT as it is. A returned tier that the IGT already has is dropped. */
export type StageFunction = (igt: Igt, context: StageContext) => Tier[];

/** With `englishGlosses`, its `context.view` shows glosses of other languages in English, under the same ids. */
export interface Stage extends StagePlan {
  /** Called once in each thread, when the first IGT needs the stage. */
  load(options: StageOptions): StageFunction | Promise<StageFunction>;
}

export interface Enriched extends Outcome {
  igt: Igt;
}

/** Enriches IGT. Each stage loads when the first IGT needs it. */
export class Enricher {
  readonly wanted: string[];
  private readonly pipeline: Pipeline;

  constructor(stages: readonly (Stage | WordStage)[], options: EnrichOptions = {}) {
    const declared = stages.flatMap(({ needs, uses = [], makes = [] }) => [...needs, ...uses, ...makes]);
    this.pipeline = new Pipeline(
      stages.map((stage) => ("load" in stage ? asExampleStage(stage, declared) : onWords(stage))),
      options,
    );
    this.wanted = this.pipeline.wanted;
  }

  /** Adds tiers and notes to `igt` itself. Rejects only if a stage cannot load. */
  async enrich(igt: Igt): Promise<Enriched> {
    return (await this.enrichAll([igt]))[0];
  }

  /** The same for several IGT, and faster. */
  async enrichAll(igts: readonly Igt[]): Promise<Enriched[]> {
    const examples = igts.map((igt) => decode(igt));
    const outcomes = await this.pipeline.run(examples);
    return igts.map((igt, i) => ({ igt: Object.assign(igt, encode(examples[i])), ...outcomes[i] }));
  }
}

/** The built-in stages, by the `load` that `asTierStage` gave them. A copy with another `load` is not among them. */
const originals = new WeakMap<Stage["load"], ExampleStage>();

/** A built-in stage in the released form, for programs that call it or wrap it. */
export function asTierStage(stage: ExampleStage): Stage {
  const { prepare, ...plan } = stage;
  const load = async (options: StageOptions): Promise<StageFunction> => {
    const step = await prepare(options);
    return (igt, context) => {
      const example = decode(igt);
      step(example, {
        ...context,
        noteGuesses: (name, attributes) => {
          const note = { name, attributes: { stage: stage.name, ...attributes }, text: "", isOfWords: true };
          context.note(name, textOfNote(example, note), attributes);
        },
      });
      return encode(example).tiers.slice(igt.tiers.length);
    };
  };
  originals.set(load, stage);
  return { ...plan, load };
}

/** `declared` are the tiers that its view may be asked for, although an IGT lacks them. */
export function asExampleStage(stage: Stage, declared: readonly string[] = []): ExampleStage {
  const { name, description, needs, uses, makes, englishGlosses } = stage;
  const prepare = async (options: StageOptions): Promise<Step> => {
    const run = await stage.load(options);
    return (example, { skip, warn, note }) => {
      const igt = encode(example);
      const view = new IgtView(igt, declared);
      const missing = makes.filter((made) => !view.tier(made));
      const tiers = run(igt, { view: englishGlosses ? view.inEnglish : view, skip, warn, note });
      // `w_b` is `w` in an IGT where that id was taken.
      const wanted = tiers.filter(({ id }) => missing.some((made) => id === made || id.startsWith(`${made}_`)));
      decodeInto(example, { ...igt, tiers: [...igt.tiers, ...wanted] });
      for (const layer of example.layers.slice(igt.tiers.length)) {
        const { type: _, ...given } = provenanceOf(layer.stored as Tier) ?? {
          date: "",
          source: "intent",
          method: name,
        };
        Object.assign(layer, {
          author: provenanceOf(layer.stored as Tier) ? layer.author : "program",
          provenance: given,
        });
      }
    };
  };
  return {
    name,
    description,
    needs,
    uses,
    makes,
    englishGlosses,
    prepare: originals.get(stage.load)?.prepare ?? prepare,
  };
}

/** A plugin's function works on a copy of the IGT, and what it returns is checked, so that the output stays valid Xigt. */
export const guardedFunction =
  (stage: Stage, run: StageFunction): StageFunction =>
  (igt, context) =>
    runGuarded(stage, run, igt, context);

function runGuarded(stage: Stage, run: StageFunction, igt: Igt, context: StageContext): Tier[] {
  const copy: Igt = JSON.parse(JSON.stringify(igt));
  const returned: unknown = run(copy, { view: new IgtView(copy), ...guardedReport(context) });
  refusePromise(returned);
  if (!Array.isArray(returned)) throw new Error("it must return a list of tiers");
  const tiers = returned.map(checkedTier).filter(({ id }) => !context.view.tier(declaredName(stage, id, context.view)));
  const fault = validateIgt({ ...igt, tiers: [...igt.tiers, ...tiers] }).find(({ tier }) =>
    tiers.some(({ id }) => id === tier),
  );
  if (fault) throw new Error(`tier ${fault.tier}${fault.item ? `, item ${fault.item}` : ""}: ${fault.message}`);
  return tiers;
}

/** `newTier` adds a suffix to an id that is taken. Only a standard tier can be found again under such an id. */
function declaredName({ makes }: Stage, id: string, view: IgtView): string {
  const name = makes.includes(id)
    ? id
    : makes.find((made) => id.startsWith(`${made}_`) && (LAYERS.includes(made) || view.tier(made)));
  if (name === undefined) throw new Error(`it returned a tier ${id}, which its \`makes\` does not list`);
  return name;
}

function checkedTier(tier: Partial<Tier> | undefined): Tier {
  if (typeof tier?.id !== "string" || typeof tier.type !== "string" || !Array.isArray(tier.items)) {
    throw new Error("a tier must have an `id`, a `type` and a list of `items`");
  }
  return {
    id: tier.id,
    type: tier.type,
    attributes: checkedAttributes(tier.attributes, ["id", "type"]),
    metadata: tier.metadata?.map(checkedElement),
    items: tier.items.map(checkedItem),
  };
}

function checkedItem({ id = "", attributes, text }: Partial<Item>): Item {
  return { id: String(id), attributes: checkedAttributes(attributes, ["id"]), text: text?.toString() };
}

function checkedElement({ name, attributes, children = [] }: Partial<XmlElement>): XmlElement {
  const checkedNode = (node: XmlNode): XmlNode =>
    typeof node === "object" ? checkedElement(node as XmlElement) : String(node);
  return { name: checkedName(name), attributes: checkedAttributes(attributes), children: children.map(checkedNode) };
}
