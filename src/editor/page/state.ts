/** The page's state, and everything that asks the server to change it. */
import type { FunctionComponent } from "preact";
import { useState } from "preact/hooks";
import { messageOf } from "../../errors.js";
import type { Edit } from "../edits/kinds.js";
import type { Added, BulkOutcome, Detail, EditResult, ListFilter, Settings, Status } from "../protocol.js";
import type { Place, Step } from "./actions.js";
import { get, post, request } from "./api.js";

interface State {
  status: Status;
  detail?: Detail;
  /** The chosen IGT, which `detail` follows. */
  index: number;
  /** Which examples the list has, and in what order. */
  query: string;
  filter: ListFilter;
  byDoubt: boolean;
  /** How many times a whole set of examples has changed. */
  sweeps: number;
  /** In the figures: what the actions apply to, what has the focus or the pointer, and the action that is under way. */
  selection: { chosen?: Place; focused?: Place; hovered?: Place; pending?: Step; chosenBeforeEdit?: Place };
  /** The width that figures have. It outlasts an example, so that the next is laid out once. */
  room: number;
  message?: { text: string; isError?: boolean };
  dialog?: FunctionComponent;
  /** A file that was dropped on the page. */
  dropped?: File;
  pendingDiscard?: { wouldDiscard: string[]; answer(agreed: boolean): void };
  job?: { name: string; stop(): void };
}

export const settings = await get<Settings>("settings");
export const state: State = {
  status: await get("status"),
  index: 0,
  query: "",
  filter: "all",
  byDoubt: false,
  sweeps: 0,
  selection: {},
  room: 1000,
};

let redraw: ((changes: object) => void) | undefined;

/** Draws the calling component anew whenever the state changes. */
export function useRedrawing(): void {
  [, redraw] = useState({});
}

export function update(changes: Partial<State>): void {
  Object.assign(state, changes);
  redraw?.(changes);
}

export const closeDialog = (): void => update({ dialog: undefined, dropped: undefined });

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

const say = (text: string): void => update({ message: { text } });
const complain = (error: unknown): void => update({ message: { text: messageOf(error), isError: true } });

let loads = 0;

async function load(wanted = state.index): Promise<void> {
  const ticket = ++loads;
  update({ index: wanted });
  const status = await get<Status>("status");
  const index = Math.max(Math.min(wanted, status.count - 1), 0);
  const detail = status.count > 0 ? await get<Detail>("igt", { index, query: state.query }) : undefined;
  if (ticket !== loads) return;
  history.replaceState(null, "", detail ? `#${index + 1}` : location.pathname);
  update({ status, index });
  // Positions mean nothing in another version. In the same one, a prompt that the user has opened meanwhile stays.
  if (JSON.stringify(detail) === JSON.stringify(state.detail)) return;
  update({ detail, selection: index === state.detail?.index ? { chosenBeforeEdit: state.selection.chosen } : {} });
}

export const reload = (index?: number): Promise<void> => load(index).catch(complain);

export function choose(index: number): void {
  update({ message: undefined });
  reload(index);
}

const POLL_MILLISECONDS = 300;

setInterval(() => {
  const { counts, count, learning } = state.status;
  if (!state.job && counts.all === count && !learning.isRunning) return;
  get<Status>("status").then((status) => update({ status }), complain);
}, POLL_MILLISECONDS);

let queue = Promise.resolve();

/** Changes run one after another, so that a save includes the edit before it. Resolves when the page shows the outcome. */
function inTurn(change: () => Promise<void>): Promise<void> {
  const tried = queue.then(change).catch(complain);
  queue = tried.then(() => reload());
  return queue;
}

async function send(base: Detail, edit: Edit, discard: string[] = []): Promise<void> {
  const result = await post<EditResult>("edit", { index: base.index }, { edit, version: base.version, discard });
  if (result.done) {
    if (edit.kind === "check") return say(edit.checked ? "Checked." : "Unchecked.");
    return say(result.moved > 0 ? `Corrected. ${counted(result.moved, "other word")} changed with it.` : "Corrected.");
  }
  const agreed = await new Promise<boolean>((answer) => update({ pendingDiscard: { ...result, answer } }));
  update({ pendingDiscard: undefined });
  if (agreed) await send(base, edit, result.wouldDiscard);
}

/** A line edit says all that it means, but any other counts positions in the version that was `seen`. */
export function makeEdit(seen: Detail, edit: Edit): Promise<void> {
  const isOfLine = edit.kind === "line" || edit.kind === "unsegmented";
  return inTurn(() => send(isOfLine && state.detail?.index === seen.index ? state.detail : seen, edit));
}

/** Marks the example that was `seen` as checked, and goes to the `next`. */
export const check = (seen: number, next = seen): Promise<void> =>
  inTurn(async () => {
    const { detail, index } = state;
    // A second press before the next example is on screen must not vouch for it unseen.
    if (detail?.index !== seen || index !== seen) return;
    if (detail.status !== "checked") await send(detail, { kind: "check", checked: true });
    update({ index: next });
  });

export const travel = (direction: "undo" | "redo"): Promise<void> =>
  inTurn(async () => {
    update(await post<{ index: number }>(direction, { index: state.index }));
    say(direction === "undo" ? "Undone." : "Redone.");
  });

/** Takes back the edits that an earlier run left, or throws them away. */
export const recover = (isWanted: boolean): Promise<void> =>
  inTurn(async () => {
    update(await post<{ index?: number }>(isWanted ? "recover" : "discard-recovery"));
    if (isWanted) say("Recovered the edits. They are not saved yet.");
  });

export const save = (): Promise<void> =>
  inTurn(async () => {
    await post("save");
    say(`Saved ${state.status.file}.`);
  });

/** Long work, whose progress is shown and which the user can stop. */
async function asJob<Result>(name: string, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const controller = new AbortController();
  update({ message: undefined, job: { name, stop: () => controller.abort() } });
  return queue.then(() => work(controller.signal)).finally(() => update({ job: undefined }));
}

/** An edit of many examples, in one step. */
export function sweep(route: "bulk" | "grams", body: object): void {
  asJob("Changing", (signal) => post<BulkOutcome>(route, {}, body, signal)).then(async ({ examples, left }) => {
    await reload();
    update({ sweeps: state.sweeps + 1 });
    const others = left > 0 ? ` ${counted(left, "other")} could not be changed.` : "";
    say(`Changed ${counted(examples, "example")}.${others}${examples > 0 ? " One undo takes it back." : ""}`);
  }, complain);
}

/** Rejects with a message, which belongs beside the input. */
export async function add(input: Blob, options: Record<string, string | undefined>): Promise<void> {
  if (input.size > settings.uploadLimit) throw new Error(settings.tooLarge);
  const { first, count } = await asJob("Enriching", (signal) => post<Added>("add", options, input, signal));
  await load(first);
  say(`Enriched ${counted(count, "example")}.`);
}

/** Makes the missing tiers of one IGT, or of all. */
export function enrich(index?: number): void {
  asJob("Enriching", (signal) => post("enrich", { index }, {}, signal)).then(() => reload(), complain);
}

export function download(to: string): void {
  closeDialog();
  asJob("Exporting", async (signal) => {
    const response = await request("download", { to }, { method: "POST", signal });
    const name = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? "");
    const href = URL.createObjectURL(await response.blob());
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
    await load();
    say(`Downloaded ${name}.`);
  }).catch(complain);
}
