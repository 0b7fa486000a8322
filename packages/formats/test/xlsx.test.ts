import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { editSheet, read, refusal, workbook } from "./support.js";

const MATRIX = [["Town vote"], [], ["voter", "weight", "Park", "Zoo"], ["a", 0.1, 1, false], ["b", 1.125, "no", true]];
const EXPECTED = "Park|Zoo: 10×1/10 01×9/8";

test("reads numbers, truth values and text, whatever the file is called", async () => {
  const bytes = await workbook({ Votes: MATRIX });
  expect((await read("a.xlsx", bytes)).summary).toBe(EXPECTED);
  expect((await read("a.csv", gzipSync(bytes))).summary).toBe(EXPECTED);
  const stored = editSheet(bytes, (xml) => xml.replace(">0.1<", ">0.10000000000000001<"));
  expect((await read("a.xlsx", stored)).summary).toBe(EXPECTED);
});

test("reads a form export with dates", async () => {
  const day = { value: new Date(Date.UTC(2025, 2, 1)), format: "yyyy-mm-dd" };
  const bytes = await workbook({
    Form: [
      ["Sent", "Which"],
      [day, "Park;Zoo;"],
      [day, "Zoo;"],
    ],
  });
  expect((await read("a.xlsx", bytes)).summary).toBe("Park|Zoo: 11 01");
});

test("passes over a sheet of notes, but does not choose between two elections", async () => {
  expect((await read("a.xlsx", await workbook({ Notes: [["Counted twice"]], Votes: MATRIX }))).summary).toBe(EXPECTED);
  const bytes = await workbook({
    North: MATRIX,
    South: [
      ["Pool", "Zoo"],
      [1, 0],
    ],
  });
  expect(await refusal("a.xlsx", bytes)).toMatch(/"North", "South": give --sheet/);
  for (const sheet of ["south", "2"]) expect((await read("a.xlsx", bytes, { sheet })).summary).toBe("Pool|Zoo: 10");
});

test.each([
  ['<c r="C4" t="e"><v>#REF!</v></c>', /^a.xlsx:4: column "Park" holds "#REF!"/],
  ['<c r="C4"><f>1+0</f></c>', /^a.xlsx:4: .*formula saved without its value/],
])("the cell %s is not read as a blank", async (cell, message) => {
  const bytes = editSheet(await workbook({ Votes: MATRIX }), (xml) => xml.replace(/<c r="C4".*?<\/c>/, cell));
  expect(await refusal("a.xlsx", bytes)).toMatch(message);
});

test("refuses a cut workbook and other archives", async () => {
  expect(await refusal("a.xlsx", (await workbook({ Votes: MATRIX })).subarray(0, -40))).toMatch(/damaged or cut off/);
  expect(await refusal("a.zip", zipSync({ "a.pb": Uint8Array.of(1) }))).toMatch(/not an .xlsx workbook/);
});
