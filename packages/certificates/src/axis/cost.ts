/** What an order costs, and what all orders cost on average, straight from the measures' definitions. */
import { type Election, Fraction } from "@ballotline/election";
import type { Measure } from "./types.js";

/** What a hole costs that has `left` approved candidates before it and `right` after it. */
export function holeCost(measure: Exclude<Measure, "flips">, left: number, right: number): number {
  if (measure === "triples") return left * right;
  return measure === "swaps" ? Math.min(left, right) : Math.min(left, right, 1);
}

/** The cost of an order, given as each candidate's position. */
export function orderCost(election: Election, measure: Measure, position: Int32Array): Fraction {
  const { numerators, denominator } = election.integerWeights;
  const { offsets, columns } = election.matrix;
  const scratch = new Int32Array(election.candidateCount);
  let total = 0n;
  for (let voter = 0; voter < election.voterCount; voter++) {
    const size = offsets[voter + 1] - offsets[voter];
    if (size < 2) continue;
    for (let i = 0; i < size; i++) scratch[i] = position[columns[offsets[voter] + i]];
    const places = scratch.subarray(0, size).sort();
    const cost = measure === "flips" ? BigInt(flips(places)) : holesCost(measure, places);
    total += cost * numerators[election.weights.index[voter]];
  }
  return new Fraction(total, denominator);
}

function holesCost(measure: Exclude<Measure, "flips">, places: Int32Array): bigint {
  let cost = 0n;
  for (let left = 1; left < places.length; left++) {
    const holes = places[left] - places[left - 1] - 1;
    if (holes > 0) cost += BigInt(holes) * BigInt(holeCost(measure, left, places.length - left));
  }
  return cost;
}

/** Keeping an interval saves a flip for each approval in it, and costs one for each hole. */
function flips(places: Int32Array): number {
  let endingHere = 1;
  let saved = 1;
  for (let i = 1; i < places.length; i++) {
    const holes = places[i] - places[i - 1] - 1;
    endingHere = Math.max(endingHere - holes, 0) + 1;
    saved = Math.max(saved, endingHere);
  }
  return places.length - saved;
}

/** The mean over all orders. An unapproved candidate is equally likely to have 0, 1, …, k of k approvals before it. */
export function averageCost(election: Election, measure: Exclude<Measure, "flips">): Fraction {
  const { numerators, denominator } = election.integerWeights;
  const weightOfSize = new Map<number, bigint>();
  for (let voter = 0; voter < election.voterCount; voter++) {
    const size = election.matrix.rowSize(voter);
    weightOfSize.set(size, (weightOfSize.get(size) ?? 0n) + numerators[election.weights.index[voter]]);
  }
  let total = new Fraction(0);
  for (const [size, weight] of weightOfSize) {
    let sum = 0n;
    for (let left = 1; left < size; left++) sum += BigInt(holeCost(measure, left, size - left));
    total = total.add(new Fraction(weight * BigInt(election.candidateCount - size) * sum, BigInt(size + 1)));
  }
  return total.div(denominator);
}
