import { existsSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { verify } from "@ballotline/certificates";
import { InputError, printable } from "@ballotline/election";
import { flagName, type ReadingOptions, type ReadResult, readJson } from "@ballotline/formats";
import { shellWord } from "@ballotline/report/words";
import { EXIT } from "../exit.js";
import { displayName, readSource, readWithSideFile } from "../io/input.js";
import { readingOptions } from "../options.js";
import { colours, print, warn } from "../terminal/print.js";

export async function run(
  file: string,
  resultFile: string,
  flags: ReadingOptions & { json?: boolean },
): Promise<number> {
  const document = await readJson(await readSource(resultFile));
  const { sha256, reading: recorded } = Object(Object(document).election);
  const { election, reading, notes, warnings } = await readAsRecorded(
    file,
    { ...Object(recorded) },
    readingOptions(flags),
    sha256,
  );
  for (const line of warnings) warn(`${displayName(file)}: ${line}`);
  const verification = verify(election, document);

  const how = Object.entries(reading).map(([key, value]) =>
    value === true ? flagName(key) : `${flagName(key)} ${shellWord(`${value}`)}`,
  );
  const preamble = [
    `Read ${printable(displayName(file))} with ${how.length > 0 ? how.join(" ") : "no reading options"}.`,
    ...notes.map((line) => `  ${printable(line)}`),
  ];
  const listed = (heading: string, claims: string[]): string[] =>
    claims.length > 0 ? [heading, ...claims.map((claim) => `  ${printable(claim)}`)] : [];
  if (flags.json) {
    print([[JSON.stringify({ ...verification, reading })]]);
  } else if (verification.ok) {
    print([
      preamble,
      listed(colours.green("Verified. The result proves:"), verification.proved),
      listed("Not proved:", verification.unchecked),
    ]);
  } else {
    print([preamble, [`${colours.red("Rejected")} at ${printable(`${verification.where}: ${verification.reason}`)}.`]]);
  }
  return verification.ok ? EXIT.answered : EXIT.rejected;
}

/**
 * Reads the file as the result says it was read. A copy in another format or encoding needs other options, so if
 * that does not give the result's election, the flags alone are tried.
 */
async function readAsRecorded(
  file: string,
  recorded: ReadingOptions,
  given: ReadingOptions,
  sha256: unknown,
): Promise<ReadResult> {
  const source = await readSource(file);
  const { weights } = recorded;
  // The side file may have travelled with the election.
  const beside =
    typeof weights === "string" && !existsSync(weights) ? join(dirname(file), basename(weights)) : undefined;
  if (beside && existsSync(beside)) recorded.weights = beside;
  const { format, encoding, ...portable } = recorded;
  const attempts = new Set([recorded, portable, {}].map((options) => JSON.stringify({ ...options, ...given })));

  const outcomes: (ReadResult | InputError)[] = [];
  for (const options of attempts) {
    const outcome = await readWithSideFile(source, JSON.parse(options)).catch((error) =>
      error instanceof InputError ? error : Promise.reject(error),
    );
    if (!(outcome instanceof InputError) && outcome.election.sha256 === sha256) return outcome;
    outcomes.push(outcome);
  }
  if (outcomes[0] instanceof InputError) throw outcomes[0];
  return outcomes[0];
}
