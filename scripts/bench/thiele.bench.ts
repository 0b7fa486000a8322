/** The solver, proof included, beside the textbook ILP (2)–(6) with equal ballots merged, on HiGHS. */
import { spawnSync } from "node:child_process";
import { type AnyResult, type AnySolution, resultDocument, verify } from "@ballotline/certificates";
import { type Election, grouped, type Progress, parseExact, twinRows } from "@ballotline/election";
import { readElection } from "@ballotline/formats";
import { solve } from "@ballotline/thiele";
import { dataFiles, dataJson, dataSource } from "../shared-data.js";
import {
  atMost,
  formatRatio,
  formatTime,
  geometricMean,
  memoryRow,
  type Row,
  type Suite,
  speedupRow,
  time,
  uncached,
} from "./harness.js";
import { type Instance, load } from "./instances.js";

/** The baseline gets this many seconds for an instance, or 40 times our time if that is more. */
const CAP = 30;
/** The time limit of a hard question. */
const HARD_SECONDS = 10;
const STRUCTURED = ["ci", "vi", "vci", "lc"] as const;

interface Ours {
  solution: AnySolution;
  /** The median of the warm runs, and the run before them. */
  ms: number;
  coldMs: number;
  verifyMs: number;
}

interface Race extends Ours {
  baselineMs: number;
  capped: boolean;
}

interface HardRun {
  solution: AnySolution;
  size: string;
  ms: number;
  /** When the known score was first reported. */
  foundMs: number;
}

/** Solving ends with the result document, which holds the election's hash. Checking computes that hash again. */
async function ours(election: Election, { k, budget, rule }: Instance): Promise<Ours> {
  const prepare = (): Election => uncached(election);
  const work = async (fresh: Election): Promise<AnyResult> =>
    resultDocument(fresh, { solution: await solve(fresh, { k, budget, rule }) });
  const first = await time(work, { runs: 1, prepare });
  const repeats = { runs: first.ms > 1000 ? 1 : 9, prepare, warm: true };
  const { ms } = await time(work, repeats);
  const checked = await time((fresh: Election) => verify(fresh, first.value), repeats);
  const { solution } = first.value;
  if (!checked.value.ok || solution?.status !== "optimal")
    throw new Error(`no proved optimum for ${rule}, k = ${k ?? "any"}`);
  return { solution, ms, coldMs: first.ms, verifyMs: checked.ms };
}

/** Each instance's time on HiGHS, which runs in a process of its own because it can overrun its limit or its heap. */
function baseline(instances: Instance[], cap: number): { ms: number; capped: boolean }[] {
  const args = [...process.execArgv, `${import.meta.dirname}/baseline.ts`, JSON.stringify(instances), `${cap}`];
  const { stdout } = spawnSync(process.execPath, args, {
    encoding: "utf8",
    timeout: Math.ceil(1000 * (cap * instances.length + 5)),
    killSignal: "SIGKILL",
  });
  const times = stdout.split("\n").filter(Boolean).map(Number);
  return instances.map((_, i) =>
    times[i] < 1000 * cap ? { ms: times[i], capped: false } : { ms: 1000 * cap, capped: true },
  );
}

async function race(instance: Instance, cap: number = CAP): Promise<Race> {
  const result = await ours(await load(instance), instance);
  const [{ ms, capped }] = baseline([instance], Math.max(cap, (40 * result.ms) / 1000));
  return { ...result, baselineMs: ms, capped };
}

function proofSize({ proof }: AnySolution): string {
  return `proof ${grouped(Math.ceil(JSON.stringify(proof).length / 1000))} kB`;
}

function raceRow(work: string, { ms, coldMs, baselineMs, capped, solution }: Race, least?: number): Row {
  const measured = `${formatTime(ms)} (cold ${formatTime(coldMs)}) against ${capped ? "over " : ""}${formatTime(baselineMs)}, ${proofSize(solution)}`;
  return speedupRow(work, measured, baselineMs / ms, capped, least);
}

function meanRow(races: Race[], least: number): Row {
  const mean = geometricMean(races.map(({ ms, baselineMs }) => baselineMs / ms));
  const cold = geometricMean(races.map(({ coldMs, baselineMs }) => baselineMs / coldMs));
  const capped = races.some((race) => race.capped);
  return speedupRow("geometric mean", `${races.length} elections (cold ${formatRatio(cold)})`, mean, capped, least);
}

function sum(values: number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

function verifyRow(results: Ours[]): Row {
  return atMost(
    "`verify` against solving, summed",
    sum(results.map(({ verifyMs }) => verifyMs)),
    sum(results.map(({ ms }) => ms)),
    1,
  );
}

const shortName = (file: string): string => file.replace(/^\w+\/|\.pb$/g, "");

/** For CC, the largest k up to the given one, in steps of 5, at which someone stays uncovered. */
async function structured(
  model: Instance["model"],
  rule: string,
  voters: number,
  candidates: number,
  most: number,
): Promise<Instance> {
  const instance = { model, rule, voters, candidates, k: most };
  const election = await load(instance);
  const coverable = Array.from({ length: voters }, (_, v) => election.matrix.rowSize(v)).filter(Boolean).length;
  while (rule === "cc" && instance.k > 1 && (await solve(election, instance)).score === `${coverable}`)
    instance.k -= instance.k > 5 ? 5 : 1;
  return instance;
}

/** The five Pabulib files with most distinct ballots. */
async function mostVaried(): Promise<string[]> {
  const sizes = new Map<string, number>();
  for (const file of dataFiles("pabulib")) sizes.set(file, twinRows((await load({ file })).matrix).first.length);
  return [...sizes]
    .sort(([, a], [, b]) => b - a)
    .slice(0, 5)
    .map(([file]) => file);
}

/** What a user waits for: solving, checking and writing the result. */
async function hardRun(instance: Instance, timeLimit: number, known: number = 0): Promise<HardRun> {
  const election = await load(instance);
  const start = performance.now();
  let foundMs = Infinity;
  const onProgress = ({ best }: Progress): void => {
    if (Number(best) >= known) foundMs = Math.min(foundMs, performance.now() - start);
  };
  const solution = await solve(election, { k: instance.k, rule: instance.rule, timeLimit, onProgress });
  const document = resultDocument(election, { solution });
  if (!verify(election, document).ok) throw new Error("the checker rejected the answer");
  const size = proofSize(solution);
  return { solution, size, foundMs, ms: performance.now() - start };
}

function hardRow(work: string, { solution, size, ms }: HardRun): Row {
  const gap = parseExact(solution.upperBound).div(parseExact(solution.score)).sub(1).mul(100);
  const figure = solution.status === "optimal" ? "proved" : `within ${gap.valueOf().toFixed(2)}%`;
  return { work, measured: `${formatTime(ms)} with the check, ${size}`, figure };
}

export const suites: Suite[] = [
  {
    name: "thiele-pav-pabulib",
    async run(report): Promise<void> {
      const races: Race[] = [];
      for (const file of await mostVaried()) {
        races.push(await race({ file, k: 10, rule: "pav" }));
        report(raceRow(`${shortName(file)}, k = 10`, races[races.length - 1], file.includes("Lodz") ? 100 : undefined));
      }
      report(meanRow(races, 200));
      report(verifyRow(races));
    },
  },
  {
    name: "thiele-budget",
    async run(report): Promise<void> {
      const races: Race[] = [];
      for (const file of await mostVaried()) {
        races.push(await race({ file, budget: true, rule: "pav" }, CAP / 2));
        report(raceRow(`${shortName(file)}, PAV under its budget`, races[races.length - 1]));
      }
      report(meanRow(races, 30));
      report(verifyRow(races));
    },
  },
  {
    name: "thiele-hard",
    async run(report): Promise<void> {
      const known =
        dataJson<Record<string, { rule: string; k: number; score?: string; atLeast?: string }>>("hard.json");
      for (const [file, { rule, k, score, atLeast }] of Object.entries(known)) {
        const name = `${shortName(file)}, ${rule}, k = ${k}`;
        const run = await hardRun({ file, rule, k }, HARD_SECONDS, Number(score ?? atLeast));
        report(hardRow(name, run));
        report(atMost(`${name}: the best known score, against a second`, run.foundMs, 1000, 1));
        if (run.solution.status === "optimal") continue;
        report(atMost(`${name}: the whole time, against its limit`, run.ms, 1000 * HARD_SECONDS, 1.1));
        report(hardRow(`${name}, in a tenth of the time`, await hardRun({ file, rule, k }, HARD_SECONDS / 10)));
      }
      const impartial: Instance = {
        model: "impartial",
        voters: 1000,
        candidates: 50,
        density: 0.1,
        rule: "pav",
        k: 10,
      };
      report(hardRow("impartial, 1,000 × 50, pav, k = 10", await hardRun(impartial, HARD_SECONDS)));
    },
  },
  {
    name: "thiele-structured",
    async run(report): Promise<void> {
      const races: Race[] = [];
      for (const model of STRUCTURED) {
        for (const rule of ["pav", "cc"]) {
          const instance = await structured(model, rule, 10_000, 500, 50);
          races.push(await race(instance));
          report(raceRow(`${model}, 10,000 × 500, ${rule}, k = ${instance.k}`, races[races.length - 1]));
        }
      }
      report(meanRow(races, 75));
      report(verifyRow(races));
    },
  },
  {
    name: "thiele-scaling",
    async run(report): Promise<void> {
      const results: Ours[] = [];
      for (const model of STRUCTURED) {
        for (const rule of ["pav", "cc"]) {
          const instance = await structured(model, rule, 100_000, 1000, 100);
          const small = await ours(await load({ ...instance, voters: 10_000 }), instance);
          results.push(await ours(await load(instance), instance));
          report(
            atMost(
              `${model}, ${rule}, k = ${instance.k}: 100,000 × 1,000 against 10,000 voters`,
              results[results.length - 1].ms,
              small.ms,
              15,
            ),
          );
        }
      }
      report(verifyRow(results));
      report(memoryRow("peak memory"));
    },
  },
  {
    name: "thiele-cc-pabulib",
    async run(report): Promise<void> {
      const races: Race[] = [];
      for (const file of dataFiles("pabulib")) {
        const k = Math.min(10, (await load({ file })).candidateCount);
        const result = await race({ file, k, rule: "cc" });
        races.push(result);
        report(raceRow(`${shortName(file)}, k = ${k}`, result, result.baselineMs > 1000 ? 20 : undefined));
      }
      report(verifyRow(races));
    },
  },
  {
    name: "thiele-abcvoting",
    async run(report): Promise<void> {
      const instances: Instance[] = [];
      const results: Ours[] = [];
      for (const file of dataFiles("abcvoting/benchmark")) {
        const { election, k = 1 } = await readElection(dataSource(file));
        for (const rule of ["pav", "cc"]) {
          instances.push({ file, rule, k });
          results.push(await ours(election, { rule, k }));
        }
      }
      const times = baseline(instances, CAP);
      const [ms, baselineMs] = [sum(results.map((result) => result.ms)), sum(times.map((entry) => entry.ms))];
      const coldMs = sum(results.map((result) => result.coldMs));
      const measured = `${formatTime(ms)} (cold ${formatTime(coldMs)}) against ${formatTime(baselineMs)}`;
      report(
        speedupRow(
          `PAV and CC, ${instances.length} runs in all`,
          measured,
          baselineMs / ms,
          times.some(({ capped }) => capped),
          10,
        ),
      );
      report(verifyRow(results));
    },
  },
];
