import { isMainThread } from "node:worker_threads";
import { EXIT } from "../exit.js";

/** The server's worker thread runs this same command, and so starts as fast, from the same bundle and bytecode. */
export async function run(): Promise<number> {
  if (isMainThread) await (await import("../serve/server.js")).serve();
  else (await import("../serve/worker.js")).work();
  return EXIT.answered;
}
