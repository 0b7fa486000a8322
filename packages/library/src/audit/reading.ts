/**
 * Opens the election that a result is about. The result says how its file was read, but it is not to be believed: a
 * recorded option that changes anything is an assumption, and a recorded path may lead anywhere.
 */
import { grouped, InputError, SIDE_FILES } from "@ballotline/election";
import {
  isObject,
  type ReadingOptions,
  type ReadOptions,
  type ReadResult,
  readElection,
  type Source,
} from "@ballotline/formats";
import { spelled } from "@ballotline/report/words";
import { assumptionsOf } from "./assumptions.js";
import { earlierReadings } from "./earlier-readings.js";

/** The characters of an option that comes from a result. Readers split such texts, and that takes many times their size. */
const LONGEST_OPTION = 2 ** 24;

type SideFileKey = (typeof SIDE_FILES)[number];

/** Opens a side file that a result names, or throws an `InputError`. The path is untrusted. */
export type SideFileOpener = (key: SideFileKey, path: string) => Promise<Source> | Source;

export interface ReadingSettings {
  /** The user's own reading options, with the content of their side files. They always hold. */
  reading?: ReadOptions;
  /**
   * The options with which the user is looking at the file, as in the explorer. The result's may take their place,
   * and what that changes is an assumption. By default there are none.
   */
  shown?: ReadingOptions;
  /** Without it, no side file that the result names is opened. */
  openSideFile?: SideFileOpener;
  /** Nothing may be unproved or assumed, and so no side file that the result names is opened. */
  strict?: boolean;
}

export interface AuditedReading extends ReadResult {
  /** What the result takes for granted about the file, one sentence each. */
  assumptions: string[];
  /** The side files that the result names, and that were not opened. */
  unopened: { key: SideFileKey; path: string }[];
}

type ReadOrRefusal = ReadResult | InputError;
type ReadAttempt = (options: ReadingOptions) => Promise<ReadOrRefusal>;

/**
 * Reads the file as the result says it was read. A copy in another format or encoding needs other options, so if that
 * does not give the result's election, fewer are tried. An election that has been read already is taken as it is.
 */
export async function readAsRecorded(
  file: Source | ReadResult,
  document: unknown,
  settings: ReadingSettings = {},
): Promise<AuditedReading> {
  if ("election" in file) return { ...file, assumptions: [], unopened: [] };
  const { reading: own = {}, shown = {}, openSideFile, strict } = settings;
  const isOwn = (key: string): boolean => own[key as keyof ReadOptions] !== undefined;
  const summary = Object(Object(document).election);
  // A text or a list has an entry for each of its items, which can be millions. The schema will reject it.
  const entries = Object.entries(isObject(summary.reading) ? summary.reading : {});
  const recorded: ReadingOptions = Object.fromEntries(entries.filter(([key]) => !isOwn(key) && !key.endsWith("Data")));
  const unopened: AuditedReading["unopened"] = [];
  for (const key of SIDE_FILES) {
    const path = recorded[key];
    if (typeof path !== "string" || (openSideFile && !strict)) continue;
    unopened.push({ key, path });
    delete recorded[key];
  }

  const attempt: ReadAttempt = (options) => readGuarded(file, options, settings);
  const asRecorded = await attempt(recorded);
  const read = hasHash(asRecorded, summary.sha256)
    ? asRecorded
    : ((await findCopy(recorded, shown, attempt, summary.sha256)) ??
      (await findEarlier(recorded, earlierReadings(summary, asRecorded), attempt, summary.sha256)));
  if (!read) {
    if (asRecorded instanceof InputError) throw asRecorded;
    return { ...asRecorded, assumptions: [], unopened };
  }
  const plain = JSON.stringify(recorded) === JSON.stringify(shown) ? asRecorded : await attempt(shown);
  const flags = spelled(Object.fromEntries(Object.entries(read.reading).filter(([key]) => !isOwn(key))));
  return { ...read, assumptions: assumptionsOf(read, plain, flags || "no reading options"), unopened };
}

/** Tries what a copy of the file may need: fewer of the recorded options, those that the user sees, or none. */
async function findCopy(
  recorded: ReadingOptions,
  shown: ReadingOptions,
  attempt: ReadAttempt,
  sha256: unknown,
): Promise<ReadResult | undefined> {
  const { format, encoding, ...portable } = recorded;
  const { costs, ...ballotsOnly } = recorded;
  const distinct = new Map([portable, ballotsOnly, shown, {}].map((options) => [JSON.stringify(options), options]));
  distinct.delete(JSON.stringify(recorded));
  for (const options of distinct.values()) {
    const read = await attempt(options);
    if (hasHash(read, sha256)) return read;
  }
  return undefined;
}

/** Tries the ways in which an earlier release may have read a table, each on top of the recorded options. */
async function findEarlier(
  recorded: ReadingOptions,
  ways: ReadingOptions[],
  attempt: ReadAttempt,
  sha256: unknown,
): Promise<ReadResult | undefined> {
  for (const way of ways) {
    const read = await attempt({ ...recorded, ...way });
    if (read instanceof InputError) continue;
    if (read.election.sha256 === sha256) return read;
    const isNoTable = way.shape !== undefined && read.reading.shape === undefined;
    if (isNoTable) break;
  }
  return undefined;
}

function hasHash(read: ReadOrRefusal, sha256: unknown): read is ReadResult {
  return !(read instanceof InputError) && read.election.sha256 === sha256;
}

/** Reads with the side files that the options name. Whatever is wrong with one, its text stays out of the message. */
async function readGuarded(file: Source, named: ReadingOptions, settings: ReadingSettings): Promise<ReadOrRefusal> {
  if (Object.values(named).some((value) => typeof value === "string" && value.length > LONGEST_OPTION)) {
    return new InputError(`a reading option of the result has over ${grouped(LONGEST_OPTION)} characters`);
  }
  const own = Object.entries(settings.reading ?? {}).filter(([, value]) => value !== undefined);
  const options: ReadOptions = { ...named, ...Object.fromEntries(own) };
  const opened: string[] = [];
  try {
    for (const key of SIDE_FILES) {
      const path = named[key];
      if (typeof path !== "string" || settings.reading?.[key] !== undefined) continue;
      const side = await settings.openSideFile?.(key, path);
      options[key] = side?.name ?? path;
      options[`${key}Data`] = side?.data;
      opened.push(options[key]);
    }
    return await readElection(file, options);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (error.file === undefined || !opened.includes(error.file)) return error;
    const reason =
      "the result names this side file, but it does not fit the election: give it with its flag to see why";
    return new InputError(reason, { file: error.file });
  }
}
