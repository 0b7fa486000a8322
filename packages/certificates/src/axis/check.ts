/** The claims of the section `axis`: the costs, the lower bound and the average. */
import { type Election, Fraction, formatExact } from "@ballotline/election";
import { checkEqual, checkOrder, type Findings, readExact, reject } from "../rejection.js";
import { averageCost } from "./average.js";
import { ballotsOf, orderCost } from "./ballots.js";
import { provedBound } from "./bound.js";
import type { Axis, ScoredOrder } from "./types.js";

export function checkAxis(election: Election, axis: Axis): Findings {
  const { measure, average, given } = axis;
  const { denominator } = election.integerWeights;
  const ballots = ballotsOf(election);
  const checkScore = (where: string, scored: ScoredOrder): Fraction => {
    const position = checkOrder(`${where}.candidateOrder`, scored.candidateOrder, election.candidateCount);
    const actual = new Fraction(orderCost(ballots, measure, position), denominator);
    checkEqual(`${where}.cost`, scored.cost, actual);
    return actual;
  };

  const cost = checkScore("axis", axis);
  const lowerBound = readExact("axis.lowerBound", axis.lowerBound);
  const optimal = lowerBound.equals(cost);
  if (optimal !== (axis.status === "optimal"))
    reject("axis.status", `the bound ${optimal ? "equals" : "differs from"} the cost`);
  const bound = new Fraction(provedBound(ballots, measure, axis.proof.parts), denominator);
  if (bound.lt(lowerBound)) reject("axis.lowerBound", `the proof gives only ${formatExact(bound)}`);

  const proved = [
    `The axis costs ${axis.cost} in ${measure}.`,
    optimal ? "It is optimal: no order costs less." : `No order costs less than ${axis.lowerBound}.`,
  ];
  const unchecked: string[] = [];
  if (!optimal) {
    unchecked.push(
      axis.exhaustive
        ? "The result says that an exhaustive search found no cheaper order; that part has no proof and was not checked."
        : "The result leaves open whether a cheaper order exists.",
    );
  }
  if (given) {
    if (checkScore("axis.given", given).lt(cost)) reject("axis.given", "it costs less than the axis");
    proved.push(`The given order costs ${given.cost}.`);
  }
  if (average.estimated) {
    unchecked.push("The cost of an average order is an estimate, and was not checked.");
  } else {
    checkEqual("axis.average.cost", average.cost, averageCost(ballots, measure).div(denominator));
    proved.push(`An average order costs ${average.cost}.`);
  }
  return { proved, unchecked };
}
