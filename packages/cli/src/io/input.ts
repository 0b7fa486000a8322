import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { checkLimit, InputError } from "@ballotline/election";
import { type ReadingOptions, type ReadResult, readElection, type Source } from "@ballotline/formats";
import { readingOptions } from "../options.js";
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
    const stats = await stat(path);
    checkLimit("bytes", stats.size);
    return { name, data: stats.isFile() ? await readFile(path) : await readStream(createReadStream(path)) };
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

/** Reads an election with the side file that its options name. */
export async function readWithSideFile(source: Source, options: ReadingOptions): Promise<ReadResult> {
  const weightsData = typeof options.weights === "string" ? (await readSource(options.weights)).data : undefined;
  return readElection(source, { ...options, weightsData });
}

/** Reads a command's election, and says how the file was understood. */
export async function openElection(path: string, flags: ReadingOptions): Promise<ReadResult> {
  const read = await readWithSideFile(await readSource(path), readingOptions(flags));
  for (const line of read.notes) note(line);
  for (const line of read.warnings) warn(`${displayName(path)}: ${line}`);
  return read;
}
