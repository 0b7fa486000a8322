/** The known optima under real budgets and of hard committees. Every answer is verified before it is compared. */
import { type AnySolution, resultDocument, verify } from "@ballotline/certificates";
import { type Election, type Progress, parseExact } from "@ballotline/election";
import { readElection } from "@ballotline/formats";
import { solve } from "@ballotline/thiele";
import { dataFiles, dataJson, dataSource } from "../shared-data.js";

interface Known {
  score?: string;
  atLeast?: string;
}

const budgets = dataJson<Record<string, { budget: string; pav?: Known; cc?: Known }>>("budgets.json");
const hard = dataJson<Record<string, Known & { rule: string; k: number }>>("hard.json");
const tally = { passed: 0, failed: 0 };

function judge(what: string, election: Election, solution: AnySolution, known: Known, holds: boolean): void {
  const { score, atLeast = "0" } = known;
  const verification = verify(election, resultDocument(election, { solution }));
  const matches = score ? solution.score === score : parseExact(solution.score).gte(parseExact(atLeast));
  const passed = verification.ok && matches && holds;
  tally[passed ? "passed" : "failed"]++;
  if (passed) return;
  const fault = verification.ok ? `against ${score ?? atLeast}` : verification.reason;
  console.error(`${what}: ${solution.status}, ${solution.score}, ${fault}`.slice(0, 300));
}

for (const file of [...dataFiles("pabulib"), ...dataFiles("hard")]) {
  const { election } = await readElection(dataSource(file));
  const { budget, pav = {}, cc }: Partial<(typeof budgets)[string]> = budgets[file] ?? {};
  for (const [rule, known] of Object.entries(cc ? { pav, cc } : { pav })) {
    const solution = await solve(election, { budget: true, rule });
    const holds = solution.status === "optimal" && solution.budget === (budget ?? solution.budget);
    judge(`${file}, ${rule}`, election, solution, known, holds);
  }

  if (!hard[file]) continue;
  // The proofs take long, so the search ends once it has the score.
  const { rule, k, score, atLeast } = hard[file];
  const controller = new AbortController();
  const onProgress = ({ best }: Progress): void => {
    if (Number(best) >= Number(score ?? atLeast)) controller.abort();
  };
  const solution = await solve(election, { k, rule, onProgress, signal: controller.signal, timeLimit: 20 });
  judge(`${file}, ${rule}, k = ${k}`, election, solution, hard[file], true);
}
console.log(`Budgets and hard committees: ${tally.passed} verified answers are as known, ${tally.failed} are not.`);
if (tally.failed > 0 || tally.passed === 0) process.exitCode = 1;
