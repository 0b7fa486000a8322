import type { Domain } from "@ballotline/certificates";
import { InputError } from "@ballotline/election";
import type { ReadResult } from "@ballotline/formats";
import { DEFAULT_MAX_COMMITTEES, type Explanation } from "@ballotline/thiele";
import { displayName } from "../io/input.js";
import { type Job, type JobFlags, runJob } from "../job.js";
import { candidatesNamed } from "../names.js";
import type { SolveFlags } from "../options.js";
import { explanationLines } from "../terminal/explanation.js";
import { warn } from "../terminal/print.js";

/** The size that the flags or the file give. */
function sizeOf({ k, election }: ReadResult, flags: SolveFlags): number | undefined {
  return flags.k ?? (flags.committee ? candidatesNamed(election, "--committee", flags.committee).length : k);
}

/** Elects a committee where there is a size, after recognising the given domains. */
export function solvingJob(file: string, flags: SolveFlags, domains: Domain[]): Job {
  const { rule, all, tieBreak, explain, method = explain ? "paper" : "auto" } = flags;
  if (explain && method !== "paper") throw new InputError("--explain shows the steps of --method paper");
  if (flags.maxCommittees !== undefined && !all) warn("--max-committees has no effect without --all");
  let explanation: Explanation | undefined;
  return {
    questions(read) {
      const k = sizeOf(read, flags);
      const needsSize =
        domains.length === 0 ||
        [rule, all, tieBreak, explain, flags.method, flags.include, flags.exclude].some(Boolean);
      if (k === undefined && needsSize)
        throw new InputError("it states no committee size: give one with -k", { file: displayName(file) });
      const [include, exclude, committee] = (["include", "exclude", "committee"] as const).map(
        (key) => flags[key] && candidatesNamed(read.election, `--${key}`, flags[key]),
      );
      const onExplain = (steps: Explanation): void => {
        explanation = steps;
      };
      const { maxCommittees = DEFAULT_MAX_COMMITTEES } = flags;
      return { domains, k, rule, method, all, maxCommittees, tieBreak, include, exclude, committee, onExplain };
    },
    finish: (election) => (explain && explanation ? [explanationLines(election, explanation)] : []),
  };
}

export function run(file: string, flags: JobFlags & SolveFlags): Promise<number> {
  return runJob(file, flags, solvingJob(file, flags, []));
}
