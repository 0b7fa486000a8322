/** Reads every election in the shared data, and checks it against expected.json and the file's own text. */
import { isDeepStrictEqual } from "node:util";
import { count, type Election, InputError, twinRows } from "@ballotline/election";
import { flagName, isElectionFileName, type ReadOptions, type ReadResult, readElection } from "@ballotline/formats";
import { load } from "js-yaml";
import { dataFiles, dataJson, dataSource } from "../shared-data.js";

interface Sizes {
  voters: number;
  candidates: number;
  distinctBallots: number;
}

const FOLDERS = ["pabulib", "preflib", "csv", "abcvoting/tests", "abcvoting/benchmark"];
const EXPECTED = dataJson<Record<string, Sizes>>("expected.json");
/** The files that must be refused, each with the options that the refusal must name. */
const AMBIGUOUS: Record<string, ReadOptions> = { "csv/assembly-votes.csv": { threshold: "1" } };

function same(what: string, found: unknown, wanted: unknown): void {
  if (isDeepStrictEqual(found, wanted)) return;
  const brief = (value: unknown): string => String(JSON.stringify(value)).slice(0, 80);
  throw new Error(`${what}: read ${brief(found)}, expected ${brief(wanted)}`);
}

const ballots = (election: Election): number[][] =>
  Array.from({ length: election.voterCount }, (_, v) => election.ballot(v));

async function checkSizes(path: string, { election }: ReadResult): Promise<void> {
  const { voters, candidates, distinctBallots } = EXPECTED[path.slice(path.indexOf("/") + 1)];
  // The expected sizes count a project as approved even where it has zero points.
  const listed = (await readElection(dataSource(path), { threshold: "0" })).election;
  same("voters", election.totalWeight.valueOf(), voters);
  same("candidates", election.candidateCount, candidates);
  same("distinct ballots", new Set(twinRows(listed.matrix).classOf).size, distinctBallots);
}

function checkAbc({ election, k }: ReadResult, text: string): void {
  const file = load(text) as { profile: object[]; num_cand: number; committeesize?: number; voter_weights?: number[] };
  const indices = (ballot: object): number[] => (Array.isArray(ballot) ? ballot : Object.keys(ballot)).map(Number);
  const wanted = file.profile.map((ballot) => indices(ballot).sort((a, b) => a - b));
  same("ballots", ballots(election), wanted);
  same("candidates and k", [election.candidateCount, k], [file.num_cand, file.committeesize]);
  const weights = wanted.map((_, v) => election.weight(v).valueOf());
  same("weights", weights, file.voter_weights ?? wanted.map(() => 1));
}

function checkOrders({ election }: ReadResult, text: string): void {
  const lines = [...text.matchAll(/^(\d+): *(?:\{(.*?)\}|(\d+))/gm)];
  const firstRanks = lines.map(([, , tied, alone]) => (tied ?? alone).split(",").map((id) => Number(id) - 1));
  const wanted = firstRanks.map((rank) => rank.sort((a, b) => a - b));
  same("ballots", ballots(election), wanted);
  same("voters", election.totalWeight.valueOf(), Number(/NUMBER VOTERS: (\d+)/.exec(text)?.[1]));
}

function checkMatrix({ election }: ReadResult, text: string): void {
  const lines = text.trim().split(/\r?\n/);
  const [names, ...rows] = lines.map((line) => line.split(",").slice(text.startsWith("id,") ? 1 : 0));
  const wanted = rows.map((cells) => cells.flatMap((cell, c) => (Number(cell) === 1 ? [c] : [])));
  same("ballots", ballots(election), wanted);
  const found = election.candidates.map(({ name }) => name);
  same("names", found, names);
}

async function check(path: string): Promise<void> {
  const source = dataSource(path);
  const options = AMBIGUOUS[path] ?? {};
  for (const flag of Object.keys(options).map(flagName)) {
    const outcome: unknown = await readElection(source).catch((error) => error);
    if (!(outcome instanceof InputError && outcome.message.includes(flag))) throw new Error(`not refused with ${flag}`);
  }
  const result = await readElection(source, options);
  const text = source.data.toString();
  if (path.endsWith(".yaml")) checkAbc(result, text);
  else if (path.endsWith(".csv")) checkMatrix(result, text);
  else if (/\.[st]o[ci]$/.test(path)) checkOrders(result, text);
  else await checkSizes(path, result);

  const { sha256 } = result.election;
  same("the hash without a file name", (await readElection({ data: source.data }, options)).election.sha256, sha256);
}

const paths = FOLDERS.flatMap(dataFiles).filter(isElectionFileName);
let failures = 0;
for (const path of paths) {
  await check(path).catch((error: Error) => {
    failures++;
    console.error(`${path}: ${error.message}`);
  });
}
const flagged = Object.keys(AMBIGUOUS).length;
console.log(
  failures > 0
    ? `reading: ${failures} of ${count(paths.length, "file")} failed`
    : `reading: all ${count(paths.length, "file")} read rightly, ${flagged} of them with the flag that its refusal names`,
);
process.exitCode = failures > 0 ? 1 : 0;
