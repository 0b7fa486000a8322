/**
 * Replays the order of a sequential rule, without searching for each turn's best candidate.
 *
 * A *bid* is a candidate with its present value. Every bid that is taken must come after the one taken before it,
 * and every other bid, when it lapses, must come after the last one taken. It then came after all that were taken
 * while it stood. A bid lapses when its value changes, when its candidate no longer fits, or at the end.
 */
import { range } from "@ballotline/election";
import { checkDistinct, reject } from "../rejection.js";
import { type Alike, type Setting, sortAlike, winnersOf } from "./setting.js";

interface Bid {
  candidate: number;
  /** What electing it would add, or what removing it would take away. */
  value: bigint;
}

class Replay {
  /** The candidates who can still take a turn. */
  readonly waiting: Set<number>;
  readonly values: bigint[];
  readonly winners: Int32Array;
  readonly #where: string;
  readonly #setting: Setting;
  readonly #removing: boolean;
  /** How often each candidate occurs in some ballots. 0 between calls. */
  readonly #counts: Int32Array;
  #last: Bid | undefined;

  constructor(where: string, setting: Setting, waiting: number[], removing: boolean) {
    const { election, include } = setting;
    this.#where = where;
    this.#setting = setting;
    this.#removing = removing;
    this.#counts = new Int32Array(election.candidateCount);
    this.waiting = new Set(waiting);
    this.values = new Array(election.candidateCount).fill(0n);
    this.winners = winnersOf(election, removing ? [...include, ...waiting] : include);
    for (const kind of sortAlike(setting, this.winners, range(election.voterCount))) {
      this.#credit(kind, this.#step(kind, kind.winners));
    }
  }

  /** Elects or removes a candidate. */
  take(candidate: number): void {
    if (!this.waiting.has(candidate)) reject(this.#where, `candidate ${candidate} cannot take a turn there`);
    this.withdraw(candidate);
    this.#last = { candidate, value: this.values[candidate] };

    const supporters = this.#setting.election.matrix.transpose().row(candidate);
    for (const kind of sortAlike(this.#setting, this.winners, supporters)) {
      const winners = kind.winners + (this.#removing ? -1 : 1);
      this.#credit(kind, this.#step(kind, winners) - this.#step(kind, kind.winners));
      for (const v of kind.voters) this.winners[v] = winners;
    }
  }

  /** Ends a candidate's wait. */
  withdraw(candidate: number): void {
    this.#lapse(candidate);
    this.waiting.delete(candidate);
  }

  /** A voter's part in the value of each candidate on the ballot. */
  #step({ steps }: Alike, winners: number): bigint {
    return steps[this.#removing ? winners - 1 : winners] ?? 0n;
  }

  /** Changes that part for some voters. */
  #credit({ voters, weight }: Alike, change: bigint): void {
    const amount = weight * change;
    if (amount === 0n) return;
    const { offsets, columns } = this.#setting.election.matrix;
    const counts = this.#counts;
    const approved: number[] = [];
    for (const v of voters) {
      for (let i = offsets[v]; i < offsets[v + 1]; i++) {
        if (counts[columns[i]] === 0) approved.push(columns[i]);
        counts[columns[i]]++;
      }
    }
    for (const c of approved) {
      this.#lapse(c);
      this.values[c] += amount * BigInt(counts[c]);
      counts[c] = 0;
    }
  }

  #lapse(candidate: number): void {
    const last = this.#last;
    if (!last || !this.waiting.has(candidate)) return;
    const bid = { candidate, value: this.values[candidate] };
    const wasPassedOver = this.#removing ? this.#outranks(last, bid) : this.#outranks(bid, last);
    if (wasPassedOver) reject(this.#where, `candidate ${candidate} has its turn before candidate ${last.candidate}`);
  }

  /** More value for the cost ranks higher, and then the lower index. No value ranks lowest, whatever the cost. */
  #outranks(a: Bid, b: Bid): boolean {
    const { costs } = this.#setting;
    const costOfA = a.value === 0n ? 1n : costs[a.candidate];
    const costOfB = b.value === 0n ? 1n : costs[b.candidate];
    const ofA = a.value * costOfB;
    const ofB = b.value * costOfA;
    return ofA === ofB ? a.candidate < b.candidate : ofA > ofB;
  }
}

/** Requires the sequential rule's order of electing, and returns its committee. */
export function replayElecting(where: string, setting: Setting, order: number[]): number[] {
  const { election, include, free, costs, budget } = setting;
  checkDistinct(where, order, election.candidateCount);
  const replay = new Replay(where, setting, free, false);
  const byCost = free.toSorted((a, b) => Number(costs[a] - costs[b]));
  let left = setting.room;
  const withdrawTooDear = (): void => {
    while (byCost.length > 0 && costs[byCost[byCost.length - 1]] > left) replay.withdraw(byCost.pop() as number);
  };

  withdrawTooDear();
  for (const c of order) {
    if (budget && replay.values[c] === 0n) reject(where, `candidate ${c} adds nothing`);
    replay.take(c);
    left -= costs[c];
    withdrawTooDear();
  }
  for (const c of replay.waiting) {
    if (!budget || replay.values[c] > 0n) reject(where, `it ends while candidate ${c} could be elected`);
    replay.withdraw(c);
  }
  return [...include, ...order];
}

/** Requires the reverse sequential rule's order of removing, and returns its committee. */
export function replayRemoving(where: string, setting: Setting, order: number[]): number[] {
  const { election, include, free, costs, budget, room } = setting;
  checkDistinct(where, order, election.candidateCount);
  const starters = budget ? free.filter((c) => costs[c] <= room) : free;
  const replay = new Replay(where, setting, starters, true);
  const isIdle = (c: number): boolean => budget !== undefined && replay.values[c] === 0n;
  let left = starters.reduce((rest, c) => rest - costs[c], room);

  for (const c of order) {
    if (left >= 0n && !isIdle(c)) reject(where, `it goes on to candidate ${c} when the rule has ended`);
    replay.take(c);
    left += costs[c];
  }
  const committee = [...include, ...replay.waiting];
  if (left < 0n) reject(where, "it ends before the rest fit");
  for (const c of replay.waiting) {
    if (isIdle(c)) reject(where, `it ends while candidate ${c} adds nothing`);
    replay.withdraw(c);
  }

  // From the last one removed to the first, each returns if it fits and adds something.
  for (const c of order.toReversed()) {
    if (costs[c] > left) continue;
    const supporters = election.matrix.transpose().row(c);
    const kinds = sortAlike(setting, replay.winners, supporters);
    if (!kinds.some(({ weight, steps, winners }) => weight * steps[winners] > 0n)) continue;
    committee.push(c);
    left -= costs[c];
    for (const v of supporters) replay.winners[v]++;
  }
  return committee;
}
