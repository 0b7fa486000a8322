import { createReadStream, readFileSync, statSync } from "node:fs";
import { checkLimit, InputError, SIDE_FILES } from "@ballotline/election";
import {
  READING_FLAGS,
  type ReadingOptions,
  type ReadOptions,
  type ReadResult,
  readElection,
  type Source,
} from "@ballotline/formats";
import { note, warn } from "../terminal/print.js";
import { onFile } from "./system-error.js";

/** A path as messages name it. */
export function displayName(path: string): string {
  return path === "-" ? "standard input" : path;
}

let stdinTaken = false;

/** A file's bytes, or standard input's for "-". A file beyond the limit is refused unread. */
export function readSource(path: string): Promise<Source> {
  const name = displayName(path);
  return onFile(name, "read", async () => {
    if (path === "-") {
      if (stdinTaken) throw new InputError("it can serve as only one of the files");
      stdinTaken = true;
      return { name, data: await readStream(process.stdin) };
    }
    const stats = statSync(path);
    checkLimit("bytes", stats.size);
    return { name, data: stats.isFile() ? readFileSync(path) : await readStream(createReadStream(path)) };
  });
}

async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkLimit("bytes", size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The reading options among a command's flags. */
export function readingOptions(flags: ReadingOptions): ReadingOptions {
  return Object.fromEntries(
    READING_FLAGS.filter(({ key }) => flags[key] !== undefined).map(({ key }) => [key, flags[key]]),
  );
}

/** The paths that a command reads for its election. */
export function inputsOf(file: string, options: ReadingOptions): (string | undefined)[] {
  return [file, ...SIDE_FILES.map((key) => options[key])];
}

/** The options, with the content of each side file that they name and do not hold yet. */
export async function withSideFiles(options: ReadOptions): Promise<ReadOptions> {
  const loaded = { ...options };
  for (const key of SIDE_FILES) {
    const path = options[key];
    if (typeof path === "string") loaded[`${key}Data`] ??= (await readSource(path)).data;
  }
  return loaded;
}

/** Reads a command's election, and says how the file was understood. */
export async function openElection(path: string, flags: ReadingOptions): Promise<ReadResult> {
  const read = await readElection(await readSource(path), await withSideFiles(readingOptions(flags)));
  for (const line of read.notes) note(line);
  for (const line of read.warnings) warn(`${displayName(path)}: ${line}`);
  return read;
}
