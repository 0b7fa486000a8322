import { Clock } from "@ballotline/election";

/**
 * The solver's clock. It counts work, so that what depends on effort is the same on every machine, and it ends early
 * by the time that the proof will take to check and to write.
 */
export class Meter extends Clock {
  /** In entries of a matrix that were passed over. A nanosecond or two each. */
  work = 0;
  /** In seconds. */
  reserve = 0;

  override get secondsLeft(): number {
    return Math.max(0, super.secondsLeft - this.reserve);
  }
}
