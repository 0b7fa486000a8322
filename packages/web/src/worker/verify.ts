/**
 * Checks a saved result. It says how its file was read, but it is not to be believed: where that reading gives another
 * election than the page's own settings do, it is an assumption.
 */
import { type AnyResult, verify } from "@ballotline/certificates";
import { InputError, SIDE_FILES } from "@ballotline/election";
import { assumptionsOf, type ReadingOptions, type ReadResult, readJson } from "@ballotline/formats";
import { renderFindings } from "@ballotline/report";
import { baseName, spelled } from "@ballotline/report/words";
import type { Answers, Input, Requests } from "../protocol.js";
import { figureOptions } from "./jobs.js";
import { orRefusal, read } from "./reading.js";

/** A copy of the file in another format or encoding needs other options, so the recorded ones are only tried first. */
async function readAsRecorded(input: Input, recorded: ReadingOptions, hash: unknown): Promise<ReadResult> {
  const { format, encoding, ...portable } = recorded;
  const named = { ...input, weights: recorded.weights === undefined ? undefined : input.weights };
  const asRecorded = { ...named, reading: recorded };
  for (const attempt of [asRecorded, { ...named, reading: portable }, input, { ...named, reading: {} }]) {
    const outcome = await orRefusal(() => read(attempt));
    if (!(outcome instanceof InputError) && outcome.election.sha256 === hash) return outcome;
  }
  return read(asRecorded);
}

export async function verifyJob({ input, result }: Requests["verify"]): Promise<Answers["verify"]> {
  const document = await readJson(result);
  const summary = Object(Object(document).election);
  const recorded: ReadingOptions = { ...Object(summary.reading) };
  const missing = SIDE_FILES.filter((side) => typeof recorded[side] === "string" && !input[side]);
  const named: Answers["verify"]["missing"] = missing.map((side) => [side, baseName(recorded[side] as string)]);
  const own = await orRefusal(() => read(input));
  const content = await readAsRecorded(input, recorded, summary.sha256);

  const { election } = content;
  const verification = verify(election, document);
  if (!verification.ok) return { verification, missing: named };
  const { weights, costs, ...flags } = content.reading;
  const assumptions = assumptionsOf(content, own, spelled(flags) || "no reading options");
  const checked = document as AnyResult;
  return {
    verification: { ...verification, unchecked: [...assumptions, ...verification.unchecked] },
    missing: [],
    html: renderFindings(election, checked, { ...figureOptions(election, checked), electionPath: input.file.name }),
  };
}
