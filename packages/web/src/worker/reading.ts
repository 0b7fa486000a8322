/** Reading the page's files, and what the page is told of them. */
import { formatExact, InputError, SIDE_FILES } from "@ballotline/election";
import {
  type Inspection,
  inspectElection,
  type ReadOptions,
  type ReadResult,
  readElection,
  writeElection,
} from "@ballotline/formats";
import { clean, describeElection, naming } from "@ballotline/report/words";
import { gzipSync, strToU8 } from "fflate";
import { type Draft, MOST_CANDIDATES, MOST_VOTERS } from "../draft.js";
import { MOST_PACKED, pack } from "../link.js";
import type { Input, Summary } from "../protocol.js";

/** No larger election is tried for a link. */
const MOST_ENTRIES = 20_000;

let last: { key: string; read: ReadResult } | undefined;

function optionsOf(input: Input): ReadOptions {
  const options: ReadOptions = { ...input.reading };
  for (const side of SIDE_FILES) {
    options[side] = input[side]?.name;
    options[`${side}Data`] = input[side]?.data;
  }
  return options;
}

/** Reads the election, unless it is the one read last. */
export async function read(input: Input): Promise<ReadResult> {
  const key = JSON.stringify([input.file.id, input.weights?.id, input.costs?.id, input.reading]);
  if (last?.key !== key) last = { key, read: await readElection(input.file, optionsOf(input)) };
  return last.read;
}

export function inspect(input: Input): Promise<Inspection> {
  return inspectElection(input.file, optionsOf(input));
}

/** A file's fault, as a value. */
export async function orRefusal<T>(work: () => T | Promise<T>): Promise<T | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export async function summarise({ election, k, warnings }: ReadResult): Promise<Summary> {
  const { voterCount, candidateCount, approvalCount } = election;
  const budget = await orRefusal(() => election.budget && formatExact(election.budget));
  const { label } = naming(election);
  const summary: Summary = {
    title: clean(election.title ?? "").trim() || undefined,
    size: describeElection(election),
    names: election.candidates.map((_, c) => label(c, 100)),
    warnings: budget instanceof InputError ? [...warnings, budget.message] : warnings,
    k,
    budget: budget instanceof InputError ? undefined : budget,
    // Where only some are known, the question's error names one that is missing.
    hasCosts: election.details.costs !== undefined,
  };
  if (voterCount + candidateCount + approvalCount > MOST_ENTRIES) return summary;
  const { text } = await writeElection(election, "json", { k: k !== undefined && k <= candidateCount ? k : undefined });
  const draft: Draft = JSON.parse(text);
  if (voterCount <= MOST_VOTERS && candidateCount <= MOST_CANDIDATES) summary.draft = draft;
  const bytes = gzipSync(strToU8(JSON.stringify(draft)), { mtime: 0, level: 9 });
  if ((4 / 3) * bytes.length <= MOST_PACKED) summary.packed = pack(bytes);
  return summary;
}
