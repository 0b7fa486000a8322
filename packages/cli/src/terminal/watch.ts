/** The progress line, and Ctrl-C. SIGTERM, which a scheduler sends, does the same as Ctrl-C. */
import type { Progress, RunOptions } from "@ballotline/election";
import { progressDetails } from "@ballotline/report/words";
import { EXIT } from "../exit.js";
import { clipped } from "./layout.js";

/** Short work shows no progress. */
const QUIET_MS = 300;
const REDRAW_MS = 100;
/** One Ctrl-C can arrive twice: from the terminal, and from a wrapper such as npx. */
const ECHO_MS = 500;

export const SIGNALS = ["SIGINT", "SIGTERM"] as const;

function describe(progress: Progress, ms: number): string {
  return [`${progress.stage}… ${(ms / 1000).toFixed(0)} s`, ...progressDetails(progress)].join(", ");
}

/** Runs work with its progress on a terminal. Ctrl-C ends a search with what it has; a second one ends the process. */
export async function watch<T>(work: (options: RunOptions) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const controller = new AbortController();
  const start = performance.now();
  let [drawnAt, interruptedAt, lastStage] = [0, 0, ""];
  const clear = (): void => {
    if (drawnAt > 0) stderr.write("\r\x1b[K");
  };
  const interrupt = (): void => {
    interruptedAt ||= performance.now();
    if (performance.now() - interruptedAt > ECHO_MS) process.exit(EXIT.interrupted);
    controller.abort();
  };
  const listen = (isOn: boolean): void => {
    for (const signal of SIGNALS) {
      if (!isOn) process.off(signal, interrupt);
      else if (process.listenerCount(signal) === 0) process.on(signal, interrupt);
    }
  };
  const onProgress = (progress: Progress): void => {
    const isNew = progress.stage !== lastStage;
    lastStage = progress.stage;
    // Recognising holds the thread and has no partial answer, so Ctrl-C should end the process at once.
    if (isNew) listen(!lastStage.startsWith("recognising"));
    const now = performance.now();
    if (!stderr.isTTY || now < QUIET_MS + (isNew ? 0 : start) || (!isNew && now - drawnAt < REDRAW_MS)) return;
    clear();
    stderr.write(clipped(describe(progress, now - start), (stderr.columns || 80) - 1));
    drawnAt = now;
  };
  try {
    listen(true);
    return await work({ signal: controller.signal, onProgress });
  } finally {
    clear();
    if (!controller.signal.aborted) listen(false);
  }
}
