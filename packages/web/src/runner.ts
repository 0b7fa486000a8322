import type { Kind, Outcome, Requests, Update } from "./protocol.js";

/** The worker's bundle, put here by the build, so that a new worker starts without a server. */
declare const WORKER_SOURCE: string;

/** Lets a burst of keystrokes pass before work starts. */
const SETTLE_MS = 50;

export type Message<K extends Kind> = Update | Outcome<K> | { kind: "stopping" | "cancelled" };

let workerUrl: string | undefined;

/** A worker that runs the latest job only. Nothing is heard of an earlier one. */
export class Runner<K extends Kind> {
  readonly #kind: K;
  #worker: Worker | undefined;
  #listener: ((message: Message<K>) => void) | undefined;
  #isWorking = false;
  /** Starts the waiting job. */
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(kind: K) {
    this.#kind = kind;
  }

  start(request: Requests[K], listener: (message: Message<K>) => void): void {
    this.drop();
    this.#listener = listener;
    this.#timer = setTimeout(() => {
      this.#isWorking = true;
      this.#worker ??= this.#spawn();
      this.#worker.postMessage({ kind: this.#kind, request });
    }, SETTLE_MS);
  }

  /** Asks for the best answer so far, and waits for it however long it takes to check. */
  stop(): void {
    this.#worker?.postMessage({ kind: "stop" });
    this.#listener?.({ kind: "stopping" });
  }

  cancel(): void {
    this.#end({ kind: "cancelled" });
  }

  /** Ends the job at once, and silently. An idle worker stays, with the election that it has read. */
  drop(): void {
    clearTimeout(this.#timer);
    if (this.#isWorking) this.close();
    this.#listener = undefined;
  }

  close(): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#isWorking = false;
  }

  #end(message: Message<K>): void {
    const listener = this.#listener;
    this.drop();
    listener?.(message);
  }

  #hear(message: Update | Outcome<K>): void {
    if (message.kind === "done" || message.kind === "failed") {
      this.#isWorking = false;
      this.#end(message);
    } else if (this.#isWorking) this.#listener?.(message);
  }

  #spawn(): Worker {
    workerUrl ??= URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
    const worker = new Worker(workerUrl);
    worker.onmessage = ({ data }: MessageEvent<Update | Outcome<K>>): void => {
      if (worker === this.#worker) this.#hear(data);
    };
    worker.onerror = ({ message }: ErrorEvent): void => {
      if (worker === this.#worker) this.#end({ kind: "failed", message: message || "the worker could not run" });
    };
    return worker;
  }
}
