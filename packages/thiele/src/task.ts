import type { Clock } from "@ballotline/election";

/** Work that yields a subtask to call it, or nothing to offer a pause. Its calls live on the heap, so any depth is safe. */
export type Task = Generator<Task | undefined, void>;

/** Runs a task, and now and then reports and lets the event loop turn. */
export async function runTask(task: Task, clock: Clock, report: () => void): Promise<void> {
  for (const stack = [task]; stack.length > 0; ) {
    const { done, value } = stack[stack.length - 1].next();
    if (done) stack.pop();
    else if (value) stack.push(value);
    if (clock.pauseDue) {
      report();
      await clock.pause();
    }
  }
}
