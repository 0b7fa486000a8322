/** Reproduces the known least costs of axes in the shared data, and has the checker verify each answer. */
import { type Measure, resultDocument, verify } from "@ballotline/certificates";
import { readElection } from "@ballotline/formats";
import { axis } from "@ballotline/nearest";
import { dataJson, dataSource } from "../shared-data.js";

let passed = 0;
for (const [path, costs] of Object.entries(dataJson<Record<string, Record<Measure, string>>>("axes.json"))) {
  const { election } = await readElection(dataSource(path));
  for (const [measure, least] of Object.entries(costs) as [Measure, string][]) {
    const found = await axis(election, { measure, timeLimit: 120 });
    const verification = verify(election, resultDocument(election, { axis: found }));
    const isSettled = measure === "flips" ? found.exhaustive : found.status === "optimal";
    if (found.cost === least && isSettled && verification.ok) {
      passed++;
      continue;
    }
    const checked = verification.ok ? "verified" : `rejected at ${verification.where}: ${verification.reason}`;
    console.error(`${path}, ${measure}: ${found.cost} (${found.status}, ${checked}), but the least cost is ${least}`);
    process.exitCode = 1;
  }
}
console.log(`${passed} least costs of axes reproduced and verified`);
