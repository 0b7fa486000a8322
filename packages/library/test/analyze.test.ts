import { analyze, axis, Election, generate, nearest, recognize, solve } from "@ballotline/library";
import { expect, test } from "vitest";

const election = Election.fromBallots([["a", "b"], ["b"]]);

test.each([
  ["rule", () => solve(election, { k: 1, rules: "cc" })],
  ["exclude", () => analyze(election, { k: 1, excludes: ["b"] })],
  ["domains", async () => recognize(election, { domain: "ci" })],
  ["timeLimit", () => nearest(election, { domain: "ci", delete: "voters", timelimit: 1 })],
  ["measure", () => analyze(election, { axis: { mesure: "holes" } })],
])("a near miss of %s is refused", async (name, ask) => {
  await expect(ask()).rejects.toThrow(`did you mean "${name}"?`);
});

test("unrelated keys are allowed", async () => {
  expect((await analyze(election, { k: 1, label: "first", seed: 3 })).solution.committee).toEqual([1]);
});

test.each([
  ["solve", (hard) => solve(hard, { k: 20, rule: "cc", timeLimit: 0.6 })],
  ["nearest", (hard) => nearest(hard, { domain: "ci", delete: "voters", timeLimit: 0.6 })],
  ["axis", (hard) => axis(hard, { timeLimit: 0.6 })],
])("%s lets timers run, with no signal given", async (_, search) => {
  const hard = generate("impartial", { voters: 2000, candidates: 120, density: 0.05 }).election;
  let hasRun = false;
  setTimeout(() => {
    hasRun = true;
  });
  await search(hard);
  expect(hasRun).toBe(true);
});
