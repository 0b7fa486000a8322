import type { AnyResult } from "@ballotline/certificates";
import { printable } from "@ballotline/election";
import { type ReadingOptions, readJson } from "@ballotline/formats";
import { spelled } from "@ballotline/report/words";
import { audit } from "../audit/demands.js";
import { readAsRecorded } from "../audit/reading.js";
import { EXIT } from "../exit.js";
import { displayName, readingOptions, readSource } from "../io/input.js";
import { candidateLists } from "../names.js";
import type { SolveFlags } from "../options.js";
import { colours, print, warn } from "../terminal/print.js";

interface Flags extends ReadingOptions, Pick<SolveFlags, "k" | "budget" | "rule" | "include" | "exclude"> {
  strict?: boolean;
  json?: boolean;
}

export async function run(file: string, resultFile: string, flags: Flags): Promise<number> {
  const { k, budget, rule, strict = false } = flags;
  const document = await readJson(await readSource(resultFile));
  const read = await readAsRecorded(await readSource(file), document, readingOptions(flags), strict);
  const { election, reading } = read;
  for (const line of read.warnings) warn(`${displayName(file)}: ${line}`);
  const demands = { k, budget, rule, strict, ...candidateLists(election, flags) };
  const verification = audit(election, document, demands, read.assumptions);
  if (!verification.ok && read.unopened.length > 0) {
    warn(`--strict opens no side file that a result names: give your own with ${read.unopened.join(" and ")}`);
  }

  const preamble = [
    `Read ${printable(displayName(file))} with ${spelled(reading) || "no reading options"}.`,
    ...read.notes.map((line) => `  ${printable(line)}`),
  ];
  const listed = (heading: string, claims: string[]): string[] =>
    claims.length > 0 ? [heading, ...claims.map((claim) => `  ${printable(claim)}`)] : [];
  if (flags.json) {
    print([[JSON.stringify({ ...verification, reading })]]);
  } else if (verification.ok) {
    const winners = (document as AnyResult).solution?.committee ?? [];
    print([
      preamble,
      listed(colours.green("Verified. The result proves:"), verification.proved),
      listed(
        "The winners, by their indices:",
        winners.map((c) => `${`${c}`.padStart(`${election.candidateCount}`.length)}  ${election.candidates[c].name}`),
      ),
      listed("Not proved:", verification.unchecked),
    ]);
  } else {
    print([preamble, [`${colours.red("Rejected")} at ${printable(`${verification.where}: ${verification.reason}`)}.`]]);
  }
  return verification.ok ? EXIT.answered : EXIT.rejected;
}
