/** What the benchmark suites share. Every figure is a ratio or a size within one run. */
import { type AnySolution, resultDocument, type Sections, verify } from "@ballotline/certificates";
import { ApprovalMatrix, Election, grouped } from "@ballotline/election";

/** One line of the table. */
export interface Row {
  work: string;
  /** The measurements, such as "71 ms against 14.2 s". */
  measured: string;
  /** The figure that the target is about, such as "200×" or "at least 75×". */
  figure: string;
  /** Absent on a line that only informs. */
  target?: { text: string; met: boolean };
}

/** A named group of measurements, which `pnpm bench NAME` runs in a process of its own. */
export interface Suite {
  name: string;
  run(report: (row: Row) => void): void | Promise<void>;
}

export interface Timed<T> {
  value: T;
  ms: number;
}

interface Timing<Input> {
  runs?: number;
  /** Not timed. It gives each run input with no cache in it. */
  prepare?: () => Input | Promise<Input>;
  /** Skips the full collection before each run, which also makes V8 discard most of its optimised code. */
  warm?: boolean;
}

/** The median time of `runs` runs. */
export async function time<T, Input = undefined>(
  work: (input: Input) => T | Promise<T>,
  { runs = 3, prepare, warm }: Timing<Input> = {},
): Promise<Timed<T>> {
  const times: number[] = [];
  let value: T | undefined;
  for (let run = 0; run < runs; run++) {
    value = undefined;
    const input = (await prepare?.()) as Input;
    if (!warm) globalThis.gc?.();
    const start = performance.now();
    value = await work(input);
    times.push(performance.now() - start);
  }
  return { value: value as T, ms: times.sort((a, b) => a - b)[(runs - 1) >> 1] };
}

/** The most memory that this process has held, in megabytes. */
export function peakMegabytes(): number {
  return Math.round(process.resourceUsage().maxRSS / 1024);
}

export function formatTime(ms: number): string {
  return ms < 1000 ? `${ms.toFixed(ms < 10 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(1)} s`;
}

export function formatRatio(ratio: number): string {
  return `${ratio.toFixed(ratio < 1 ? 2 : ratio < 20 ? 1 : 0)}×`;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** A row for a time as a multiple of the baseline's. */
export function ratioRow(work: string, ms: number, baselineMs: number): Row {
  const measured = `${formatTime(ms)} against ${formatTime(baselineMs)}`;
  return { work, measured, figure: formatRatio(ms / baselineMs) };
}

/** The same for work that may take at most `limit` times the baseline. */
export function atMost(work: string, ms: number, baselineMs: number, limit: number): Row {
  return { ...ratioRow(work, ms, baselineMs), target: { text: `≤ ${limit}×`, met: ms <= limit * baselineMs } };
}

/** A row for how many times as long the baseline takes. A baseline that was stopped gives only a lower bound. */
export function speedupRow(work: string, measured: string, ratio: number, capped: boolean, least?: number): Row {
  const figure = `${capped ? "at least " : ""}${formatRatio(ratio)}`;
  return { work, measured, figure, ...(least && { target: { text: `≥ ${grouped(least)}×`, met: ratio >= least } }) };
}

/** A row for the process's peak memory so far. */
export function memoryRow(work: string): Row {
  const megabytes = peakMegabytes();
  return {
    work,
    measured: "the whole process",
    figure: `${megabytes} MB`,
    target: { text: "< 1 GB", met: megabytes < 1000 },
  };
}

/** Checks an answer, as the commands do before they show it. */
export function requireVerified(election: Election, sections: Sections<AnySolution>): void {
  const verification = verify(election, resultDocument(election, sections));
  if (!verification.ok) throw new Error(`${verification.where}: ${verification.reason}`);
}

/** The same election, without its cached transpose and hash. */
export function uncached(election: Election): Election {
  const { columnCount, offsets, columns } = election.matrix;
  return new Election({ ...election, matrix: new ApprovalMatrix(columnCount, offsets, columns) });
}
