import type { Measure } from "@ballotline/certificates";
import { DEFAULT_AXIS_SECONDS } from "@ballotline/nearest";
import { type JobFlags, runJob } from "../job.js";
import { candidateOrder } from "../names.js";

export function run(file: string, flags: JobFlags & { measure?: Measure; order?: string[] }): Promise<number> {
  const { measure, order, timeLimit = DEFAULT_AXIS_SECONDS } = flags;
  return runJob(
    file,
    { ...flags, timeLimit },
    {
      questions: ({ election }) => ({
        domains: [],
        axis: { measure, order: order && candidateOrder(election, order) },
      }),
    },
  );
}
