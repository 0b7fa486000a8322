import { gzipSync } from "node:zlib";
import { InputError } from "@ballotline/election";
import { READING_FLAGS, type ReadOptions, readElection } from "@ballotline/formats";
import fc from "fast-check";
import { expect, test } from "vitest";
import { editSheet, FIXTURES, fixture, workbook } from "./support.js";

const RUNS = Number(process.env.RUNS ?? 400);
const PIECES = [
  ..."\n\t ,;:\"'{}[]#-*&!|\\01x\0é",
  "",
  "\n\n",
  "1e999",
  "-1",
  "null",
  "VOTES",
  "__proto__",
  "Total",
  "9".repeat(30),
];

const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 1, 2, 9, 40, 9999), fc.constantFrom(...PIECES)), {
  minLength: 1,
  maxLength: 4,
});

const mutate = (text: string, changes: [number, number, string][]) =>
  changes.reduce((now, [place, removed, piece]) => {
    const at = place % (now.length + 1);
    return now.slice(0, at) + piece + now.slice(at + removed);
  }, text);

const VALUES = {
  number: [1, 2, 3],
  boolean: [true],
  string: ["1", "2", "none", ",", ";", "space", "Park|Pool", "voter", "]"],
};
const options = fc
  .array(
    fc
      .constantFrom(...READING_FLAGS)
      .chain(({ key, type, choices }) =>
        fc.tuple(fc.constant(key), fc.constantFrom<unknown>(...(choices ?? VALUES[type]))),
      ),
    { maxLength: 2 },
  )
  .map((entries): ReadOptions => Object.fromEntries(entries));

async function answersOrRefuses(name: string, data: string | Uint8Array, given: ReadOptions = {}) {
  const said = await readElection({ name, data }, given).then(
    ({ election, notes, warnings }) => [election.sha256, ...notes, ...warnings],
    (error) => {
      if (!(error instanceof InputError)) throw error;
      return [error.message];
    },
  );
  expect(said.join()).not.toMatch(/\p{Cc}|undefined|NaN/u);
}

test.each(FIXTURES)("a changed %s is read or refused", (name) =>
  fc.assert(
    fc.asyncProperty(edits, options, (changes, given) => answersOrRefuses(name, mutate(fixture(name), changes), given)),
    { numRuns: RUNS },
  ),
);

test("any small table is read or refused", () => {
  const cell = fc.constantFrom("", "", "0", "1", "1", "2", "x", "a", "b", "a;b", "id", "weight", "candidate", "Total");
  const table = fc.array(fc.array(cell, { maxLength: 4 }), { maxLength: 5 }).map((rows) => rows.join("\n"));
  return fc.assert(
    fc.asyncProperty(table, options, (text, given) => answersOrRefuses("a.csv", text, given)),
    { numRuns: 5 * RUNS },
  );
});

test("changed side weights are read or refused", () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom("3\n1.5\n2\n", `{1,2}: ${"7, ".repeat(12)}7\n3: 1, 2, 3\n{}: 4, 5\n`),
      edits,
      (text, changes) => answersOrRefuses("town.cat", fixture("town.cat"), { weightsData: mutate(text, changes) }),
    ),
    { numRuns: RUNS },
  ));

test("changed archives are read or refused", async () => {
  const sheet = await workbook({
    Votes: [
      ["voter", "Park", "Zoo"],
      ["a", 1, 0],
      ["b", true, "x"],
    ],
  });
  await fc.assert(
    fc.asyncProperty(fc.constantFrom(sheet, gzipSync(fixture("town.pb"))), fc.nat(), fc.nat(255), (bytes, at, byte) =>
      answersOrRefuses("a", Uint8Array.from(bytes).with(at % bytes.length, byte)),
    ),
    { numRuns: RUNS / 2 },
  );
  await fc.assert(
    fc.asyncProperty(edits, (changes) =>
      answersOrRefuses(
        "a.xlsx",
        editSheet(sheet, (xml) => mutate(xml, changes)),
      ),
    ),
    { numRuns: RUNS / 2 },
  );
});
