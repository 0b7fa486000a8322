/** Runs searches within a time limit that must also cover the check of their answer. */
import type { Clock, Progress } from "@ballotline/election";

/** Work that yields every millisecond or so, to let its caller stop it. */
export type Steps<T = void> = Generator<void, T>;

/** The checker's time for a computation, as a multiple of ours. */
const CHECK_RATIO = 1.3;

export class Schedule {
  readonly #clock: Clock;
  readonly #status: () => Omit<Progress, "stage">;
  /** Seconds set aside for the check. */
  #owed = 0;

  constructor(clock: Clock, status: () => Omit<Progress, "stage">) {
    this.#clock = clock;
    this.#status = status;
  }

  get isOver(): boolean {
    return this.#secondsLeft === 0;
  }

  get #secondsLeft(): number {
    return Math.max(0, this.#clock.secondsLeft - this.#owed);
  }

  /** Work without which there is no answer. It runs to its end, and the checker does the like. */
  async finish<T>(stage: string, steps: Steps<T>): Promise<T> {
    const start = performance.now();
    const value = await this.#run(stage, steps, () => false);
    this.#owe(start);
    return value as T;
  }

  /** Gives a search a share of the time left, and stops it if it needs more. */
  async search(stage: string, steps: Steps, share: number): Promise<void> {
    await this.#run(stage, steps, this.#limit(share));
  }

  /** The same for work that the checker repeats if it `isUsed` in the proof. The share covers both. */
  async prove(stage: string, steps: Steps<unknown>, share: number, isUsed: () => boolean): Promise<void> {
    const start = performance.now();
    await this.#run(stage, steps, this.#limit(share / (1 + CHECK_RATIO)));
    if (isUsed()) this.#owe(start);
  }

  #owe(start: number): void {
    this.#owed += (CHECK_RATIO * (performance.now() - start)) / 1000;
  }

  #limit(share: number): () => boolean {
    const spared = Number.isFinite(this.#secondsLeft) ? (1 - share) * this.#secondsLeft : 0;
    return () => this.#secondsLeft <= spared;
  }

  async #run<T>(stage: string, steps: Steps<T>, isOver: () => boolean): Promise<T | undefined> {
    while (!isOver()) {
      const step = steps.next();
      if (step.done) return step.value;
      if (!this.#clock.pauseDue) continue;
      this.#clock.report({ stage, ...this.#status() });
      await this.#clock.pause();
    }
    // A search hands in what it has in a `finally` block.
    steps.return(undefined as T);
    return undefined;
  }
}
