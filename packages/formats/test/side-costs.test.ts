import { formatExact } from "@ballotline/election";
import { type ReadOptions, readElection } from "@ballotline/formats";
import { expect, test } from "vitest";
import { fixture, workbook } from "./support.js";

const VOTES = { name: "votes.csv", data: "Town park,Zoo,Project\n1,0,1\n" };

async function costsIn(
  costsData: string | Uint8Array,
  options: ReadOptions = {},
  source: { name: string; data: string } = VOTES,
) {
  const data = typeof costsData === "string" ? costsData.replaceAll(" / ", "\n") : costsData;
  const result = await readElection(source, { costs: "costs.csv", costsData: data, ...options });
  const costs = result.election.candidates.map((_, c) => result.election.cost(c));
  return { ...result, costs: costs.map((cost) => (cost ? formatExact(cost) : "?")).join(" ") };
}

// biome-ignore format: one case a line
test.each<[string, string, ReadOptions?]>([
  ["Town park,1200 / Zoo,0.1 / Project,0", "1200 1/10 0"],
  ["Project,Cost / zoo,5 / TOWN PARK,7", "7 5 ?"],
  ["Prices for 2025 /  / Nr;Name;Stimmen;Kosten / 1;Town park;40;1.200,50 € / 2;Zoo;7;3.000 € / ;Summe;47;4.200,50 €", "2401/2 3000 ?"],
  ['name,cost / Town park,"$1,200" / Zoo,"$12,000"', "1200 12000 ?"],
  ["Town park\t1 200 zł / Zoo\t1 000 000 zł", "1200 1000000 ?"],
  ["Town park;CHF 1'200.- / Zoo;CHF 80.-", "1200 80 ?"],
  ["Town park;1.200,- / Zoo;80,-", "1200 80 ?"],
  ["Town park: 1200 / Zoo: EUR 5", "1200 5 ?"],
  ["Town park 1200 / Zoo 5", "1200 5 ?"],
  ["1200|Town park|east / 5|Zoo|west", "1200 5 ?"],
  ["1,Town park,1200 / 2,Zoo,5", "1200 5 ?"],
  ["Town park,1200 / Zoo,", "1200 ? ?"],
  ["Town park;1.200 / Zoo;5", "1200 5 ?", { decimal: "comma" }],
  ["Town park,12345678901234567890.01", "1234567890123456789001/100 ? ?"],
])("reads the costs %j", async (text, expected, options) => {
  expect((await costsIn(text, options)).costs).toBe(expected);
});

test.each([
  ["Town park;1.200 / Zoo;5", /:1: .*--decimal/],
  ["Town park,1,200 / Zoo,5", /may both hold the costs/],
  ["name,cost / Town park,1,200", /:2: .*more cells/],
  ["name,votes,cost / Town park,4,12k / Zoo,3,5", /:2: .*not a number/],
  ["Town park,-5", /negative/],
  ["Town park,5 / Zoo,6 / Town park,7", /:3: .*another cost/],
  ["Town park,$5 / Zoo,€6", /several currencies/],
  ["Pool,5", /no row/],
  ["", /no row/],
])("refuses the costs %j, in the side file's name", async (text, message) => {
  await expect(costsIn(text)).rejects.toMatchObject({ file: "costs.csv", message: expect.stringMatching(message) });
});

test("reads a workbook, whose numbers are never ambiguous", async () => {
  expect((await costsIn(await workbook({ Notes: [["Draft"]], Costs: [["Zoo", 1.125]] }))).costs).toBe("? 9/8 ?");
});

test("reads ids, and keeps the hash and the other details", async () => {
  const source = { name: "town.pb", data: fixture("town.pb") };
  const { election } = await readElection(source);
  const given = await costsIn(`id,cost / ${election.candidates[1].id},77`, {}, source);
  expect(given.costs).toBe("? 77 ? ?");
  expect(given.election.sha256).toBe(election.sha256);
  expect(given.election.details).toEqual({ ...election.details, costs: [undefined, "77", undefined, undefined] });
  expect(given.reading).toEqual({ costs: "costs.csv" });
});

test("tells of a row that names no candidate without quoting it", async () => {
  const { notes, warnings } = await costsIn("Zoo,5 / secret,6");
  expect(warnings.join()).toMatch(/1 row of the costs left out.*line 2/);
  expect([...notes, ...warnings].join()).not.toContain("secret");
});
