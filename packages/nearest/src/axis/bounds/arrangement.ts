/**
 * Lower bounds on the linear-arrangement cost of any order: the pairs' weights, each times the number of columns between the two.
 * It is also the sum, over all sets of three, of the weight of the outer pair.
 */
import { axisSteps, type PairArgument } from "@ballotline/certificates";
import { range, type Task } from "@ballotline/election";
import { pairOrder } from "../exact/table.js";
import type { PairProfile } from "../model/pairs.js";

/** A bound on the cost in the pairs' scale, its proof, and the checker's steps for that beyond finding the pairs. */
export interface PairBound {
  value: number;
  argument: PairArgument;
  steps: number;
}

/** A column has at most two others at each distance. Weak, but it needs only the pairs that exist. */
export function* byDistances(pairs: PairProfile): Task<PairBound> {
  const pairsAt = pairs.matrix.transpose();
  let twice = 0;
  for (let c = 0; c < pairsAt.rowCount; c++) {
    const rising = new Float64Array(pairsAt.row(c)).map((pair) => pairs.floats[pair]).sort();
    twice += rising.reduce((sum, weight, i) => sum + weight * Math.floor((rising.length - 1 - i) / 2), 0);
    yield;
  }
  return { value: Math.ceil(twice / 2) - pairs.ownTriples, argument: { kind: "distances" }, steps: 0 };
}

/**
 * Each set of three pays its lightest pair, or, within a block, what the block's best order makes it pay. If it is
 * stopped among the blocks, it hands over those that are done.
 */
export function* byMiddles(pairs: PairProfile, offer: (bound: PairBound) => void): Task {
  const m = pairs.matrix.columnCount;
  const weights = new Float64Array(m * m);
  pairs.floats.forEach((weight, pair) => {
    const [a, b] = pairs.matrix.row(pair);
    weights[a * m + b] = weight;
    weights[b * m + a] = weight;
  });
  let value = -pairs.ownTriples;
  const columns = Array.from(range(m));
  for (let first = 0; first < m; first++) {
    value += lightestFrom(first, columns, weights, m);
    yield;
  }
  let steps = axisSteps.middles(m);
  const blocks: number[][] = [];
  try {
    for (const block of circleBlocks(pairs)) {
      const weightAt = (i: number, j: number): number => weights[block[i] * m + block[j]];
      const order = yield* pairOrder(block.length, weightAt);
      let gain = 0;
      for (let p = 0; p < block.length; p++) {
        for (let q = p + 2; q < block.length; q++) gain += weightAt(order[p], order[q]) * (q - p - 1);
        gain -= lightestFrom(p, block, weights, m);
      }
      if (gain === 0) continue;
      value += gain;
      steps += axisSteps.block(block.length);
      blocks.push(block);
    }
  } finally {
    offer({ value, argument: { kind: "middles", blocks }, steps });
  }
}

/** Sums the lightest pair over the sets of three in a list that begin at the place `first`. */
function lightestFrom(first: number, list: number[], weights: Float64Array, m: number): number {
  const rowA = list[first] * m;
  let sum = 0;
  for (let j = first + 1; j < list.length; j++) {
    const ab = weights[rowA + list[j]];
    const rowB = list[j] * m;
    for (let k = j + 1; ab > 0 && k < list.length; k++) {
      sum += Math.min(ab, weights[rowA + list[k]], weights[rowB + list[k]]);
    }
  }
  return sum;
}

/**
 * Blocks that share no three columns, and leave few sets of three out. The heaviest columns become points of the plane
 * over the integers modulo a prime q, where any three points lie on exactly one circle or line.
 */
function circleBlocks(pairs: PairProfile): number[][] {
  const pairsAt = pairs.matrix.transpose();
  const load = Array.from(range(pairsAt.rowCount), (c) => pairsAt.row(c).reduce((sum, p) => sum + pairs.floats[p], 0));
  const { q, nonSquare, longest } = PLANES.find((plane) => plane.most >= load.length) ?? PLANES[PLANES.length - 1];
  const points = [...load.keys()].sort((a, b) => load[b] - load[a]).slice(0, q * q);
  const blocks: number[][] = [];
  // A curve is curved · (x² − nonSquare · y²) + a x + b y = constant.
  const addCurves = (curved: number, a: number, b: number): void => {
    const byConstant = Array.from({ length: q }, (): number[] => []);
    points.forEach((c, point) => {
      const x = point % q;
      const y = (point - x) / q;
      byConstant[(curved * (x * x + (q - nonSquare) * y * y) + a * x + b * y) % q].push(c);
    });
    for (const block of byConstant) if (block.length > 3) blocks.push(block.slice(0, longest));
  };
  addCurves(0, 0, 1);
  for (let b = 0; b < q; b++) {
    addCurves(0, 1, b);
    for (let a = 0; a < q; a++) addCurves(1, a, b);
  }
  return blocks;
}

/**
 * Each serves up to `most` columns: a small plane has fuller blocks, even if a few light columns find no room. Blocks are
 * cut to their `longest` heaviest columns, to keep all tables together within a quarter of the checker's steps.
 */
const PLANES = [
  { q: 5, nonSquare: 2, most: 28, longest: 6 },
  { q: 7, nonSquare: 3, most: 60, longest: 8 },
  { q: 11, nonSquare: 2, most: 135, longest: 12 },
  { q: 13, nonSquare: 2, most: 185, longest: 13 },
  { q: 17, nonSquare: 3, most: Infinity, longest: 12 },
];
