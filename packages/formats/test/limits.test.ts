import { randomBytes } from "node:crypto";
import { gzipSync } from "node:zlib";
import { LIMITS } from "@ballotline/election";
import { readJson } from "@ballotline/formats";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { editSheet, read, refusal, workbook } from "./support.js";

const DIGITS = "9".repeat(1_000_000);
const json = (weight: string) => `{"candidates": ["Park"], "voters": [{"approves": [0], "weight": ${weight}}]}`;

test.each([
  ["a.yaml", "num_cand: 1e12\nprofile: [[0]]\n", /:1: too many candidates/],
  ["a.yaml", "profile: [[999999999999]]\n", /:1: too many candidates/],
  ["a.yaml", `num_cand: 1\nprofile: ${"[".repeat(100_000)}`, /:2: .*nesting/],
  ["a.yaml", `num_cand: 1\nprofile: [&a [${"0,".repeat(100_000)}0]${", *a".repeat(2000)}]\n`, /too many approvals/],
  ["a.cat", "# NUMBER ALTERNATIVES: 1000000000000\n1: 1\n", /:1: too many candidates/],
  ["a.cat", `# NUMBER ALTERNATIVES: 1\n${DIGITS}: 1\n`, /:2: .*digits/],
  ["a.soc", "1000000000000\n1,Park\n", /:1: too many candidates/],
  ["a.json", "[".repeat(100_000), /:1: the nesting is too deep/],
  ["a.json", json(DIGITS), /:1: .*digits/],
  ["a.json", json("1e999999999"), /:1: .*digits/],
  ["a.csv", `Park,weight\n1,${DIGITS}\n`, /:2: .*digits/],
  ["a.csv", ",".repeat(3_000_000), /:1: too many candidates/],
])("refuses a %s beyond the limits (%#)", async (name, text, message) => {
  const refused = await refusal(name, text);
  expect(refused).toMatch(message);
  expect(refused.length).toBeLessThan(300);
});

test("a cost is never parsed, and aliases outside the profile are never expanded", async () => {
  const pb = `PROJECTS\nproject_id;cost\nA;${DIGITS}\nVOTES\nvoter_id;vote\n1;A\n`;
  expect((await read("a.pb", pb)).summary).toBe("A: 1");
  const levels = Array.from({ length: 40 }, (_, i) => `- &l${i + 1} [*l${i}, *l${i}]`);
  const yaml = `compute:\n- &l0 x\n${levels.join("\n")}\nnum_cand: 1\nprofile: [[0]]\n`;
  expect((await read("a.yaml", yaml)).summary).toBe("0: 1");
});

test("nesting is allowed up to its limit", async () => {
  const nested = (depth: number) => ({ data: "[".repeat(depth) + "]".repeat(depth) });
  await readJson(nested(LIMITS.nesting));
  await expect(readJson(nested(LIMITS.nesting + 1))).rejects.toThrow(/nesting/);
});

test("refuses a gzip bomb", async () => {
  const bomb = Buffer.concat(Array(1000).fill(gzipSync(Buffer.alloc(10_000_000, "1"))));
  expect(await refusal("a.csv.gz", bomb)).toMatch(/too many bytes after decompression/);
});

test("refuses workbooks that unpack or spread beyond the limits", async () => {
  const bytes = await workbook({ Votes: [["Park"], [1]] });
  const far = editSheet(bytes, (xml) => xml.replace('r="A2"', 'r="XFD1048576"'));
  expect(await refusal("a.xlsx", far)).toMatch(/too many cells/);
  // Deflate expands a thousandfold at most, so the entry must be large enough for the size that it declares.
  const huge = Buffer.from(zipSync({ "xl/workbook.xml": randomBytes(LIMITS.bytes / 500) }));
  const UNPACKED_SIZE = 24;
  huge.writeUInt32LE(LIMITS.bytes + 1, huge.lastIndexOf("PK\x01\x02") + UNPACKED_SIZE);
  expect(await refusal("a.xlsx", huge)).toMatch(/too many bytes after decompression/);
});
