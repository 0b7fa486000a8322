import { readFileSync } from "node:fs";
import { type Election, formatExact, InputError } from "@ballotline/election";
import { type ReadOptions, readElection } from "@ballotline/formats";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { expect } from "vitest";

export const fixture = (name: string) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), "utf8");

/** An election in a line: "Park|Pool: 10 01×3/2" has a row of marks for each voter, with any weight after it. */
export function summary(election: Election): string {
  const rows = Array.from({ length: election.voterCount }, (_, v) => {
    const weight = formatExact(election.weight(v));
    const marks = election.candidates.map((_, c) => Number(election.approves(v, c))).join("");
    return weight === "1" ? marks : `${marks}×${weight}`;
  });
  return `${election.candidates.map(({ name }) => name).join("|")}: ${rows.join(" ")}`;
}

/** Reads a file, and checks that its recorded options read it alike. */
export async function read(name: string | undefined, data: string | Uint8Array, options: ReadOptions = {}) {
  const result = await readElection({ name, data }, options);
  const recorded = JSON.parse(JSON.stringify(result.reading));
  expect(result.reading).toStrictEqual(recorded);
  const again = await readElection({ name, data }, { ...recorded, weightsData: options.weightsData });
  expect(again.election.sha256).toBe(result.election.sha256);
  return { ...result, summary: summary(result.election), said: [...result.notes, ...result.warnings].join("\n") };
}

/** The one-line message with which a file is refused. */
export async function refusal(name: string | undefined, data: string | Uint8Array, options: ReadOptions = {}) {
  const outcome = await readElection({ name, data }, options).then(
    ({ election }) => `read as ${summary(election)}`,
    (error) => error,
  );
  expect(outcome).toBeInstanceOf(InputError);
  expect(outcome.message).not.toMatch(/\p{Cc}/u);
  return outcome.message as string;
}

export const FIXTURES = ["town.pb", "town.cat", "town.abc.yaml", "town.json", "matrix.csv", "pairs.csv", "form.csv"];

/** An .xlsx file with the given sheets. */
export async function workbook(sheets: Record<string, unknown[][]>): Promise<Uint8Array> {
  const { default: writeWorkbook } = await import("write-excel-file/node");
  const data = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows, dateFormat: "yyyy-mm-dd hh:mm" }));
  return writeWorkbook(data as never).toBuffer();
}

/** A workbook with the XML of its first sheet changed. */
export function editSheet(bytes: Uint8Array, edit: (xml: string) => string): Uint8Array {
  const parts = unzipSync(bytes);
  const name = "xl/worksheets/sheet1.xml";
  return zipSync({ ...parts, [name]: strToU8(edit(strFromU8(parts[name]))) });
}
