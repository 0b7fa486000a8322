/** A survey's record of one file, and its row: the part that a table has room for. */
import type { Domain, ResultDocument } from "@ballotline/certificates";
import { printable } from "@ballotline/election";
import type { ReadingOptions } from "@ballotline/formats";

/** What is asked of every file. */
export interface Questions {
  domains: Domain[];
  k?: number;
  rule?: string;
  timeLimit: number;
  reading: ReadingOptions;
}

export type SurveyRecord = { file: string; error?: string; warnings?: string[] } & Partial<ResultDocument>;

/** Cells by their headings. None spans lines. */
export type Row = Record<string, string>;

export function headings(domains: readonly Domain[]): string[] {
  return [
    "file",
    "voters",
    "total_weight",
    "candidates",
    ...domains,
    "rule",
    "k",
    "status",
    "score",
    "upper_bound",
    "committee",
    "warnings",
    "error",
  ];
}

export function rowOf({ file, error = "", warnings = [], election, domains = {}, solution }: SurveyRecord): Row {
  const cells = {
    file,
    voters: election?.voters,
    total_weight: election?.totalWeight,
    candidates: election?.candidates.length,
    ...Object.fromEntries(
      Object.entries(domains).map(([domain, { member }]) => [domain, member === null ? "open" : member ? "yes" : "no"]),
    ),
    rule: solution?.rule,
    k: solution?.k,
    status: solution?.status,
    score: solution?.score,
    upper_bound: solution?.upperBound,
    committee: solution?.committee.map((c) => election?.candidates[c].id).join(" | "),
    warnings: warnings.join("; "),
    error,
  };
  return Object.fromEntries(Object.entries(cells).map(([heading, cell]) => [heading, printable(`${cell ?? ""}`)]));
}

/** A record as a line of JSON, and as a row. */
export interface Outcome {
  json: string;
  row: Row;
}

export function outcomeOf(record: SurveyRecord): Outcome {
  return { json: JSON.stringify(record), row: rowOf(record) };
}
