import { expect, test } from "vitest";
import { fixture, read, refusal } from "./support.js";

test("reads ballots, exact weights and the committee size", async () => {
  const { summary, k, warnings } = await read("town.abc.yaml", fixture("town.abc.yaml"));
  expect(summary).toBe("0|1|2|3|4: 11000×2 00100×1/10 00000 01010×1000000000000000001");
  expect([k, warnings]).toEqual([2, []]);
});

test.each([
  "[[0, 2], [], [0, 2]]",
  "[{0, 2}, {}, {2,0,}]",
  "[[0,\n   2], [ ], {0,\n   2}]",
  "\n- - 0\n  - 2\n- []\n- - 2\n  - 0",
  "\n- !!set {0: null, 2: null}\n- !!set {}\n- !!set\n  ? 0\n  ? 2",
  "\n- &first [0, 2] # the [1] comment\n- []\n- *first",
  "[['0', \"2\"], [], [0.0, 2]]",
])("reads the profile %j", async (profile) => {
  expect((await read(undefined, `num_cand: 3\nprofile: ${profile}\n`)).summary).toBe("0|1|2: 101 000 101");
});

test("without num_cand, the ballots give it", async () => {
  const { summary, warnings } = await read("a.yaml", "profile: [[2], [0]]\n");
  expect([summary, warnings]).toEqual(["0|1|2: 001 100", [expect.stringMatching(/num_cand is missing/)]]);
});

test.each([
  ["num_cand: 2\nprofile:\n- [0]\n- [2]\n", /^a.yaml:4: unknown candidate "2"/],
  ["num_cand: 2\nprofile:\n- [0]\n- [-1]\n", /:4: a candidate must be a whole number/],
  ["num_cand: 2\nprofile:\n- [0 1]\n", /:3: a candidate must be a whole number/],
  ["num_cand: 2\nprofile:\n- {0: 1}\n", /:3: a ballot must be a list/],
  ["num_cand: 2\nprofile: [[0], [1\n", /:2: the file looks cut off/],
  ["num_cand: 2\nprofile: [[0]]\nvoter_weight: [2]\n", /:3: unknown key "voter_weight"/],
  ["num_cand: 2\nprofile: [[0]]\nvoter_weights: [2, 1]\n", /:3: .*2 weights for 1 voter/],
  ["num_cand: 2\nprofile: [[0]]\nvoter_weights:\n- -2\n", /:4: .*negative/],
  ["num_cand: 2\nprofile: [[0]]\nprofile: [[1]]\n", /:3: .*given twice/],
  ["num_cand: 2\nprofile: [[0]]\ncommitteesize: 3\n", /:3: k must be/],
  ["num_cand: 2\nprofile: [[0]]\n---\nprofile: [[1]]\n", /:4: .*second YAML document/],
  ["num_cand: 2\nprofile: &loop [*loop]\n", /a ballot must be a list/],
])("refuses %j", async (text, message) => {
  expect(await refusal("a.yaml", text)).toMatch(message);
});

test("warns of a last number that may be cut short", async () => {
  const { warnings } = await read("a.abc.yaml", "profile: [[0]]\nnum_cand: 1");
  expect(warnings).toEqual([expect.stringMatching(/no line end/)]);
});
