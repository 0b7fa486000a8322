/**
 * Cooperative scheduling for every search. A search is a generator that yields often. `runTask` drives one against the
 * clock, and the other functions combine tasks by counted work, so that their order is the same on every machine.
 */
import type { Clock, Progress } from "./clock.js";

/** Long work. It yields about every millisecond, and may be stopped at any yield. */
export type Task<Result = void> = Generator<undefined, Result>;

/** A task that makes a recursive call by yielding the subtask. */
export type RecursiveTask = Generator<RecursiveTask | undefined, void>;

export interface TaskOptions {
  /** Asked before each step. Without it, the task runs to its end or throws. */
  shouldStop?: () => boolean;
  /** What to report at each pause. */
  progress?: () => Progress;
}

/**
 * Runs a task, and pauses now and then so that progress is shown and an abort can arrive. Returns the task's result, or
 * nothing if it was stopped. The `finally` blocks of a stopped task still run.
 */
export async function runTask<Result>(
  task: Task<Result>,
  clock: Clock,
  { shouldStop, progress }: TaskOptions = {},
): Promise<Result | undefined> {
  while (!shouldStop?.()) {
    const step = task.next();
    if (step.done) return step.value;
    if (!clock.pauseDue) continue;
    if (progress) clock.report(progress());
    await clock.pause();
  }
  task.return(undefined as Result);
  return undefined;
}

/** Runs a recursive task on a stack of its own, so that no depth overflows the call stack. */
export function* trampoline(task: RecursiveTask): Task {
  for (const stack = [task]; stack.length > 0; ) {
    const { done, value } = stack[stack.length - 1].next();
    if (done) stack.pop();
    else if (value) stack.push(value);
    yield;
  }
}

/** A count of the work done so far, in units of about ten nanoseconds. */
export interface WorkCounter {
  readonly work: number;
  spend(work: number): void;
}

/** A task, with its share of the work relative to the tasks that run beside it. */
export interface SharedTask {
  task: Task;
  share: number;
  /** Once the task has done this much work, its share falls to `LATE_SHARE` of what it was. */
  patience?: number;
  /** Where the task's own work is counted, if that is less than all the work done in its turns. */
  counter?: WorkCounter;
}

/** The work of one turn: about a millisecond, so that switching costs little and no task waits long. */
const TURN_WORK = 100_000;
/** A task past its patience seldom gains any more, but is not stopped. */
const LATE_SHARE = 0.2;

/** Stride scheduling: gives each turn to the task furthest behind its share, until all have ended or `shouldStop`. */
export function* interleave(total: WorkCounter, tasks: SharedTask[], shouldStop: () => boolean = () => false): Task {
  const running = tasks.map((shared) => ({ shared, work: 0, workPerShare: 0 }));
  while (running.length > 0 && !shouldStop()) {
    const next = running.reduce((a, b) => (b.workPerShare < a.workPerShare ? b : a));
    const { task, share, patience = Infinity, counter = total } = next.shared;
    const turnEnd = total.work + TURN_WORK;
    const ownStart = counter.work;
    while (total.work < turnEnd && !shouldStop()) {
      if (!task.next().done) continue;
      running.splice(running.indexOf(next), 1);
      break;
    }
    const work = counter.work - ownStart;
    next.workPerShare += work / (next.work > patience ? LATE_SHARE * share : share);
    next.work += work;
    yield;
  }
}

/** Runs a task until it has ended or has done the given work. It can be resumed afterwards. */
export function* runForWork(counter: WorkCounter, work: number, task: Task): Task {
  for (let left = work; left > 0; ) {
    const start = counter.work;
    if (task.next().done) return;
    left -= counter.work - start;
    yield;
  }
}

/** Runs a task to its end without pausing. */
export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
