import { createHash } from "node:crypto";
import { checkProposedWitness } from "@ballotline/certificates";
import {
  Election,
  formatDecimal,
  formatExact,
  InputError,
  parseExact,
  parseRule,
  ruleWeights,
} from "@ballotline/election";
import { generate, MODELS, plantedDomain } from "@ballotline/generators";
import { expect, test } from "vitest";

test("names, indices and a matrix build the same election", () => {
  const candidates = ["Park", "Pool", "Unloved"];
  const elections = [
    Election.fromBallots([["Park", "Pool", "Park"], [], { approves: ["Pool"], weight: "3/2" }], { candidates }),
    Election.fromBallots([[1, 0], [], [1]], { candidates, weights: [1, "1.0", 1.5] }),
    Election.fromMatrix(
      [
        [1, 1, 0],
        [0, 0, 0],
        [false, true, false],
      ],
      { candidates, weights: [1n, 1, "6/4"] },
    ),
  ];
  expect(new Set(elections.map(({ sha256 }) => sha256)).size).toBe(1);
  expect([elections[0].ballot(0), elections[0].supporters("pool"), formatExact(elections[0].totalWeight)]).toEqual([
    [0, 1],
    [0, 2],
    "7/2",
  ]);
});

test("the hash is of the bytes that the certificate specification gives", () => {
  const integer = (n) => (n < 128 ? [n] : [(n & 127) | 128, ...integer(n >> 7)]);
  const text = (s) => [...integer(Buffer.byteLength(s)), ...Buffer.from(s)];
  const { election: drawn } = generate("impartial", { voters: 9000, candidates: 400, density: 0.02 });
  const ballots = Array.from({ length: drawn.voterCount }, (_, v) => drawn.ballot(v));
  const names = drawn.candidates.map(({ name }) => `Łódź ${name}`);
  const election = Election.fromBallots(
    ballots.map((approves) => ({ approves, weight: "1.5", rule: "1, 0.5, 0" })),
    { candidates: names },
  );
  const voter = (ballot) => [
    text("3/2"),
    text("1,1/2"),
    integer(ballot.length),
    ballot.map((c, i) => integer(c - (ballot[i - 1] ?? 0))),
  ];
  const bytes = [text("ballotline-election-1"), integer(400), names.map(text), integer(9000), ballots.map(voter)].flat(
    4,
  );
  expect(election.sha256).toBe(createHash("sha256").update(Uint8Array.from(bytes)).digest("hex"));
});

test.each([
  [() => Election.fromMatrix([[1, 0], [1]]), "Election.fromMatrix: voter 1: the row needs 2 cells"],
  [() => Election.fromMatrix([[2]]), '"2" is neither 0 nor 1'],
  [() => Election.fromMatrix([[1]], { weights: [-1] }), "negative"],
  [() => Election.fromMatrix([[1]], { rules: [[1, 2]] }), "increase"],
  [() => Election.fromBallots([["b"]], { candidates: ["a"] }), 'unknown candidate "b"'],
  [() => Election.fromBallots([["a"]], { candidates: ["a", "a"] }), "several candidates"],
  [() => Election.fromMatrix([[1]]).select({ voters: [0, 0] }), "selected twice"],
  [() => parseExact("1e1000000000"), "digits"],
  [() => parseExact("1/0"), "divides by zero"],
  [() => generate("ci", { voters: 1e12, candidates: 1 }), "too many voters"],
])("bad input %# is refused", (make, message) => {
  expect(make).toThrow(InputError);
  expect(make).toThrow(message);
});

test.each([
  ["av", "1 1 1"],
  ["pav", "1 1/2 1/3"],
  ["slav", "1 1/3 1/5"],
  ["cc", "1 0 0"],
  ["geom1.5", "1 2/3 4/9"],
  ["lexcc", "1 1/4 1/16"],
  ["adams", "1 1/10 1/20"],
  ["1,0.25", "1 1/4 0"],
])("%s has the weights %s for three units of voters and k = 3", (rule, weights) => {
  const election = Election.fromMatrix([[1], [1]], { weights: ["1/2", 1] });
  expect(ruleWeights(parseRule(rule), election, 3).map(formatExact).join(" ")).toBe(weights);
});

test("a decimal is cut, never rounded up", () => {
  expect(["2/3", "1/8", "5", "1e-30"].map((text) => formatDecimal(parseExact(text)))).toEqual([
    "0.6666…",
    "0.125",
    "5",
    "0.0000…",
  ]);
});

test.each(MODELS)("the model %s is seeded, and its planted witness holds", (model) => {
  const draw = (seed, noise = 0) => generate(model, { voters: 40, candidates: 12, seed, noise });
  const { election, witness } = draw(1);
  expect([draw(1), draw(2)].map((other) => other.election.sha256 === election.sha256)).toEqual([true, false]);
  expect(draw(1, 0.25).replaced).toHaveLength(10);
  if (witness) expect(checkProposedWitness(election, { domain: plantedDomain(model), witness }).valid).toBe(true);
  else expect(["impartial", "resampling"]).toContain(model);
});
