/** Recognition's long work is written as tasks, so that a caller can let an abort arrive between their steps. */
import type { ApprovalMatrix, Clock, Task } from "@ballotline/election";
import type { Decider, Outside } from "./outside.js";

/** A decider whose work can be paused. `lines` says where the matrix lies in the one whose obstruction is sought. */
export type DeciderTask = (matrix: ApprovalMatrix, clock: Clock, lines: Outside) => Task<unknown>;

/** A decider as a task of one step. */
export function inOneStep(decide: Decider): DeciderTask {
  return function* (matrix, clock) {
    yield;
    return decide(matrix, clock);
  };
}
