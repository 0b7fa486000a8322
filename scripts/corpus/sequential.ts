/** Sequential committees on abcvoting's test instances: among its tied ones, and equal to its resolute one. */
import { readElection } from "@ballotline/formats";
import { analyze } from "@ballotline/library";
import { load } from "js-yaml";
import { dataFiles, dataSource } from "../shared-data.js";

interface AbcInstance {
  compute: { rule_id: string; result: number[][] | null }[];
}

const RULES = ["seqpav", "seqslav", "seqcc", "revseqpav"];
const tally = { passed: 0, failed: 0 };

for (const file of dataFiles("abcvoting/tests")) {
  const source = dataSource(file);
  const { election, k } = await readElection(source);
  const { compute } = load(source.data.toString()) as AbcInstance;
  for (const rule of RULES) {
    const { solution } = await analyze(election, { domains: [], rule, k, compare: true });
    const ours = String(solution?.committee);
    for (const { result } of compute.filter(({ rule_id }) => rule_id === rule)) {
      if (!result) continue;
      const isListed = result.some((committee) => String(committee.toSorted((a, b) => a - b)) === ours);
      tally[isListed ? "passed" : "failed"]++;
      if (!isListed) console.error(`${file}, ${rule}: {${ours}} is not among ${JSON.stringify(result)}`.slice(0, 300));
    }
  }
}
console.log(
  `Sequential rules: ${tally.passed} of abcvoting's lists hold our verified committee, ${tally.failed} do not.`,
);
if (tally.failed > 0 || tally.passed === 0) process.exitCode = 1;
