import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../../errors.js";

/** The answer to the latest question, or why there is none; and the one before it while that is on its way. */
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
