/** The searchable list. It holds the numbers of all matches, but fetches and mounts only the rows in sight. */
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Found, ListFilter, Row, Status } from "../protocol.js";
import { get, useAnswer } from "./api.js";
import { BulkDialog } from "./bulk-dialog.js";
import { useKeys } from "./keys.js";
import { counted } from "./messages.js";
import type { Editor } from "./use-editor.js";

/** Which examples the list has, and in what order. An edit leaves it as it is, so that the user keeps their place. */
interface Listing {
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

/** As in style.css. */
const ROW_HEIGHT = 72;
/** Rows are fetched by whole pages, so that most scrolling asks for nothing. */
const PAGE = 20;
const PAGES_HELD = 4;

const FILTER_NAMES: Record<ListFilter, string> = {
  all: "All",
  review: "Needs review",
  draft: "Draft",
  edited: "Edited",
  checked: "Checked",
};

type ListProps = { editor: Editor; status: Status; listing: Listing };

export function IgtList({ editor, status, listing }: ListProps): JSX.Element {
  const { query } = editor;
  const { filter, byDoubt, setFilter, setByDoubt } = listing;
  const [page, setPage] = useState(0);
  const [isSetting, setSetting] = useState(false);
  const search = useRef<HTMLInputElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const found = listing.found?.indexes ?? [];
  const start = Math.max(Math.min(page, Math.floor(found.length / PAGE)) - 1, 0) * PAGE;
  const inSight = found.slice(start, start + PAGES_HELD * PAGE);
  const { answer: rows = [] } = useAnswer<Row[]>(() => get("rows", { at: inSight.join() }), [inSight, status.revision]);

  const position = found.indexOf(editor.index);
  useEffect(() => {
    const list = scroller.current as HTMLElement;
    const top = Math.max(position, 0) * ROW_HEIGHT;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight), top);
  }, [position, query, filter, byDoubt]);

  const go = (step: number): void => {
    const next = listing.neighbour(editor.index, step);
    if (next !== undefined) editor.choose(next);
  };
  const goesToTop = useRef(false);
  const reorder = (isByDoubt: boolean): void => {
    goesToTop.current = isByDoubt;
    setByDoubt(isByDoubt);
  };
  useEffect(() => {
    if (goesToTop.current && found.length > 0) editor.choose(found[0]);
    goesToTop.current = false;
  }, [listing.found]);
  useKeys({
    j: () => go(1),
    k: () => go(-1),
    "/": () => search.current?.select(),
    n: () => setFilter(filter === "review" ? "all" : "review"),
    o: () => reorder(!byDoubt),
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) go(step);
    else if (event.key === "Enter" && found.length > 0) {
      if (position < 0) editor.choose(found[0]);
      scroller.current?.focus();
    } else return;
    event.preventDefault();
  };

  return (
    <nav aria-label="Examples">
      <div class="filters">
        <input
          ref={search}
          type="search"
          aria-label="Search"
          placeholder="A word, or tag:NOUN gram:ERG"
          title="Plain words, or word: lemma: gloss: gram: tag: relation: head-tag: construction: translation:"
          value={query}
          onInput={({ currentTarget }) => editor.setQuery(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <div class="chips">
          {(Object.keys(FILTER_NAMES) as ListFilter[]).map((name) => (
            <button
              key={name}
              type="button"
              class={name}
              aria-pressed={filter === name}
              onClick={() => setFilter(name)}
            >
              {FILTER_NAMES[name]} <b>{status.counts[name].toLocaleString("en")}</b>
            </button>
          ))}
        </div>
        <label>
          <input type="checkbox" checked={byDoubt} onChange={() => reorder(!byDoubt)} />
          Most doubtful first
        </label>
        <span class="note count">
          {status.counts.all < status.count
            ? `reading… ${Math.floor((100 * status.counts.all) / status.count)}%`
            : query.trim() !== "" || filter !== "all"
              ? `${found.length.toLocaleString("en")} of ${status.count.toLocaleString("en")}`
              : counted(status.count, "example")}
        </span>
        {!!listing.found?.words && (
          <button type="button" class="wide" onClick={() => setSetting(true)}>
            Set a value for {counted(listing.found.words, "word")}…
          </button>
        )}
      </div>
      {isSetting && <BulkDialog editor={editor} scope={{ query, filter }} onClose={() => setSetting(false)} />}
      <div
        ref={scroller}
        class="rows"
        role="listbox"
        aria-label="Examples"
        aria-activedescendant={`row-${editor.index}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setPage(Math.floor(currentTarget.scrollTop / ROW_HEIGHT / PAGE))}
      >
        {listing.fault && <p class="warning">{listing.fault}</p>}
        {listing.found?.indexes.length === 0 && <p class="note">No example matches.</p>}
        <div style={{ height: `${found.length * ROW_HEIGHT}px`, paddingTop: `${start * ROW_HEIGHT}px` }}>
          {inSight.map((index) => (
            <ListRow key={index} {...{ index, editor }} row={rows.find((row) => row.index === index)} />
          ))}
        </div>
      </div>
    </nav>
  );
}

function ListRow({ index, row, editor }: { index: number; row?: Row; editor: Editor }): JSX.Element {
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the list as a whole takes the keys
    <div
      id={`row-${index}`}
      class="row"
      role="option"
      tabIndex={-1}
      aria-selected={index === editor.index}
      onClick={() => editor.choose(index)}
    >
      <div class="row-head">
        <span>
          {index + 1} · {row?.recording || row?.language || row?.id}
        </span>
        {row?.review[0] && (
          <span class={row.review[0] === "doubtful" ? "doubts" : "warning"}>
            {row.review[0] === "doubtful" ? `${row.doubtful} doubtful` : row.review[0]}
          </span>
        )}
        {row && (
          <span class={`status ${row.status}`} title={row.unsaved ? "Not saved" : ""}>
            {row.status}
          </span>
        )}
      </div>
      <div class="row-text">{row?.text}</div>
      <div class="row-translation">{row?.translation}</div>
    </div>
  );
}
