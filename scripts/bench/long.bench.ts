/** Committees of long elections, as whole commands: reading the file, solving, checking and saving the result. */

import { spawnSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { AnySolution } from "@ballotline/certificates";
import { grouped, LIMITS, parseExact, Random } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import { COMMAND, inScratchFolder } from "../command.js";
import { atMost, formatTime, geometricMean, type Row, type Suite, speedupRow } from "./harness.js";

const MODELS = ["vci-line", "lc-line"] as const;
const RULES = ["pav", "cc", "geom2"];
/** The ratio to HiGHS that is the target. HiGHS is stopped at `CAP_RATIO`, so that the suite takes under three minutes. */
const LEAST_LP_RATIO = 6;
const CAP_RATIO = 12;
/** The seconds for a question that need not end in a proof. */
const TIME_LIMIT = 60;
/** Makes a process write its peak memory in kilobytes to its fourth stream as it ends. */
const REPORT_MEMORY = `data:text/javascript,import { writeSync } from "node:fs";
  process.on("exit", () => writeSync(3, String(process.resourceUsage().maxRSS)));`;

/** A generated election with twice as many voters as candidates. */
interface LineSpec {
  model: (typeof MODELS)[number];
  candidates: number;
  noise?: number;
  /** Draws each voter's weight. */
  weight?: (random: Random) => number | string;
}

interface CommandRun {
  ms: number;
  megabytes: number;
}

interface SolveRun extends CommandRun {
  solution: AnySolution;
}

/** A temporary folder with one election in it, and the commands on that election. */
class LineFolder {
  readonly #path: string;
  readonly #election: string;
  #candidates = 0;

  constructor(path: string) {
    this.#path = path;
    this.#election = join(path, "election.json");
  }

  /** Replaces the election, and returns its name for a row. */
  write({ model, candidates, noise, weight }: LineSpec): string {
    const { election } = generate(model, { voters: 2 * candidates, candidates, noise, seed: 1 });
    const random = new Random(1);
    const voters = Array.from({ length: election.voterCount }, (_, v) => {
      const approves = Array.from(election.matrix.row(v), (c) => election.candidates[c].id);
      return weight ? { approves, weight: weight(random) } : approves;
    });
    writeFileSync(this.#election, JSON.stringify({ candidates: election.candidates.map(({ id }) => id), voters }));
    this.#candidates = candidates;
    return `${model}, ${grouped(2 * candidates)} × ${grouped(candidates)}`;
  }

  run(command: string, ...flags: string[]): CommandRun {
    const start = performance.now();
    const args = ["--import", REPORT_MEMORY, COMMAND, command, this.#election, ...flags];
    const { status, output } = spawnSync(process.execPath, args, { stdio: ["ignore", "ignore", "pipe", "pipe"] });
    // Status 3 is an answer that a limit left open.
    if (status !== 0 && status !== 3) throw new Error(`${command} failed: ${output[2]}`);
    return { ms: performance.now() - start, megabytes: Math.round(Number(String(output[3])) / 1024) };
  }

  solve(rule: string, k: number = this.#candidates / 10, timeLimit: number = TIME_LIMIT): SolveRun {
    const result = join(this.#path, "result.json");
    const run = this.run("solve", "-k", `${k}`, "--rule", rule, "--time-limit", `${timeLimit}`, "--out", result);
    return { ...run, solution: JSON.parse(readFileSync(result, "utf8")).solution };
  }

  prove(rule: string): SolveRun {
    const run = this.solve(rule);
    if (run.solution.status !== "optimal") throw new Error(`no proved optimum under ${rule}`);
    return run;
  }

  /** The time of HiGHS on the LP alone, without reading it, or `mostMs` if it takes longer. */
  lpMs(rule: string, mostMs: number): number {
    const model = join(this.#path, "model.lp");
    this.run("convert", "--to", "lp", "-k", `${this.#candidates / 10}`, "--rule", rule, "--out", model);
    const args = [...process.execArgv, join(import.meta.dirname, "long-lp.ts"), model, `${mostMs / 1000}`];
    // HiGHS can overrun its own limit. The extra time is for starting it and reading the model.
    const timeout = Math.ceil(mostMs + 20_000);
    const { stdout, stderr, status, signal } = spawnSync(process.execPath, args, { timeout, killSignal: "SIGKILL" });
    if (signal === "SIGKILL") return mostMs;
    if (status !== 0) throw new Error(`HiGHS failed: ${stderr}`);
    return Math.min(mostMs, Number(String(stdout)));
  }
}

function suite(name: string, run: (folder: LineFolder, report: (row: Row) => void) => void): Suite {
  return { name, run: (report) => inScratchFolder((path) => run(new LineFolder(path), report)) };
}

function gapPercent({ score, upperBound }: AnySolution): number {
  const exact = (text: string): ReturnType<typeof parseExact> => parseExact(text, LIMITS.resultDigits);
  return Number(exact(upperBound).div(exact(score)).sub(1).mul(1_000_000).floor().n) / 10_000;
}

function answerRow(work: string, { ms, megabytes, solution }: SolveRun): Row {
  const figure = solution.status === "optimal" ? "proved" : `within ${gapPercent(solution).toFixed(2)}%`;
  return { work, measured: `${formatTime(ms)}, ${megabytes} MB`, figure };
}

const againstLp = suite("long-lp", (folder, report) => {
  const ratios: number[] = [];
  let isAnyCapped = false;
  for (const model of MODELS) {
    const name = folder.write({ model, candidates: 20_000 });
    for (const rule of RULES) {
      const { ms } = folder.prove(rule);
      const mostMs = CAP_RATIO * ms;
      const lpMs = folder.lpMs(rule, mostMs);
      const isCapped = lpMs === mostMs;
      isAnyCapped ||= isCapped;
      ratios.push(lpMs / ms);
      const measured = `${formatTime(ms)} against ${isCapped ? "over " : ""}${formatTime(lpMs)}`;
      report(speedupRow(`${name}, ${rule}, against the LP on HiGHS`, measured, lpMs / ms, isCapped));
    }
  }
  const mean = geometricMean(ratios);
  report(speedupRow("geometric mean", `${ratios.length} questions`, mean, isAnyCapped, LEAST_LP_RATIO));
});

const scaling = suite("long-scaling", (folder, report) => {
  let megabytes = 0;
  for (const model of MODELS) {
    folder.write({ model, candidates: 10_000 });
    const tenths = RULES.map((rule) => folder.prove(rule));
    const name = folder.write({ model, candidates: 100_000 });
    const recognition = folder.run("recognize");
    for (const [i, rule] of RULES.entries()) {
      const run = folder.prove(rule);
      megabytes = Math.max(megabytes, run.megabytes);
      report(atMost(`${name}, ${rule}, against \`recognize\``, run.ms, recognition.ms, 5));
      report(atMost(`${name}, ${rule}, against a tenth of the size`, run.ms, tenths[i].ms, 15));
    }
  }
  const target = { text: "< 1 GB", met: megabytes < 1000 };
  report({ work: "peak memory", measured: "the largest `solve`", figure: `${megabytes} MB`, target });
});

const variants = suite("long-variants", (folder, report) => {
  const line: LineSpec = { model: "vci-line", candidates: 100_000 };
  const name = folder.write(line);
  for (const rule of ["pav", "cc"]) {
    const { ms } = folder.solve(rule);
    const early = folder.solve(rule, undefined, Math.round(0.7 * ms) / 1000);
    const target = { text: "≤ 1%", met: gapPercent(early.solution) <= 1 };
    report({ ...answerRow(`${name}, ${rule}, limited to 70% of the time of its proof`, early), target });
    for (const k of [100, 50_000]) report(answerRow(`${name}, ${rule}, k = ${grouped(k)}`, folder.solve(rule, k)));
  }
  report(answerRow(`${name}, lexcc`, folder.solve("lexcc")));
  const others: [string, Partial<LineSpec>][] = [
    ["weights from 1 to 1,000", { weight: (random) => random.int(1, 1000) }],
    ["weights from 1 to 10¹⁸", { weight: (random) => `${BigInt(Math.round(10 ** (18 * random.float())))}` }],
    ["1% noise", { noise: 0.01 }],
  ];
  for (const [label, spec] of others) {
    folder.write({ ...line, ...spec });
    for (const rule of ["pav", "cc"])
      report(answerRow(`${name}, ${label}, ${rule}`, folder.solve(rule, undefined, 30)));
  }
});

export const suites: Suite[] = [againstLp, scaling, variants];
