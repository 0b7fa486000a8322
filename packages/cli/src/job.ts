/** What `analyze`, `recognize`, `solve`, `nearest` and `axis` have in common: read, answer, check, save, print. */
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { AnyResult } from "@ballotline/certificates";
import { type Election, InputError } from "@ballotline/election";
import { type ReadingOptions, type ReadResult, writeCsv } from "@ballotline/formats";
import { analyze, type Questions } from "@ballotline/library";
import { isOpen } from "@ballotline/report/words";
import { EXIT } from "./exit.js";
import { displayName, inputsOf, openElection } from "./io/input.js";
import { checkFolder, checkOutputs, descriptorOf, isStandardOutput, save } from "./io/output.js";
import { resultTable } from "./io/result-table.js";
import { onFile } from "./io/system-error.js";
import type { OutputFlags } from "./options.js";
import { print, warn } from "./terminal/print.js";
import { summary } from "./terminal/summary.js";
import { watch } from "./terminal/watch.js";

export type JobFlags = OutputFlags & ReadingOptions;

export interface Job {
  questions(read: ReadResult): Questions | Promise<Questions>;
  /** Further files that the command reads, and that it writes in `finish`. */
  inputs?: (string | undefined)[];
  outputs?: (string | undefined)[];
  /** Returns further paragraphs for people. */
  finish?(election: Election, document: AnyResult): string[][] | Promise<string[][]>;
}

export async function runJob(file: string, flags: JobFlags, job: Job): Promise<number> {
  const { out, html, csv, svg } = flags;
  const inputs = [...inputsOf(file, flags), ...(job.inputs ?? [])];
  const printed = flags.json && !isStandardOutput(out) ? "-" : undefined;
  const outputs = [out, html, csv, ...(job.outputs ?? []), printed];
  await checkOutputs(outputs, inputs);
  if (svg !== undefined) await checkFolder(svg);
  const read = await openElection(file, flags);
  const { election, reading } = read;
  const questions = await job.questions(read);

  // Starting up and reading count towards the time limit, up to half of it.
  const timeLimit = flags.timeLimit && flags.timeLimit - Math.min(performance.now() / 1000, flags.timeLimit / 2);
  const document = await watch((watching) =>
    analyze(election, { ...questions, ...watching, budget: questions.budget, timeLimit, reading }),
  ).catch((error) => Promise.reject(error instanceof InputError ? error.at({ file: displayName(file) }) : error));

  // The answer may have taken long, so one output that fails does not cost the others.
  const failures: InputError[] = [];
  const attempt = async <T>(work: () => T | Promise<T>): Promise<T | undefined> => {
    try {
      return await work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      failures.push(error);
      return undefined;
    }
  };
  const jsonPaths = [out, printed].filter((path) => path !== undefined);
  if (jsonPaths.length > 0) {
    const json = `${JSON.stringify(document)}\n`;
    for (const path of jsonPaths) await attempt(() => save(path, json));
  }
  const resultPath = failures.length === 0 && descriptorOf(out) === undefined ? out : undefined;
  if (csv !== undefined) await attempt(async () => save(csv, await writeCsv(resultTable(election, document))));
  if (html !== undefined || svg !== undefined) {
    await attempt(() => savePictures(file, { ...flags, out: resultPath }, read, document, [inputs, outputs]));
  }
  const more = (await attempt(() => job.finish?.(election, document))) ?? [];
  if (outputs.some(isStandardOutput)) print(more, process.stderr);
  else await attempt(() => print(summary(election, document, { file, resultPath, more })));
  for (const { message } of failures.slice(1)) warn(message);
  if (failures.length > 0) throw failures[0];
  return isOpen(document, questions) ? EXIT.open : EXIT.answered;
}

async function savePictures(
  file: string,
  { html, svg, out }: JobFlags,
  { election, notes, warnings }: ReadResult,
  document: AnyResult,
  [inputs, outputs]: (string | undefined)[][],
): Promise<void> {
  const { renderFigures, renderReport } = await import("@ballotline/library/report");
  const options = { electionPath: file === "-" ? undefined : file, resultPath: out, notes: [...notes, ...warnings] };
  if (html !== undefined) await save(html, renderReport(election, document, options));
  if (svg === undefined) return;
  await onFile(svg, "create", () => mkdirSync(svg, { recursive: true }));
  const figures = renderFigures(election, document, options).map((figure) => ({
    ...figure,
    path: join(svg, `${figure.name}.svg`),
  }));
  await checkOutputs([...outputs, ...figures.map(({ path }) => path)], inputs);
  for (const figure of figures) await save(figure.path, figure.svg);
}
