/** A survey's output file. It grows by whole lines, so whatever an interruption leaves can be resumed. */
import { appendFileSync, createReadStream, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import { DOMAINS } from "@ballotline/certificates";
import { InputError, parseRule, printable } from "@ballotline/election";
import { writeCsv } from "@ballotline/formats";
import papa from "papaparse";
import { headings, type Outcome, type Questions, type Row, rowOf } from "./record.js";

export type RecordFormat = "json" | "csv";

/** The text that comes before the records. */
export async function preamble(format: RecordFormat, { domains }: Questions): Promise<string> {
  return format === "csv" ? writeCsv([headings(domains)]) : "";
}

export async function lineOf(format: RecordFormat, { json, row }: Outcome, { domains }: Questions): Promise<string> {
  return format === "csv" ? writeCsv([headings(domains).map((heading) => row[heading] ?? "")]) : `${json}\n`;
}

/** The row of a whole line, or nothing if the line is no record. */
function parseLine(format: RecordFormat, line: string, { domains }: Questions): Row | undefined {
  if (format === "csv") {
    const { data, errors } = papa.parse<string[]>(line, { delimiter: "," });
    const columns = headings(domains);
    if (errors.length > 0 || data[0]?.length !== columns.length) return undefined;
    // Undoes the apostrophe that keeps a spreadsheet from running a cell.
    return Object.fromEntries(
      columns.map((heading, i) => [heading, data[0][i].replace(/^'(?='*\s*[=+\-@＝＋－＠])/, "")]),
    );
  }
  try {
    const record = JSON.parse(line);
    return typeof record.file === "string" && (record.error ?? record.format) ? rowOf(record) : undefined;
  } catch {
    return undefined;
  }
}

function answersQuestions(row: Row, { domains, k, rule }: Questions): boolean {
  if (row.error) return true;
  if (DOMAINS.some((domain) => Boolean(row[domain]) !== domains.includes(domain))) return false;
  if (!row.k) return k === undefined || k > Number(row.candidates);
  return (k === undefined || row.k === `${k}`) && row.rule === parseRule(rule ?? "pav").name;
}

/**
 * Readies an output for more records, and returns the rows that it has by their files. It drops a last line that was
 * cut off, and the records of files that have changed since it was written.
 */
export async function resume(
  path: string,
  format: RecordFormat,
  questions: Questions,
  files: string[],
): Promise<Map<string, Row>> {
  const rows = new Map<string, Row>();
  const head = await preamble(format, questions);
  const { size, mtimeMs, mode } = statSync(path);
  const hasChanged = (file: string): boolean => (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > mtimeMs;
  const stale = new Set(files.filter(hasChanged).map(printable));
  const refuse = (line: number, fault: string): never => {
    throw new InputError(`${fault}: choose another name, or replace the file with --fresh`, { line });
  };

  const place = realpathSync(path);
  const draft = `${place}.${process.pid}.tmp`;
  try {
    writeFileSync(draft, head, { mode });
    let [number, bytes] = [0, 0];
    for await (const line of createInterface({ input: createReadStream(path), crlfDelay: Infinity })) {
      bytes += Buffer.byteLength(line) + 1;
      const isCutOff = bytes > size;
      if (++number === 1 && head) {
        if (!(isCutOff ? head.startsWith(line) : head === `${line}\n`))
          refuse(1, "these are not the headings of this survey");
        continue;
      }
      if (line === "" || (isCutOff && (format === "csv" || '{"file":'.startsWith(line.slice(0, 8))))) continue;
      const row = parseLine(format, line, questions) ?? refuse(number, "this is not a survey's record");
      if (!answersQuestions(row, questions))
        refuse(number, "this record is for other domains, another k or another rule");
      if (stale.has(row.file) || rows.has(row.file)) continue;
      rows.set(row.file, row);
      appendFileSync(draft, `${line}\n`);
    }
    renameSync(draft, place);
  } finally {
    rmSync(draft, { force: true });
  }
  return rows;
}
