/** Proves least deletions on real data, and bounds them where most must go. `analyze` verifies each answer. */
import type { Nearest } from "@ballotline/certificates";
import type { Progress } from "@ballotline/election";
import { readElection } from "@ballotline/formats";
import { analyze } from "@ballotline/library";
import { dataSource } from "../shared-data.js";

/** Each search stops as soon as it has what is asked, so a slow machine gets the same answer. */
async function search(file: string, domain: Nearest["domain"], share: number): Promise<Nearest> {
  const { election } = await readElection(dataSource(file));
  const controller = new AbortController();
  const onProgress = ({ best, bound }: Progress): void => {
    if (Number(bound) >= share * Number(best)) controller.abort();
  };
  const nearest = { domain, delete: "voters" } as const;
  const document = await analyze(election, {
    domains: [],
    nearest,
    timeLimit: 60,
    signal: controller.signal,
    onProgress,
  });
  return document.nearest as Nearest;
}

const QUESTIONS: [file: string, domain: Nearest["domain"], share: number, cost?: string][] = [
  ["csv/france-2017-approval.csv", "vci", 1, "292"],
  ["csv/france-2017-approval.csv", "lc", 1, "292"],
  ["pabulib/Poland_Warszawa_2026.pb", "ci", 0.85],
  ["pabulib/Hungary_Budapest_2024.pb", "ci", 0.85],
  ["pabulib/Poland_Wieliczka_2023_Green_Budget.pb", "ci", 0.7],
  ["pabulib/Poland_Wieliczka_2023_Green_Budget.pb", "lc", 0.7],
];

let failed = 0;
for (const [file, domain, share, known] of QUESTIONS) {
  const { cost, lowerBound } = await search(file, domain, share);
  if (Number(lowerBound) >= share * Number(cost) && cost === (known ?? cost)) continue;
  failed++;
  console.error(`${file}, ${domain}: the cost is ${cost}, and the bound ${lowerBound}`);
}
console.log(`Deletions: ${QUESTIONS.length - failed} bounds reached and verified, ${failed} missed.`);
if (failed > 0) process.exitCode = 1;
