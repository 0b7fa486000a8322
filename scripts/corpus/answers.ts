/** Reproduces the known answers in the shared data. `analyze` verifies each one before it is compared. */
import { deepStrictEqual } from "node:assert";
import type { Domain, Verdicts } from "@ballotline/certificates";
import { Election } from "@ballotline/election";
import { readElection } from "@ballotline/formats";
import { type AnalyzeOptions, analyze } from "@ballotline/library";
import { load } from "js-yaml";
import { dataFiles, dataJson, dataSource } from "../shared-data.js";

type Memberships = Partial<Record<Domain, boolean>>;

interface Expected {
  voters: number;
  candidates: number;
  domains: Memberships;
  optima?: { rule: string; k: number; score: string }[];
}

interface AbcInstance {
  compute: { rule_id: string; resolute: boolean; result: number[][] | null }[];
}

const THIELE_RULES = ["av", "pav", "slav", "cc", "geom2", "lexcc", "adams"];
const tally = { passed: 0, failed: 0 };

function compare(what: string, actual: unknown, expected: unknown): void {
  try {
    deepStrictEqual(actual, expected);
    tally.passed++;
  } catch {
    tally.failed++;
    console.error(`${what}: ${JSON.stringify(actual)}, not ${JSON.stringify(expected)}`.slice(0, 300));
  }
}

function compareDomains(what: string, verdicts: Verdicts | undefined, expected: Memberships): void {
  for (const [domain, member] of Object.entries({ ...expected, vcci: expected.lc })) {
    compare(`${what}, ${domain}`, verdicts?.[domain as Domain]?.member, member);
  }
}

async function realElections(): Promise<void> {
  for (const [name, expected] of Object.entries(dataJson<Record<string, Expected>>("expected.json"))) {
    const { election } = await readElection(dataSource(`${name.endsWith(".pb") ? "pabulib" : "preflib"}/${name}`));
    const { election: summary, domains } = await analyze(election, { domains: "all" });
    compare(
      `${name}, size`,
      [summary.totalWeight, summary.candidates.length],
      [`${expected.voters}`, expected.candidates],
    );
    compareDomains(name, domains, expected.domains);
    for (const { rule, k, score } of expected.optima ?? []) {
      const { solution } = await analyze(election, { domains: [], rule, k });
      compare(`${name}, ${rule}, k = ${k}`, [solution?.status, solution?.score], ["optimal", score]);
    }
    if (!name.endsWith(".pb")) continue;
    const { solution } = await analyze(election, { domains: [], rule: "cc", k: Math.min(10, election.candidateCount) });
    compare(`${name}, cc`, solution?.status, "optimal");
  }
}

async function smallMatrices(): Promise<void> {
  for (const { rows, note, ...expected } of dataJson<({ rows: string[]; note?: string } & Memberships)[]>(
    "matrices.json",
  )) {
    const election = Election.fromMatrix(rows.map((row) => [...row].map(Number)));
    compareDomains(note ?? rows.join(), (await analyze(election, { domains: "all" })).domains, expected);
  }
}

async function abcvotingLists(): Promise<void> {
  const inOrder = (a: number[], b: number[]): number => a.map((c, i) => c - b[i]).find(Boolean) ?? 0;
  for (const file of dataFiles("abcvoting/tests")) {
    const source = dataSource(file);
    const { election, k } = await readElection(source);
    for (const { rule_id: rule, resolute, result } of (load(source.data.toString()) as AbcInstance).compute) {
      if (resolute || !result || !THIELE_RULES.includes(rule)) continue;
      const { solution } = await analyze(election, { domains: [], rule, k, all: true, maxCommittees: 1e6 });
      const committees = result.map((committee) => committee.toSorted((a, b) => a - b)).sort(inOrder);
      compare(`${file}, ${rule}`, [solution?.complete, solution?.committees], [true, committees]);
    }
  }
}

async function leastDeletions(): Promise<void> {
  type Known = AnalyzeOptions["nearest"] & { cost: string };
  for (const [file, list] of Object.entries(dataJson<Record<string, Known[]>>("nearest.json"))) {
    const { election } = await readElection(dataSource(file));
    for (const { cost, ...target } of list) {
      const { nearest } = await analyze(election, { domains: [], nearest: target });
      compare(
        `${file}, ${target.domain}, ${target.delete}`,
        [nearest?.cost, nearest?.exhaustive, nearest?.minimal],
        [cost, true, true],
      );
    }
  }
}

for (const check of [realElections, smallMatrices, abcvotingLists, leastDeletions]) await check();
console.log(`Known answers: ${tally.passed} reproduced and verified, ${tally.failed} wrong.`);
if (tally.failed > 0) process.exitCode = 1;
