import type { Progress } from "@ballotline/election";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Answers, Kind, Requests, Summary } from "./protocol.js";
import { type Message, Runner } from "./runner.js";

interface State<K extends Kind> {
  status: "idle" | "running" | "stopping" | "cancelled" | "failed" | "done";
  progress?: Progress;
  /** Whether stopping now would give an answer. */
  hasBest?: boolean;
  summary?: Summary;
  answer?: Answers[K];
  /** Whether the answer is what was proved when the user stopped the work. */
  early?: boolean;
  error?: string;
}

export interface Job<K extends Kind> extends State<K> {
  isBusy: boolean;
  /** The last answer, which may be to an earlier request. */
  last?: { request: Requests[K]; answer: Answers[K] };
  /** Asks for the best answer so far. */
  stop(): void;
  cancel(): void;
}

function advanced<K extends Kind>(state: State<K>, message: Message<K>): State<K> {
  switch (message.kind) {
    case "read":
      return { ...state, summary: message.summary };
    case "progress": {
      const { progress } = message;
      return { ...state, progress, hasBest: state.hasBest || (progress.best ?? progress.done) !== undefined };
    }
    case "done":
      return { ...state, status: "done", early: state.status === "stopping", answer: message.answer };
    case "failed":
      return { ...state, status: "failed", error: message.message };
    default:
      return { ...state, status: message.kind };
  }
}

/** Runs a request whenever it changes. The state belongs to the request given, so it is never stale. */
export function useJob<K extends Kind>(kind: K, request: Requests[K] | undefined): Job<K> {
  const [runner] = useState(() => new Runner(kind));
  const [known, setKnown] = useState<{ request: Requests[K]; state: State<K> }>();
  const stateIn = (latest: typeof known): State<K> =>
    latest && latest.request === request ? latest.state : { status: request ? "running" : "idle" };
  const hear = (message: Message<K>): void =>
    setKnown((latest) => request && { request, state: advanced(stateIn(latest), message) });

  useLayoutEffect(() => {
    if (request) runner.start(request, hear);
    return () => runner.drop();
  }, [request]);
  useLayoutEffect(() => () => runner.close(), []);

  const state = stateIn(known);
  const last = useRef<Job<K>["last"]>(undefined);
  if (!request) last.current = undefined;
  else if (state.answer !== undefined) last.current = { request, answer: state.answer };
  return {
    ...state,
    isBusy: state.status === "running" || state.status === "stopping",
    last: last.current,
    stop: () => runner.stop(),
    cancel: () => runner.cancel(),
  };
}
