/**
 * Opens the election that a result is about. The result says how its file was read, but it is not to be believed: a
 * recorded flag that changes the election is an assumption, and a recorded path may lead anywhere.
 */
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { checkLimit, InputError, SIDE_FILES } from "@ballotline/election";
import {
  assumptionsOf,
  flagName,
  type ReadingOptions,
  type ReadOptions,
  type ReadResult,
  readElection,
  type Source,
} from "@ballotline/formats";
import { spelled } from "@ballotline/report/words";
import { withSideFiles } from "../io/input.js";
import { onFile } from "../io/system-error.js";

export interface AuditedReading extends ReadResult {
  /** What the result takes for granted about the file, one sentence each. */
  assumptions: string[];
  /** The flags of the side files that the result names, and that were not opened. */
  unopened: string[];
}

type Outcome = ReadResult | InputError;

/**
 * Reads the file as the result says it was read. A copy in another format or encoding needs other options, so if that
 * does not give the result's election, fewer are tried. The options `given` are the user's own, and always hold.
 */
export async function readAsRecorded(
  source: Source,
  document: unknown,
  given: ReadingOptions,
  strict: boolean,
): Promise<AuditedReading> {
  const summary = Object(Object(document).election);
  const recorded: Record<string, unknown> = {};
  const unopened: string[] = [];
  for (const [key, value] of Object.entries(Object(summary.reading))) {
    if (key in given || key.endsWith("Data")) continue;
    if (strict && SIDE_FILES.some((side) => side === key)) unopened.push(flagName(key));
    else recorded[key] = value;
  }
  const own = await withSideFiles(given);
  const outcomes = new Map<string, Outcome>();
  const attempt = async (options: ReadingOptions): Promise<Outcome> => {
    const key = JSON.stringify(options);
    const outcome = outcomes.get(key) ?? (await readGuarded(source, options, own));
    outcomes.set(key, outcome);
    return outcome;
  };

  const { format, encoding, ...portable } = recorded;
  const { costs, ...ballotsOnly } = recorded;
  const asRecorded = await attempt(recorded);
  const wasRefused = asRecorded instanceof InputError;
  const settled = wasRefused ? waysPastDoubts(summary.candidates).map((way) => ({ ...recorded, ...way })) : [];
  for (const options of [recorded, portable, ballotsOnly, {}, ...settled]) {
    const read = await attempt(options);
    if (read instanceof InputError || read.election.sha256 !== summary.sha256) continue;
    const flags = spelled(Object.fromEntries(Object.entries(read.reading).filter(([key]) => !(key in given))));
    return { ...read, assumptions: assumptionsOf(read, await attempt({}), flags), unopened };
  }
  if (wasRefused) throw asRecorded;
  return { ...asRecorded, assumptions: [], unopened };
}

/** An earlier release may have read without a flag what is now a doubt. The hash tells whether this settles it alike. */
function waysPastDoubts(candidates: unknown): ReadingOptions[] {
  const names = Array.isArray(candidates) ? candidates.map((candidate) => `${Object(candidate).name}`) : [];
  return [{ shape: "matrix" }, { shape: "matrix", layout: "none" }, { candidates: names.join("|") }];
}

/** Reads with the side files that the result names. Whatever is wrong with one, its text stays out of the message. */
async function readGuarded(source: Source, recorded: ReadingOptions, own: ReadOptions): Promise<Outcome> {
  const options: ReadOptions = { ...recorded, ...own };
  const opened: string[] = [];
  try {
    for (const key of SIDE_FILES) {
      const named = recorded[key];
      if (typeof named !== "string") continue;
      const { path, data } = await openSideFile(named, source.name ?? "");
      options[key] = path;
      options[`${key}Data`] = data;
      opened.push(path);
    }
    return await readElection(source, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.file === undefined || !opened.includes(error.file)) return error;
    const reason =
      "the result names this side file, but it does not fit the election: give it with its flag to see why";
    return new InputError(reason, { file: error.file });
  }
}

/** The file may have travelled with the election. One of no size may be the system's, and never end. */
function openSideFile(named: string, electionPath: string): Promise<{ path: string; data: Uint8Array }> {
  return onFile(named, "read", () => {
    const beside = join(dirname(electionPath), basename(named.replaceAll("\\", "/")));
    const path = [named, beside].find((place) => !place.includes("\0") && statSync(place, { throwIfNoEntry: false }));
    if (path === undefined) throw new InputError("the result names this side file, but there is no such file");
    const stats = statSync(path);
    if (!stats.isFile() || stats.size === 0)
      throw new InputError("the result names this side file, but it is empty or no regular file");
    checkLimit("bytes", stats.size);
    return { path, data: readFileSync(path) };
  });
}
