import { readJson } from "@ballotline/formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { fixture, read, refusal } from "./support.js";

const TOWN = fixture("town.json");

test("reads weights, rules, ids and k", async () => {
  const { summary, election, k } = await read("town.json", TOWN);
  expect(summary).toBe("Park|Bibliothèque|Pool: 110 001×3/2 011 000×2401/2");
  expect([election.voterId(0), election.rule(2), k]).toEqual(["north", "1,1/3", 2]);
});

test.each([
  ["1000000000000000001", "1000000000000000001"],
  ["0.1", "1/10"],
  ["0.10000000000000000001", "10000000000000000001/100000000000000000000"],
  ["1e400", `1${"0".repeat(400)}`],
  ["2.5E-330", `1/4${"0".repeat(329)}`],
])("the number %s is read exactly", async (number, exact) => {
  const text = `{"candidates": ["1234567890123456789"], "voters": [{"approves": [0], "weight": ${number}}]}`;
  expect((await read("a.json", text)).summary).toBe(`1234567890123456789: 1×${exact}`);
});

test("candidates may have ids, and ballots may use those or names", async () => {
  const candidates = [
    { id: 7, name: " Park " },
    { id: "z", name: "Zoo" },
  ];
  const { summary } = await read("a.json", JSON.stringify({ candidates, voters: [["7"], { approves: ["Zoo", 0] }] }));
  expect(summary).toBe("Park|Zoo: 10 11");
});

test("an unknown field at the top is reported", async () => {
  expect((await read("a.json", TOWN.replace('"k"', '"K"'))).warnings).toEqual([expect.stringMatching(/ignored "K"/)]);
});

test.each([
  ["[2]", "[3]", /^town.json:5: voter 1: unknown candidate "3"/],
  ["[2]", "[1.5]", /:5: voter 1: unknown candidate/],
  ["[2]", "[\n\nnull]", /:7: voter 1: "null" is not/],
  ['"3/2"', '"-3/2"', /:5: .*negative/],
  ['"3/2"', "null", /:5: .*not a number/],
  ['"3/2"', "true", /:5: .*not a number/],
  ['"weight": "3/2"', '"wieght": "3/2"', /:5: voter 1: unknown field "wieght"/],
  ['"weight": "3/2"', '"weight": 1, "weight": 2', /:5: the key "weight" is given twice/],
  ['"1/3"', '"3"', /:6: voter 2: the rule's weights increase/],
  ['"k": 2', '"k": 4', /:9: k must be/],
  ['"voters"', '"ballots"', /:1: .*found "ballots"/],
  ['"Pool"', "3", /:2: candidate 2/],
  ['["Park", "Bibliothèque", "Pool"]', "[]", /:2: .*no candidates/],
  ["1200.5 }", "1200.5 },", /:8: invalid JSON/],
])("refuses %s changed to %j", async (from, to, message) => {
  expect(await refusal("town.json", TOWN.replace(from, to))).toMatch(message);
});

test("a file cut anywhere is refused as cut off", async () => {
  for (let end = 1; end < TOWN.trimEnd().length; end++) {
    expect(await refusal("town.json", TOWN.slice(0, end))).toMatch(/^town.json:\d+: the file is cut off/);
  }
});

test("readJson agrees with JSON.parse", () =>
  fc.assert(
    fc.asyncProperty(fc.json({ maxDepth: 5, stringUnit: "binary" }), async (data) => {
      expect(await readJson({ data })).toEqual(JSON.parse(data));
    }),
  ));

test("readJson names the line of a fault", async () => {
  await expect(readJson({ name: "r.json", data: '{"a": {"b": 1,\n"\\u0062": 2}}' })).rejects.toThrow(
    /^r.json:2: .*twice/,
  );
  await expect(readJson({ name: "r.json", data: "[1,\n2 3]" })).rejects.toThrow(/^r.json:2: invalid JSON/);
});

test("refuses a matrix of 0s and 1s in place of indices", async () => {
  const text = '{"candidates": ["Park", "Zoo", "Pool"],\n"voters": [[1, 0, 0], [0, 1, 1]]}';
  expect(await refusal("a.json", text)).toMatch(/^a.json:2: .*rows of 0s and 1s/);
});
