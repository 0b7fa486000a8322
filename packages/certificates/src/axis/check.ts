import { type Election, Fraction } from "@ballotline/election";
import { checkEqual, checkOrder, type Findings, readExact, reject } from "../rejection.js";
import { averageCost, orderCost } from "./cost.js";
import type { Axis, Measure, ScoredOrder } from "./types.js";

export function checkAxis(election: Election, axis: Axis): Findings {
  const { measure, average, given } = axis;
  const cost = checkScore("axis", election, measure, axis);
  const lowerBound = readExact("axis.lowerBound", axis.lowerBound);
  const optimal = lowerBound.equals(cost);
  if (optimal !== (axis.status === "optimal"))
    reject("axis.status", `the bound ${optimal ? "equals" : "differs from"} the cost`);
  if (lowerBound.gt(new Fraction(0))) reject("axis.lowerBound", "the proof falls short of it");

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
    if (checkScore("axis.given", election, measure, given).lt(cost))
      reject("axis.given", "it costs less than the axis");
    proved.push(`The given order costs ${given.cost}.`);
  }
  if (average.estimated) {
    unchecked.push("The cost of an average order is an estimate, and was not checked.");
  } else {
    if (measure === "flips") reject("axis.average", "it can only be estimated");
    checkEqual("axis.average.cost", average.cost, averageCost(election, measure));
    proved.push(`An average order costs ${average.cost}.`);
  }
  return { proved, unchecked };
}

function checkScore(where: string, election: Election, measure: Measure, scored: ScoredOrder): Fraction {
  const position = checkOrder(`${where}.candidateOrder`, scored.candidateOrder, election.candidateCount);
  const cost = orderCost(election, measure, position);
  checkEqual(`${where}.cost`, scored.cost, cost);
  return cost;
}
