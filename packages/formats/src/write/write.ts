import { checkCommitteeSize, type Election, InputError, quote, requireElection } from "@ballotline/election";
import { cleanName } from "../context.js";
import { writeAbc } from "./abc.js";
import { writeCat } from "./cat.js";
import { writeMatrix } from "./csv.js";
import { writeGraphml } from "./graphml.js";
import { writeJson } from "./json.js";
import { Output } from "./output.js";

export const OUTPUT_FORMATS = ["json", "cat", "abc", "csv", "graphml"] as const;
export type OutputFormat = (typeof OUTPUT_FORMATS)[number];

export interface WriteOptions {
  /** The committee size to state in the file. */
  k?: number;
}

export interface WriteResult {
  text: string;
  /** One line each: what the format could not hold. */
  warnings: string[];
}

const WRITERS = { json: writeJson, cat: writeCat, abc: writeAbc, csv: writeMatrix, graphml: writeGraphml };

/** An election as a file's text. What the format cannot hold is refused with an `InputError`, or warned about. */
export async function writeElection(
  election: Election,
  format: OutputFormat,
  { k }: WriteOptions = {},
): Promise<WriteResult> {
  requireElection("writeElection", election);
  if (!OUTPUT_FORMATS.includes(format)) {
    throw new InputError(`writeElection: unknown format ${quote(format)}: use ${OUTPUT_FORMATS.join(", ")}`);
  }
  if (election.candidateCount === 0) throw new InputError("writeElection: the election has no candidates");
  if (k !== undefined) checkCommitteeSize(election, k);
  const out = new Output();
  const untidy = election.candidates.find(({ name }) => name !== cleanName(name));
  if (untidy && format !== "abc" && format !== "graphml") {
    out.warnings.push(
      `names such as ${quote(untidy.name)} are trimmed and normalised when read, which changes the hash`,
    );
  }
  await WRITERS[format](election, k, out);
  return { text: out.text, warnings: out.warnings };
}
