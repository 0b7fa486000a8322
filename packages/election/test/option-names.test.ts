import { checkOptionNames, Election } from "@ballotline/election";
import { expect, test } from "vitest";

const NAMES = ["k", "rule", "exclude", "timeLimit", "weight", "all"];

test.each([
  ["rules", "rule"],
  ["urle", "rule"],
  ["excludes", "exclude"],
  ["exlude", "exclude"],
  ["wieght", "weight"],
  ["waight", "weight"],
  ["time_limit", "timeLimit"],
  ["timelimit", "timeLimit"],
  ["K", "k"],
])("%s is refused as a near miss of %s", (key, name) => {
  expect(() => checkOptionNames("f", { [key]: 1 }, NAMES)).toThrow(
    `f: unknown option "${key}": did you mean "${name}"?`,
  );
});

test.each([
  { height: 1 },
  { role: "chair" },
  { label: "x" },
  { n: 3 },
  { alt: 1 },
  { rules: undefined },
  { rule: "cc", rules: [] },
])("%j is allowed", (options) => expect(checkOptionNames("f", options, NAMES)).toBeUndefined());

test("a ballot's misspelt weight is refused, with its voter", () => {
  expect(() => Election.fromBallots([["a"], { approves: ["a"], wieght: 3 }])).toThrow(/voter 1: .*"wieght".*"weight"/);
  expect(() => Election.fromMatrix([[1]], { weight: [2] })).toThrow(/did you mean "weights"/);
  expect(Election.fromBallots([{ approves: ["a"], age: 40 }]).voterCount).toBe(1);
});
