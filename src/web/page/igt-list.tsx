/** The searchable list. It holds the numbers of all matches, but fetches and mounts only the rows in sight. */
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Row, Status } from "../protocol.js";
import { get } from "./api.js";
import { useKeys } from "./keys.js";
import type { Editor } from "./use-editor.js";
import { counted } from "./wording.js";

/** As in style.css. */
const ROW_HEIGHT = 72;
/** Rows are fetched by whole pages, so that most scrolling asks for nothing. */
const PAGE = 20;
const PAGES_HELD = 4;

/** The answer to the latest question, and the one before it while that is on its way. */
function useAnswer<Answer>(ask: () => Promise<Answer>, initial: Answer, inputs: unknown[]): Answer {
  const [answer, setAnswer] = useState(initial);
  useEffect(() => {
    let isCurrent = true;
    // A server that is gone is reported by whatever the user does next.
    ask().then(
      (fresh) => isCurrent && setAnswer(fresh),
      () => {},
    );
    return () => {
      isCurrent = false;
    };
  }, inputs);
  return answer;
}

export function IgtList({ editor, status }: { editor: Editor; status: Status }): JSX.Element {
  const [query, setQuery] = useState("");
  const [onlyReview, setOnlyReview] = useState(false);
  const [page, setPage] = useState(0);
  const search = useRef<HTMLInputElement>(null);
  const scroller = useRef<HTMLDivElement>(null);
  const isFiltered = query.trim() !== "" || onlyReview;

  const matches = useAnswer<number[] | undefined>(
    () => get("search", { query, review: onlyReview ? 1 : undefined }),
    undefined,
    [query, onlyReview, status.revision, isFiltered && status.indexed],
  );
  const found = matches ?? [];
  const start = Math.max(Math.min(page, Math.floor(found.length / PAGE)) - 1, 0) * PAGE;
  const inSight = found.slice(start, start + PAGES_HELD * PAGE);
  const rows = useAnswer<Row[]>(() => get("rows", { at: inSight.join() }), [], [inSight.join(), status.revision]);

  const position = found.indexOf(editor.index);
  useEffect(() => {
    const list = scroller.current as HTMLElement;
    const top = Math.max(position, 0) * ROW_HEIGHT;
    list.scrollTop = Math.min(Math.max(list.scrollTop, top + ROW_HEIGHT - list.clientHeight), top);
  }, [position, query, onlyReview]);

  const go = (step: number): void => {
    const next = step > 0 ? found.find((i) => i > editor.index) : found.findLast((i) => i < editor.index);
    if (next !== undefined) editor.choose(next);
  };
  useKeys({
    j: () => go(1),
    k: () => go(-1),
    "/": () => search.current?.select(),
    n: () => setOnlyReview(!onlyReview),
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
          placeholder="Search words, glosses, languages"
          value={query}
          onInput={({ currentTarget }) => setQuery(currentTarget.value)}
          onKeyDown={onKeyDown}
        />
        <label>
          <input type="checkbox" checked={onlyReview} onChange={() => setOnlyReview(!onlyReview)} />
          Needs review ({status.needReview.toLocaleString("en")})
        </label>
        <span class="note count">
          {status.indexed < status.count
            ? `reading… ${Math.floor((100 * status.indexed) / status.count)}%`
            : isFiltered
              ? `${found.length.toLocaleString("en")} of ${status.count.toLocaleString("en")}`
              : counted(status.count, "example")}
        </span>
      </div>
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
        {matches?.length === 0 && <p class="note">{query.trim() ? "No example matches." : "Nothing needs review."}</p>}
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
          {index + 1} · {row?.language || row?.id}
        </span>
        {row?.unsaved && <span class="unsaved">edited</span>}
        {row?.review[0] && <span class="warning">{row.review[0]}</span>}
      </div>
      <div class="row-text">{row?.text}</div>
      <div class="row-translation">{row?.translation}</div>
    </div>
  );
}
