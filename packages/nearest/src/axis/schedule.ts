/** Runs searches within a time limit that must also cover the check of their answer. */
import type { Clock, Progress } from "@ballotline/election";

/** Work that yields every millisecond or so, to let its caller stop it. */
export type Steps<T = void> = Generator<void, T>;

/** The checker's time for a computation, as a multiple of ours. */
const CHECK_RATIO = 1.5;

export class Schedule {
  readonly #clock: Clock;
  readonly #status: () => Omit<Progress, "stage">;
  /** Seconds set aside for the check. */
  #owed = 0;

  constructor(clock: Clock, status: () => Omit<Progress, "stage">) {
    this.#clock = clock;
    this.#status = status;
  }

  get #secondsLeft(): number {
    return Math.max(0, this.#clock.secondsLeft - this.#owed);
  }

  /** Work without which there is no answer. It runs to its end, and the checker does the like. */
  async finish<T>(stage: string, steps: Steps<T>): Promise<T> {
    return (await this.#run(stage, steps, () => false, CHECK_RATIO)) as T;
  }

  /** Gives a search a share of the time left, and stops it if it needs more. */
  async search(stage: string, steps: Steps, share: number): Promise<void> {
    await this.#run(stage, steps, this.#limit(share), 0);
  }

  /** The same for work that the checker repeats, so that the share covers both. Stopped work must prove nothing. */
  async prove(stage: string, steps: Steps<unknown>, share: number): Promise<void> {
    await this.#run(stage, steps, this.#limit(share / (1 + CHECK_RATIO)), CHECK_RATIO);
  }

  #limit(share: number): () => boolean {
    const spared = Number.isFinite(this.#secondsLeft) ? (1 - share) * this.#secondsLeft : 0;
    return () => this.#secondsLeft <= spared;
  }

  async #run<T>(stage: string, steps: Steps<T>, isOver: () => boolean, checkRatio: number): Promise<T | undefined> {
    const start = performance.now();
    while (!isOver()) {
      const step = steps.next();
      if (step.done) {
        this.#owed += (checkRatio * (performance.now() - start)) / 1000;
        return step.value;
      }
      if (!this.#clock.pauseDue) continue;
      this.#clock.report({ stage, ...this.#status() });
      await this.#clock.pause();
    }
    // A search hands in what it has in a `finally` block.
    steps.return(undefined as T);
    return undefined;
  }
}
