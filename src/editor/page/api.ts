import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../errors.js";

type Query = Record<string, string | number | undefined>;

/** Rejects with a message for the user. */
export async function request(route: string, query: Query = {}, init: RequestInit = {}): Promise<Response> {
  const given = Object.entries(query).flatMap(([name, value]) => (value === undefined ? [] : [[name, `${value}`]]));
  const response = await fetch(`/api/editor/${route}?${new URLSearchParams(given)}`, init).catch(() => {
    throw new Error(init.signal?.aborted ? "Stopped." : "The server does not answer. Is “intent serve” still running?");
  });
  if (response.ok) return response;
  const { error } = await response.json().catch(() => ({ error: `The server answered ${response.status}.` }));
  throw new Error(error);
}

export async function get<Answer>(route: string, query?: Query, signal?: AbortSignal): Promise<Answer> {
  return (await request(route, query, { signal })).json();
}

export async function post<Answer>(route: string, query?: Query, sent?: object, signal?: AbortSignal): Promise<Answer> {
  const body = sent instanceof Blob ? sent : JSON.stringify(sent);
  return (await request(route, query, { method: "POST", body, signal })).json();
}

/** The answer to the latest request, or why there is none; and the one before it while that is on its way. */
export function useAnswer<Answer>(
  ask: (signal: AbortSignal) => Promise<Answer>,
  inputs: unknown[],
): { answer?: Answer; fault?: string; isCurrent: boolean } {
  const key = JSON.stringify(inputs);
  const [state, setState] = useState<{ answer?: Answer; fault?: string; key?: string }>({});
  useEffect(() => {
    const controller = new AbortController();
    const { signal } = controller;
    ask(signal).then(
      (answer) => signal.aborted || setState({ answer, key }),
      (error) => signal.aborted || setState({ fault: messageOf(error), key }),
    );
    return () => controller.abort();
  }, [key]);
  return { ...state, isCurrent: state.key === key };
}
