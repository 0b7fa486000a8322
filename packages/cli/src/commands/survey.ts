import { appendFileSync, statSync } from "node:fs";
import { type Domain, domainName } from "@ballotline/certificates";
import { count, grouped, InputError, parseRule, printable } from "@ballotline/election";
import type { ReadingOptions } from "@ballotline/formats";
import { parseDomains } from "@ballotline/recognition";
import { SingleBar } from "cli-progress";
import { EXIT } from "../exit.js";
import { checkOutputs, isSameFile, save } from "../io/output.js";
import { onFile } from "../io/system-error.js";
import { readingOptions } from "../options.js";
import { findFiles, shardOf } from "../survey/files.js";
import { lineOf, preamble, type RecordFormat, resume } from "../survey/ledger.js";
import { surveyFiles } from "../survey/pool.js";
import type { Questions, Row } from "../survey/record.js";
import { table } from "../terminal/layout.js";
import { note, print, warn } from "../terminal/print.js";

interface Flags extends ReadingOptions {
  domain?: string[];
  k?: number;
  rule?: string;
  json?: boolean;
  csv?: boolean;
  out?: string;
  fresh?: boolean;
  shard?: string;
  jobs?: number;
  timeLimit: number;
}

export async function run(paths: string[], flags: Flags): Promise<number> {
  const { k, rule, timeLimit } = flags;
  const out = flags.out === "-" ? undefined : flags.out;
  const questions: Questions = {
    domains: parseDomains(flags.domain),
    k,
    rule,
    timeLimit,
    reading: readingOptions(flags),
  };
  if (k === 0) throw new InputError("k must be at least 1");
  if (rule !== undefined) parseRule(rule);
  if (out?.endsWith(".gz")) throw new InputError("a survey's output grows line by line: compress it afterwards");
  await checkOutputs([out], [...paths, flags.weights]);
  const found = findFiles(paths);
  const isOutput = (file: string): boolean => out !== undefined && isSameFile(file, out);
  if (flags.fresh && found.some(isOutput))
    throw new InputError("it is in a surveyed folder, so --fresh will not replace it", { file: out });
  const all = found.filter((file) => !isOutput(file));
  if (all.length === 0) throw new InputError("there is no election file in the folders given");
  const files = shardOf(all, flags.shard);

  const printed: RecordFormat | undefined = flags.csv ? "csv" : flags.json || flags.out === "-" ? "json" : undefined;
  const saved: RecordFormat = flags.csv || /\.csv$/i.test(out ?? "") ? "csv" : "json";
  let done = new Map<string, Row>();
  if (out !== undefined && !flags.fresh && statSync(out, { throwIfNoEntry: false })?.isFile()) {
    done = await onFile(out, "resume", () => resume(out, saved, questions, files));
  } else if (out !== undefined) {
    await save(out, await preamble(saved, questions));
  }
  const rows = files.map((file) => done.get(printable(file))).filter((row) => row !== undefined);
  if (rows.length > 0)
    note(`resuming: ${out} has ${count(rows.length, "record")} of ${grouped(files.length)}; --fresh starts again`);

  if (printed) await save("-", await preamble(printed, questions));
  const bar = new SingleBar({
    format: "{bar} {value} of {total} files, {duration_formatted}",
    clearOnComplete: true,
    linewrap: true,
  });
  bar.start(files.length, rows.length);
  try {
    for await (const outcome of surveyFiles(
      files.filter((file) => !done.has(printable(file))),
      questions,
      flags.jobs,
    )) {
      const { row } = outcome;
      if (out !== undefined)
        await onFile(out, "write", async () => appendFileSync(out, await lineOf(saved, outcome, questions)));
      if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
      if (row.error || row.warnings) warn(row.error || `${row.file}: ${row.warnings}`);
      if (printed) await save("-", await lineOf(printed, outcome, questions));
      else if (out === undefined && !row.error) print([[describe(row, questions.domains)]]);
      bar.update(rows.push(row));
    }
  } finally {
    bar.stop();
  }
  print(closingTable(rows, questions.domains), printed ? process.stderr : process.stdout);
  if (rows.some(({ error }) => error)) return EXIT.badInput;
  return rows.some((row) => row.status === "bounded" || questions.domains.some((domain) => row[domain] === "open"))
    ? EXIT.open
    : EXIT.answered;
}

function describe(row: Row, domains: Domain[]): string {
  const named = (answer: string): string =>
    domains
      .filter((domain) => row[domain] === answer)
      .map(domainName)
      .join(", ");
  const parts = [
    named("yes") ? `in ${named("yes")}` : named("open") ? "" : "in none",
    named("open") && `${named("open")} open`,
  ];
  return `${row.file}: ${[...parts, row.score && `score ${row.score} (${row.status})`].filter(Boolean).join("; ")}`;
}

function closingTable(rows: Row[], domains: Domain[]): string[][] {
  const tally = (heading: string, value: string): number => rows.filter((row) => row[heading] === value).length;
  const answers = ["yes", "no", "open"];
  const counts = domains.map((domain) => [
    domainName(domain),
    ...answers.map((answer) => grouped(tally(domain, answer))),
  ]);
  const [optimal, bounded, unread] = [
    tally("status", "optimal"),
    tally("status", "bounded"),
    rows.length - tally("error", ""),
  ];
  const totals = [
    count(rows.length, "file"),
    unread > 0 && `${grouped(unread)} could not be read`,
    optimal + bounded > 0 && `${count(optimal, "committee")} proved optimal`,
    bounded > 0 && `${grouped(bounded)} bounded`,
  ];
  return [["", ...table([["domain", ...answers], ...counts], 1)], [`${totals.filter(Boolean).join(", ")}.`]];
}
