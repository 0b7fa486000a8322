import { InputError } from "@ballotline/election";
import { inspectElection, type ReadingOptions } from "@ballotline/formats";
import { EXIT } from "../exit.js";
import { displayName, readSource } from "../io/input.js";
import { save } from "../io/output.js";
import { readingOptions } from "../options.js";
import { inspectionLines } from "../terminal/inspect.js";
import { note, print, warn } from "../terminal/print.js";

interface Flags extends ReadingOptions {
  json?: boolean;
}

export async function run(file: string, flags: Flags): Promise<number> {
  const side = async (path: string | undefined): Promise<Uint8Array | string | undefined> =>
    path === undefined ? undefined : (await readSource(path)).data;
  const inspection = await inspectElection(await readSource(file), {
    ...readingOptions(flags),
    weightsData: await side(flags.weights),
    costsData: await side(flags.costs),
  });
  for (const line of inspection.notes) note(line);
  for (const line of inspection.warnings) warn(`${displayName(file)}: ${line}`);
  if (flags.json) await save("-", `${JSON.stringify(inspection, null, 2)}\n`);
  else print(inspectionLines(inspection));
  if (inspection.refusal) throw new InputError(inspection.refusal.reason, inspection.refusal);
  return EXIT.answered;
}
