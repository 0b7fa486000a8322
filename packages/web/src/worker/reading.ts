import { type ReadResult, readElection, writeElection } from "@ballotline/formats";
import { describeElection } from "@ballotline/report";
import { gzipSync, strToU8 } from "fflate";
import { type Draft, MOST_CANDIDATES, MOST_VOTERS } from "../draft.js";
import { MOST_PACKED, pack } from "../link.js";
import type { Input, Summary } from "../protocol.js";

/** No larger election is tried for a link. */
const MOST_ENTRIES = 20_000;

let last: { key: string; read: ReadResult } | undefined;

/** Reads the election, unless it is the one read last. */
export async function read({ file, weights, reading }: Input): Promise<ReadResult> {
  const key = JSON.stringify([file.id, weights?.id, reading]);
  if (last?.key === key) return last.read;
  const side = weights && { weights: reading.weights ?? weights.name, weightsData: weights.data };
  last = { key, read: await readElection(file, { ...reading, ...side }) };
  return last.read;
}

export async function summarise({ election, k, notes, warnings }: ReadResult): Promise<Summary> {
  const { voterCount, candidateCount, approvalCount } = election;
  const summary: Summary = { size: describeElection(election), notes, warnings, k };
  if (voterCount + candidateCount + approvalCount > MOST_ENTRIES) return summary;
  const { text } = await writeElection(election, "json", { k: k !== undefined && k <= candidateCount ? k : undefined });
  const draft: Draft = JSON.parse(text);
  if (voterCount <= MOST_VOTERS && candidateCount <= MOST_CANDIDATES) summary.draft = draft;
  const bytes = gzipSync(strToU8(JSON.stringify(draft)), { mtime: 0, level: 9 });
  if ((4 / 3) * bytes.length <= MOST_PACKED) summary.packed = pack(bytes);
  return summary;
}
