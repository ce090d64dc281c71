/** The page's state, and everything that asks the server to change it. */
import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../../errors.js";
import type { Edit } from "../edits/edit.js";
import type { Added, BulkOutcome, Detail, EditRequest, EditResult, Settings, Status } from "../protocol.js";
import { get, post, request } from "./api.js";
import { counted } from "./messages.js";

interface Message {
  text: string;
  isError?: boolean;
}

export interface PendingDiscard {
  wouldDiscard: string[];
  answer(agreed: boolean): void;
}

export interface Job {
  name: string;
  stop(): void;
}

export interface Editor {
  settings?: Settings;
  status?: Status;
  detail?: Detail;
  /** The chosen IGT, which `detail` follows. */
  index: number;
  /** What the search box holds. */
  query: string;
  /** How many times a whole set of examples has changed. */
  sweeps: number;
  message?: Message;
  pendingDiscard?: PendingDiscard;
  job?: Job;
  say(message?: Message): void;
  choose(index: number): void;
  setQuery(query: string): void;
  /** Marks the example on screen as checked, and goes to the one that `next` gives for it. */
  check(next: (index: number) => number | undefined): void;
  /** An edit of many examples, in one step. */
  sweep(route: "bulk" | "grams", body: unknown): void;
  /** Takes back the edits that an earlier run left, or throws them away. */
  recover(isWanted: boolean): void;
  /** Resolves when the page shows the outcome, whether or not the edit was made. */
  edit(edit: Edit): Promise<void>;
  travel(direction: "undo" | "redo"): void;
  save(): void;
  /** Rejects with a message, which belongs beside the input. */
  add(input: Blob, options: Record<string, string | undefined>): Promise<void>;
  /** Makes the missing tiers of one IGT, or of all. */
  enrich(index?: number): void;
  download(format: string): void;
}

const POLL_MILLISECONDS = 300;

const indexInAddress = (): number => Math.max(Number.parseInt(location.hash.slice(1), 10) - 1 || 0, 0);

export function useEditor(): Editor {
  const [settings, setSettings] = useState<Settings>();
  const [status, setStatus] = useState<Status>();
  const [detail, setDetail] = useState<Detail>();
  const [index, setIndex] = useState(indexInAddress);
  const [message, say] = useState<Message>();
  const [pendingDiscard, setPendingDiscard] = useState<PendingDiscard>();
  const [job, setJob] = useState<Job>();
  const [query, setQuery] = useState("");
  const [sweeps, setSweeps] = useState(0);
  const latest = useRef({ index, query, loads: 0, detail, queue: Promise.resolve() }).current;

  const complain = (error: unknown): void => say({ text: messageOf(error), isError: true });

  const load = async (wanted = latest.index): Promise<void> => {
    const ticket = ++latest.loads;
    latest.index = wanted;
    setIndex(wanted);
    const now = await get<Status>("status");
    const { count } = now;
    const at = Math.max(Math.min(wanted, count - 1), 0);
    const fetched = count > 0 ? await get<Detail>("igt", { index: at, query: latest.query }) : undefined;
    if (ticket !== latest.loads) return;
    // A new object would drop the selection, and close a prompt that the user has opened meanwhile.
    const shown = JSON.stringify(fetched) === JSON.stringify(latest.detail) ? latest.detail : fetched;
    Object.assign(latest, { index: at, detail: shown });
    history.replaceState(null, "", shown ? `#${at + 1}` : location.pathname);
    setStatus(now);
    setIndex(at);
    setDetail(shown);
  };

  /** Changes run one after another, so that a save includes the edit before it. */
  const inTurn = (change: () => Promise<void>): Promise<void> => {
    const tried = latest.queue.then(change).catch(complain);
    latest.queue = tried.then(() => load()).catch(complain);
    return latest.queue;
  };

  const asJob = async <Result>(name: string, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> => {
    const controller = new AbortController();
    say(undefined);
    setJob({ name, stop: () => controller.abort() });
    try {
      await latest.queue;
      return await work(controller.signal);
    } finally {
      setJob(undefined);
    }
  };

  const send = async (index: number, body: EditRequest): Promise<void> => {
    const result = await post<EditResult>("edit", { index }, { body: JSON.stringify(body) });
    if (result.done) {
      const moved = result.moved > 0 ? ` ${counted(result.moved, "other word")} changed with it.` : "";
      const { edit } = body;
      say({ text: edit.kind === "check" ? (edit.checked ? "Checked." : "Unchecked.") : `Corrected.${moved}` });
      return;
    }
    const agreed = await new Promise<boolean>((answer) => setPendingDiscard({ ...result, answer }));
    setPendingDiscard(undefined);
    if (agreed) await send(index, { ...body, discard: result.wouldDiscard });
  };

  useEffect(() => {
    get<Settings>("settings").then(setSettings, complain);
    const followAddress = (): void => void load(indexInAddress()).catch(complain);
    followAddress();
    addEventListener("hashchange", followAddress);
    // Another tab may have made edits.
    document.addEventListener("visibilitychange", () => document.hidden || load().catch(complain));
  }, []);

  const isWorking =
    job !== undefined || (status !== undefined && (status.counts.all < status.count || status.learning.isRunning));
  useEffect(() => {
    if (!isWorking) return;
    const timer = setInterval(() => get<Status>("status").then(setStatus, complain), POLL_MILLISECONDS);
    return () => clearInterval(timer);
  }, [isWorking]);

  return {
    ...{ settings, status, detail, index, query, sweeps, message, pendingDiscard, job, say },
    setQuery(text): void {
      latest.query = text;
      setQuery(text);
      load().catch(complain);
    },
    check(next): void {
      // A second press before the next example is on screen must not vouch for it unseen.
      const seen = detail?.index;
      inTurn(async () => {
        const base = latest.detail;
        if (!base || base.index !== seen || latest.index !== seen) return;
        if (base.status !== "checked")
          await send(seen, { edit: { kind: "check", checked: true }, version: base.version, discard: [] });
        latest.index = next(seen) ?? seen;
      });
    },
    sweep: (route, body) =>
      asJob("Changing", (signal) => post<BulkOutcome>(route, {}, { body: JSON.stringify(body), signal }))
        .then(async ({ examples, left }) => {
          await load();
          setSweeps((count) => count + 1);
          const others = left > 0 ? ` ${counted(left, "other")} could not be changed.` : "";
          const undo = examples > 0 ? " One undo takes it back." : "";
          say({ text: `Changed ${counted(examples, "example")}.${others}${undo}` });
        })
        .catch(complain),
    recover: (isWanted) =>
      inTurn(async () => {
        const { index: first } = await post<{ index?: number }>(isWanted ? "recover" : "discard-recovery");
        latest.index = first ?? latest.index;
        if (isWanted) say({ text: "Recovered the edits. They are not saved yet." });
      }),
    choose(wanted): void {
      say(undefined);
      load(wanted).catch(complain);
    },
    edit: (edit) =>
      inTurn(async () => {
        // A line edit says all that it means, but any other counts positions in what was on screen.
        const isOfLine = edit.kind === "line" || edit.kind === "unsegmented";
        const base = isOfLine && latest.detail?.index === detail?.index ? latest.detail : detail;
        if (base) await send(base.index, { edit, version: base.version, discard: [] });
      }),
    travel: (direction) =>
      inTurn(async () => {
        latest.index = (await post<{ index: number }>(direction, { index: latest.index })).index;
        say({ text: direction === "undo" ? "Undone." : "Redone." });
      }),
    save: () =>
      inTurn(async () => {
        await post("save");
        say({ text: `Saved ${status?.file}.` });
      }),
    async add(body, options): Promise<void> {
      if (settings && body.size > settings.uploadLimit) throw new Error(settings.tooLarge);
      const { first, count } = await asJob("Enriching", (signal) => post<Added>("add", options, { body, signal }));
      await load(first);
      say({ text: `Enriched ${counted(count, "example")}.` });
    },
    enrich: (index) =>
      asJob("Enriching", (signal) => post("enrich", { index }, { signal }))
        .then(() => load())
        .catch(complain),
    download: (to) =>
      asJob("Exporting", async (signal) => {
        const response = await request("download", { to }, { method: "POST", signal });
        const download = decodeURIComponent(response.headers.get("Content-Disposition")?.split("''")[1] ?? "");
        const href = URL.createObjectURL(await response.blob());
        Object.assign(document.createElement("a"), { href, download }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
        await load();
        say({ text: `Downloaded ${download}.` });
      }).catch(complain),
  };
}
