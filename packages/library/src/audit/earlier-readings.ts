/** An earlier release may have read a table otherwise, or without a flag that is needed now. Its results still verify. */
import { InputError } from "@ballotline/election";
import type { ReadingOptions, ReadResult } from "@ballotline/formats";

/**
 * The options that may give a result's election, in the order to try them. The hash tells which does. `summary` is the
 * result's unchecked account of the election, and `today` what its recorded options give now.
 */
export function earlierReadings(
  summary: { candidates?: unknown; voters?: unknown },
  today: ReadResult | InputError,
): ReadingOptions[] {
  const listed = Array.isArray(summary.candidates) ? summary.candidates : [];
  const names: string[] = listed.map((candidate) => Object(candidate).name).filter((name) => typeof name === "string");
  // Each try reads the whole file, so none is made where only the ballots differ: no reading explains that.
  if (!(today instanceof InputError) && hasSameOutline(names, summary.voters, today)) return [];

  const candidates = names.join("|");
  return [
    { format: "csv" },
    { shape: "matrix" },
    { shape: "matrix", layout: "none" },
    { candidates },
    { shape: "list" },
    { shape: "pairs" },
    { layout: "none" },
    { candidateColumns: names.join(",") },
    { separator: "none" },
    { separator: "none", shape: "list" },
    { idColumn: "1" },
    { header: "yes" },
    { header: "no" },
    { header: "no", candidates },
    ...["none", ",", ";", "tab"].flatMap((separator): ReadingOptions[] => [
      { separator, candidates },
      { separator, header: "no", candidates },
    ]),
  ];
}

function hasSameOutline(names: string[], voters: unknown, { election }: ReadResult): boolean {
  const { candidates, voterCount } = election;
  return (
    voters === voterCount && names.length === candidates.length && candidates.every(({ name }, c) => name === names[c])
  );
}
