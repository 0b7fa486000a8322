import { DEFAULT_NEAREST_SECONDS } from "@ballotline/nearest";
import { electionFormat, emitElection } from "../io/election-output.js";
import { type JobFlags, runJob } from "../job.js";
import { coreDomain } from "../names.js";

interface Flags extends JobFlags {
  domain: string;
  delete: "voters" | "candidates";
  keep?: string;
}

export function run(file: string, flags: Flags): Promise<number> {
  const { keep, delete: side, timeLimit = DEFAULT_NEAREST_SECONDS } = flags;
  const domain = coreDomain("--domain", flags.domain);
  const format = electionFormat(keep);
  return runJob(
    file,
    { ...flags, timeLimit },
    {
      outputs: [keep],
      questions: () => ({ domains: [], nearest: { domain, delete: side } }),
      async finish(election, { nearest }) {
        const deleted = new Set(nearest?.deleted);
        const kept = [...Array(side === "voters" ? election.voterCount : election.candidateCount).keys()].filter(
          (i) => !deleted.has(i),
        );
        if (keep !== undefined) await emitElection(keep, election.select({ [side]: kept }), format);
        return [];
      },
    },
  );
}
