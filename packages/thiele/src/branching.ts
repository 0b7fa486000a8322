import { normalised } from "./floats.js";
import type { Subproblem } from "./subproblem.js";

/** The candidate whose doubt is largest, weighted by its cost or else by how much its groups' steps fall. */
export function chooseBranch({ choice, groups, weights, levels, scoring }: Subproblem, x: Float64Array): number {
  const { offsets, columns: supporters } = groups.transpose();
  const { roughStep } = scoring.steps;
  const weight = normalised(weights.wide());
  const { costs } = choice.rough();
  let [best, highest] = [0, -1];
  for (let c = 0; c < x.length; c++) {
    let fall = Number.MIN_VALUE * 1e20;
    for (let i = offsets[c]; i < offsets[c + 1]; i++) {
      const g = supporters[i];
      fall += weight[g] * (roughStep[levels[g]] - roughStep[levels[g] + 1]);
    }
    const merit = (x[c] + 1e-12) * (1 + 1e-9 - x[c]) * (choice.exact ? fall : costs[c]);
    if (merit > highest) [best, highest] = [c, merit];
  }
  return best;
}
