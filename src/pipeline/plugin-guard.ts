/** A user's stage works on a copy of the IGT, and what it returns is checked, so that the output stays valid Xigt. */
import { InputError, messageOf } from "../errors.js";
import { ROLES } from "../example/roles.js";
import { IgtView } from "../example/view.js";
import type { Attributes, Igt, Item, Tier, XmlElement, XmlNode } from "../xigt/model.js";
import { validateIgt } from "../xigt/validate.js";
import { inTime } from "./in-time.js";
import type { Stage, StageContext, StageFunction } from "./stage.js";

const XML_NAME = /^[A-Za-z_][\w.:-]*$/;

export function guarded(stage: Stage, path: string): Stage {
  return {
    ...stage,
    async load(options): Promise<StageFunction> {
      try {
        const run = await inTime(stage.load(options));
        if (typeof run !== "function") throw new Error("`load` must return a function from an IGT to its new tiers");
        return (igt, context) => runGuarded(stage, run, igt, context);
      } catch (error) {
        throw new InputError(`the ${stage.name} stage cannot load: ${messageOf(error)}`, { file: path });
      }
    },
  };
}

function runGuarded(stage: Stage, run: StageFunction, igt: Igt, context: StageContext): Tier[] {
  const copy: Igt = JSON.parse(JSON.stringify(igt));
  const returned: unknown = run(copy, {
    view: new IgtView(copy),
    skip: (tiers, reason) => context.skip([tiers].flat(), String(reason)),
    warn: (message) => context.warn(String(message)),
    note: (name, text, attributes) => context.note(checkedName(name), String(text), checkedAttributes(attributes)),
  });
  if (returned instanceof Promise) {
    returned.catch(() => {});
    throw new Error("it returned a promise: only `load` may be async");
  }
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
    : makes.find((made) => id.startsWith(`${made}_`) && (ROLES.includes(made) || view.tier(made)));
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

function checkedAttributes(attributes: Attributes = {}, fields: string[] = []): Attributes {
  const entries = Object.entries(attributes).filter(([, value]) => value !== undefined);
  const misplaced = entries.find(([name]) => fields.includes(name));
  if (misplaced) throw new Error(`\`${misplaced[0]}\` is a field of its own, and not one of the \`attributes\``);
  return Object.fromEntries(entries.map(([name, value]) => [checkedName(name), String(value)]));
}

function checkedName(name: unknown): string {
  if (typeof name === "string" && XML_NAME.test(name)) return name;
  throw new Error(`"${name}" cannot name an XML element or attribute`);
}
