import { describe, expect, test } from "vitest";
import { fixture, read, refusal } from "./support.js";

const TOWN = fixture("town.cat");
const NAMES = "Park|Bibliothèque|Pool: phase 2|Café";

const orders = (type: string, body: string) => `# DATA TYPE: ${type}\n# NUMBER ALTERNATIVES: 3\n${body}\n`;

test("the first category is approved, or the first few", async () => {
  const { summary, said } = await read("town.cat", TOWN);
  expect(summary).toBe(`${NAMES}: 1100×13 0010×3 0000×2`);
  expect(said).toBe('the first category is approved: "Yes" (--top N takes the first N)');
  expect((await read("town.cat", TOWN, { top: 2 })).summary).toBe(`${NAMES}: 1110×13 0010×3 1001×2`);
});

test.each([
  ["soc", "2: 3,1,2\n1: 2,1,3", "001×2 010", "101×2 110"],
  ["soi", "2: 3\n1: 2, 1", "001×2 010", "001×2 110"],
  ["toc", "2: {1,3},2\n1: 2,{1,3}", "101×2 010", "111×2 111"],
  ["toi", "2: {1,3}\n1: 2,3", "101×2 010", "101×2 011"],
])("%s approves the first rank, or the first few", async (type, body, first, firstTwo) => {
  expect((await read(`a.${type}`, orders(type, body))).summary).toBe(`1|2|3: ${first}`);
  expect((await read(undefined, orders(type, body), { top: 2 })).summary).toBe(`1|2|3: ${firstTwo}`);
});

test.each(["old.toi", undefined])("reads the old form from %s", async (name) => {
  const text = "3\n1,Park \n2,Zoo, north \n3,Pool \n7,7,2\n5,{1,3},2\n2,2\n";
  expect((await read(name, text)).summary).toBe("Park|Zoo, north|Pool: 101×5 010×2");
  expect(await refusal(name, text.replace("2,2\n", ""))).toMatch(/cut off/);
});

test("a file cut anywhere is refused", async () => {
  for (let end = 0; end < TOWN.trimEnd().length; end++) await refusal("town.cat", TOWN.slice(0, end));
});

test.each([
  ["VOTERS: 18", "VOTERS: 19", /19 voters, but the file holds 18/],
  ["PREFERENCES: 3", "PREFERENCES: 4", /4 ballot lines/],
  ["ALTERNATIVES: 4", "ALTERNATIVES: 3", /3 alternatives, but names 4/],
])("one wrong count is a warning: %s to %s", async (from, to, warning) => {
  expect((await read("town.cat", TOWN.replace(from, to))).warnings).toEqual([expect.stringMatching(warning)]);
});

test.each([
  ["3: 3,", "3: 5,", /^town.cat:15: unknown alternative 5/],
  ["3: 3,", "-3: 3,", /:15: expected a ballot/],
  ["{1,2},3", "{1 2},3", /:14: unexpected/],
  ["{1,2},3", "{1,{2}},3", /:14: unexpected/],
  ["TYPE: cat", "TYPE: wmd", /holds no ballots/],
])("refuses %s changed to %s", async (from, to, message) => {
  expect(await refusal("town.cat", TOWN.replace(from, to))).toMatch(message);
});

describe("weights from a side file", () => {
  const CAT = orders("cat", "2: {1, 3}\n1: 2");
  const side = (weightsData: string) => ({ weights: "stakes.dat", weightsData });

  test.each([
    [
      "PrefLib's .dat, in any order",
      "# DATA TYPE: dat\n2: 7\n{3, 1}: 1000000000000000000, 1\n",
      "1000000000000000001",
      "7",
    ],
    ["one for each line", "weight\n0.5\n3\n", "1/2", "3"],
    ["one for each person", "4\n5\n6\n", "9", "6"],
    ["all on one line", "[4, 5, 6]", "9", "6"],
  ])("%s", async (_what, text, first, second) => {
    const { summary, reading } = await read("a.cat", CAT, side(text));
    expect([summary, reading]).toEqual([`1|2|3: 101×${first} 010×${second}`, { weights: "stakes.dat" }]);
  });

  test.each([
    ["{1, 3}: 5, 6\n", /^stakes.dat:1: too few weights for the ballot "\{2\}"/],
    ["{1, 3}: 5\n2: 7\n", /^stakes.dat:1: too few/],
    ["{1, 3}: 5, 6\n2: 7\n3: 1\n", /^stakes.dat:3: the ballot "\{3\}" has 1 weight for 0 voters/],
    ["1\n2\n3\n4\n", /4 weights for 2 ballots that stand for 3 people/],
    ["1\n-2\n", /^stakes.dat:2: .*negative/],
    ["1\n2,5\n", /^stakes.dat:2: "2,5" is not a number/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal("a.cat", CAT, side(text))).toMatch(message);
  });

  test("a recorded side file cannot be left out", async () => {
    expect(await refusal("a.cat", CAT, { weights: "stakes.dat" })).toMatch(/^stakes.dat: .*not given/);
  });
});

test("takes the election's title from the header", async () => {
  expect((await read("a.cat", `# TITLE: Town vote\n${fixture("town.cat")}`)).election.title).toBe("Town vote");
});
