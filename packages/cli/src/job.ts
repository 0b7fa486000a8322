/** What `analyze`, `recognize`, `solve` and `nearest` have in common: read, answer, check, save, print. */
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import type { ResultDocument } from "@ballotline/certificates";
import { type Election, InputError } from "@ballotline/election";
import { type ReadingOptions, type ReadResult, writeCsv } from "@ballotline/formats";
import { type AnalyzeOptions, analyze } from "@ballotline/library";
import { EXIT, isOpen } from "./exit.js";
import { displayName, openElection } from "./io/input.js";
import { checkOutputs, save } from "./io/output.js";
import { resultTable } from "./io/result-table.js";
import { onFile } from "./io/system-error.js";
import type { OutputFlags } from "./options.js";
import { print } from "./terminal/print.js";
import { summary } from "./terminal/summary.js";
import { watch } from "./terminal/watch.js";

export type JobFlags = OutputFlags & ReadingOptions;

export interface Job {
  questions(read: ReadResult): AnalyzeOptions | Promise<AnalyzeOptions>;
  /** Further files that the command reads, and that it writes in `finish`. */
  inputs?: (string | undefined)[];
  outputs?: (string | undefined)[];
  /** Returns further paragraphs for people. */
  finish?(election: Election, document: ResultDocument): string[][] | Promise<string[][]>;
}

export async function runJob(file: string, flags: JobFlags, job: Job): Promise<number> {
  const inputs = [file, flags.weights, ...(job.inputs ?? [])];
  const outputs = [
    flags.out,
    flags.html,
    flags.csv,
    ...(job.outputs ?? []),
    flags.json && flags.out !== "-" ? "-" : undefined,
  ];
  await checkOutputs(outputs, inputs);
  const read = await openElection(file, flags);
  const { election, reading } = read;
  const questions = await job.questions(read);

  // Starting up and reading count towards the time limit, up to a quarter of it.
  const timeLimit = flags.timeLimit && flags.timeLimit - Math.min(performance.now() / 1000, flags.timeLimit / 4);
  const document = await watch((watching) =>
    analyze(election, { ...questions, ...watching, timeLimit, reading }),
  ).catch((error) => Promise.reject(error instanceof InputError ? error.at({ file: displayName(file) }) : error));

  const text = `${JSON.stringify(document)}\n`;
  if (flags.out !== undefined) await save(flags.out, text);
  if (flags.json && flags.out !== "-") await save("-", text);
  if (flags.csv !== undefined) await save(flags.csv, await writeCsv(resultTable(election, document)));
  if (flags.html !== undefined || flags.svg !== undefined)
    await savePictures(file, flags, read, document, [inputs, outputs]);
  const more = (await job.finish?.(election, document)) ?? [];
  if (outputs.includes("-")) print(more, process.stderr);
  else print(summary(election, document, { file, resultPath: flags.out, more }));
  return isOpen(document, questions) ? EXIT.open : EXIT.answered;
}

async function savePictures(
  file: string,
  { html, svg, out }: JobFlags,
  { election, notes, warnings }: ReadResult,
  document: ResultDocument,
  [inputs, outputs]: (string | undefined)[][],
): Promise<void> {
  const { renderFigures, renderReport } = await import("@ballotline/library/report");
  const [electionPath, resultPath] = [file, out].map((path) => (path === "-" ? undefined : path));
  const options = { electionPath, resultPath, notes: [...notes, ...warnings] };
  if (html !== undefined) await save(html, renderReport(election, document, options));
  if (svg === undefined) return;
  await onFile(svg, "create", () => mkdir(svg, { recursive: true }));
  const figures = renderFigures(election, document, options).map((figure) => ({
    ...figure,
    path: join(svg, `${figure.name}.svg`),
  }));
  await checkOutputs([...outputs, ...figures.map(({ path }) => path)], inputs);
  for (const figure of figures) await save(figure.path, figure.svg);
}
