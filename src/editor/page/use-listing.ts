/** Which examples the list has, and in what order. An edit leaves it as it is, so that the user keeps their place. */
import { useRef, useState } from "preact/hooks";
import type { Found, ListFilter } from "../protocol.js";
import { get, useAnswer } from "./api.js";
import type { Editor } from "./use-editor.js";

export interface Listing {
  filter: ListFilter;
  byDoubt: boolean;
  found?: Found;
  fault?: string;
  setFilter(filter: ListFilter): void;
  setByDoubt(byDoubt: boolean): void;
  /** The example after or before this one in the list, or the nearest if the list lacks it. */
  neighbour(index: number, step: number): number | undefined;
}

export function useListing({ status, query, index: chosen, sweeps }: Editor): Listing {
  const [filter, setFilter] = useState<ListFilter>("all");
  const [byDoubt, setByDoubt] = useState(false);
  const asked = JSON.stringify([query, filter, byDoubt]);
  const answered = useRef("");
  const isPlain = query.trim() === "" && filter === "all" && !byDoubt;
  const learned = status?.learning.isRunning ? undefined : status?.learning.round;
  const lastLearned = useRef(0);
  lastLearned.current = learned ?? lastLearned.current;
  const current = useRef(chosen);
  current.current = chosen;

  const { answer: found, fault } = useAnswer<Found>(
    async (signal) => {
      const fresh = await get<Found>("search", { query, filter, order: byDoubt ? "doubt" : undefined }, signal);
      // When learning reorders the list, the example in hand goes first, so that the next is the most doubtful.
      const place = fresh.indexes.indexOf(current.current);
      if (byDoubt && answered.current === asked && place > 0) fresh.indexes.unshift(...fresh.indexes.splice(place, 1));
      answered.current = asked;
      return fresh;
    },
    [asked, status?.count, !isPlain && [status?.counts.all, lastLearned.current, sweeps]],
  );

  return {
    ...{ filter, byDoubt, found, fault, setFilter, setByDoubt },
    neighbour(index, step): number | undefined {
      const indexes = found?.indexes ?? [];
      const place = indexes.indexOf(index);
      if (place >= 0) return indexes[place + step];
      if (byDoubt) return indexes[0];
      return step > 0 ? indexes.find((i) => i > index) : indexes.findLast((i) => i < index);
    },
  };
}
