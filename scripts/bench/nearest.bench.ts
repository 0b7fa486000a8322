import { CORE_DOMAINS, type Nearest, resultDocument, verify } from "@ballotline/certificates";
import { count, type Election } from "@ballotline/election";
import { readElection } from "@ballotline/formats";
import { generate } from "@ballotline/generators";
import { DEFAULT_NEAREST_SECONDS, type NearestOptions, nearest } from "@ballotline/nearest";
import { dataSource } from "../shared-data.js";
import { formatTime, memoryRow, type Suite, type Timed, time } from "./harness.js";

/** One search under the default limit, with the check of its answer. */
function searchAndVerify(election: Election, options: NearestOptions): Promise<Timed<Nearest>> {
  return time(
    async () => {
      const result = await nearest(election, options);
      const verification = verify(election, resultDocument(election, { nearest: result }));
      if (!verification.ok) throw new Error(`${verification.where}: ${verification.reason}`);
      return result;
    },
    { runs: 1 },
  );
}

function outcome({ cost, lowerBound, minimal, exhaustive, status }: Nearest): string {
  const settled = status === "optimal" ? "proved optimal" : `bound ${lowerBound}${exhaustive ? ", exhaustive" : ""}`;
  return `deletes ${cost}, ${settled}${minimal ? "" : ", not minimal"}`;
}

export const suites: Suite[] = [
  {
    name: "nearest-planted",
    async run(report): Promise<void> {
      for (const domain of CORE_DOMAINS) {
        const { election, replaced } = generate(domain, { voters: 2000, candidates: 100, noise: 0.05, seed: 1 });
        const { value, ms } = await searchAndVerify(election, { domain, delete: "voters" });
        report({
          work: `${domain}, 2,000 × 100, ${count(replaced.length, "ballot")} replaced`,
          measured: `${outcome(value)}, in ${formatTime(ms)}`,
          figure: value.cost,
          target: { text: `≤ ${replaced.length}`, met: value.deleted.length <= replaced.length },
        });
      }
    },
  },
  {
    name: "nearest-warszawa",
    async run(report): Promise<void> {
      const { election } = await readElection(dataSource("pabulib/Poland_Warszawa_2026.pb"));
      for (const side of ["voters", "candidates"] as const) {
        for (const domain of ["ci", "vi", "vci", "lc"] as const) {
          const { value, ms } = await searchAndVerify(election, { domain, delete: side });
          const most = DEFAULT_NEAREST_SECONDS + 1;
          report({
            work: `${domain}, deleting ${side}, check included`,
            measured: outcome(value),
            figure: formatTime(ms),
            target: { text: `≤ ${most} s`, met: ms <= 1000 * most },
          });
        }
      }
      report(memoryRow("peak memory"));
    },
  },
];
