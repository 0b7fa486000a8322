import { InputError, LimitReached } from "./errors.js";
import { quote } from "./text.js";

/** A report on long work. */
export interface Progress {
  /** What is under way, such as "recognising VCI" or "searching". */
  stage: string;
  /** Steps taken, and how many there are if that is known. */
  done?: number;
  total?: number;
  /** The best score or cost so far, and the bound on it, as exact numbers. */
  best?: string;
  bound?: string;
}

/** How a caller limits and watches long work. */
export interface RunOptions {
  /** In seconds. When it ends, the answer holds what has been proved so far. */
  timeLimit?: number;
  /** Ends the work as the time limit does. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const TURN_MS = 50;

/** The clock that one job's algorithms share. */
export class Clock {
  readonly #options: RunOptions;
  readonly #deadline: number;
  #turnStart: number = performance.now();

  constructor(options: RunOptions = {}) {
    const { timeLimit = Infinity } = options;
    if (typeof timeLimit !== "number" || !(timeLimit >= 0)) {
      throw new InputError(`the time limit must be a number of seconds, not ${quote(timeLimit)}`);
    }
    this.#options = options;
    this.#deadline = this.#turnStart + 1000 * timeLimit;
  }

  get secondsLeft(): number {
    return this.#options.signal?.aborted ? 0 : Math.max(0, (this.#deadline - performance.now()) / 1000);
  }

  /** Reads the clock, so hot loops ask only now and then. */
  get expired(): boolean {
    return this.secondsLeft === 0;
  }

  /** Throws `LimitReached` once the budget has expired. */
  check(): void {
    if (this.expired)
      throw new LimitReached(this.#options.signal?.aborted ? "interrupted" : "the time limit was reached");
  }

  report(progress: Progress): void {
    this.#options.onProgress?.(progress);
  }

  /** Whether the work has held the thread long enough to owe a `pause`. */
  get pauseDue(): boolean {
    return performance.now() - this.#turnStart > TURN_MS;
  }

  /** Lets the event loop run, so that a timer, a message or Ctrl-C can abort the signal. */
  async pause(): Promise<void> {
    await new Promise((resume) => setTimeout(resume));
    this.#turnStart = performance.now();
  }

  /** Options for a part of the job that may use the given share of the time left. */
  share(fraction: number = 1): RunOptions {
    return { ...this.#options, timeLimit: fraction * this.secondsLeft };
  }
}
