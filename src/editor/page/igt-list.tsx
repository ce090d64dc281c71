/** The searchable list. It holds the numbers of all matches, but fetches and mounts only the rows in sight. */
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Found, ListFilter, Row } from "../protocol.js";
import { get, useAnswer } from "./api.js";
import { BulkDialog } from "./bulk-dialog.js";
import { Button } from "./controls.js";
import { useKeys } from "./keys.js";
import { choose, counted, reload, state, update } from "./state.js";

type Listing = { answer?: Found; fault?: string };

/** Which examples the list has, and in what order. An edit leaves it as it is, so that the user keeps their place. */
export function useListing(): Listing {
  const { status, query, filter, byDoubt, sweeps } = state;
  const asked = JSON.stringify([query, filter, byDoubt]);
  const last = useRef({ asked, byDoubt, round: 0 }).current;
  if (!status.learning.isRunning) last.round = status.learning.round;
  const search = async (signal: AbortSignal): Promise<Found> => {
    const found = await get<Found>("search", { query, filter, order: byDoubt ? "doubt" : undefined }, signal);
    const { indexes } = found;
    // When learning reorders the list, the example in hand goes first, so that the next is the most doubtful.
    const place = indexes.indexOf(state.index);
    if (byDoubt && last.asked === asked && place > 0) indexes.unshift(...indexes.splice(place, 1));
    if (byDoubt && !last.byDoubt && indexes.length > 0) choose(indexes[0]);
    Object.assign(last, { asked, byDoubt });
    return found;
  };
  const isPlain = query.trim() === "" && filter === "all" && !byDoubt;
  return useAnswer(search, [asked, status.count, !isPlain && [status.counts.all, last.round, sweeps]]);
}

/** The example after or before the chosen one in the list, or the nearest if the list lacks that. */
export function nextIn({ answer }: Listing, step: number): number | undefined {
  const indexes = answer?.indexes ?? [];
  const place = indexes.indexOf(state.index);
  if (place >= 0) return indexes[place + step];
  if (state.byDoubt) return indexes[0];
  return step > 0 ? indexes.find((i) => i > state.index) : indexes.findLast((i) => i < state.index);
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

export function IgtList(listing: Listing): JSX.Element {
  const { status, query, filter, byDoubt } = state;
  const [page, setPage] = useState(0);
  const search = useRef<HTMLInputElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const { indexes: found = [], words = 0 } = listing.answer ?? {};
  const start = Math.max(Math.min(page, Math.floor(found.length / PAGE)) - 1, 0) * PAGE;
  const inSight = found.slice(start, start + PAGES_HELD * PAGE);
  const { answer: rows = [] } = useAnswer<Row[]>(() => get("rows", { at: inSight.join() }), [inSight, status.revision]);

  const position = found.indexOf(state.index);
  useEffect(() => {
    const list = scroller.current as HTMLElement;
    const top = Math.max(position, 0) * ROW_HEIGHT;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight), top);
  }, [position, query, filter, byDoubt]);

  const go = (step: number): void => {
    const next = nextIn(listing, step);
    if (next !== undefined) choose(next);
  };
  const setQuery = (text: string): void => {
    update({ query: text });
    reload();
  };
  const setAll = (): void => update({ dialog: () => <BulkDialog scope={{ query, filter }} /> });
  useKeys({
    j: () => go(1),
    k: () => go(-1),
    "/": () => search.current?.select(),
    n: () => update({ filter: filter === "review" ? "all" : "review" }),
    o: () => update({ byDoubt: !byDoubt }),
  });
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) go(step);
    else if (event.key === "Enter" && found.length > 0) {
      if (position < 0) choose(found[0]);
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
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <div class="chips">
          {(Object.keys(FILTER_NAMES) as ListFilter[]).map((name) => (
            <button
              key={name}
              type="button"
              class={name}
              aria-pressed={filter === name}
              onClick={() => update({ filter: name })}
            >
              {FILTER_NAMES[name]} <b>{status.counts[name].toLocaleString("en")}</b>
            </button>
          ))}
        </div>
        <label>
          <input type="checkbox" checked={byDoubt} onChange={() => update({ byDoubt: !byDoubt })} />
          Most doubtful first
        </label>
        <span class="note count">
          {status.counts.all < status.count
            ? `reading… ${Math.floor((100 * status.counts.all) / status.count)}%`
            : query.trim() !== "" || filter !== "all"
              ? `${found.length.toLocaleString("en")} of ${status.count.toLocaleString("en")}`
              : counted(status.count, "example")}
        </span>
        {words > 0 && <Button text={`Set a value for ${counted(words, "word")}…`} class="wide" onClick={setAll} />}
      </div>
      <div
        ref={scroller}
        class="rows"
        role="listbox"
        aria-label="Examples"
        aria-activedescendant={`row-${state.index}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        onScroll={({ currentTarget }) => setPage(Math.floor(currentTarget.scrollTop / ROW_HEIGHT / PAGE))}
      >
        {listing.fault && <p class="warning">{listing.fault}</p>}
        {listing.answer?.indexes.length === 0 && <p class="note">No example matches.</p>}
        <div style={{ height: `${found.length * ROW_HEIGHT}px`, paddingTop: `${start * ROW_HEIGHT}px` }}>
          {inSight.map((index) => (
            <ListRow key={index} index={index} row={rows.find((row) => row.index === index)} />
          ))}
        </div>
      </div>
    </nav>
  );
}

function ListRow({ index, row }: { index: number; row?: Row }): JSX.Element {
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the list as a whole takes the keys
    <div
      id={`row-${index}`}
      class="row"
      role="option"
      tabIndex={-1}
      aria-selected={index === state.index}
      onClick={() => choose(index)}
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
