import {
  type CoreDomain,
  type DomainInput,
  parseDomains,
  type Verdicts,
  type VerdictsOn,
} from "@ballotline/certificates";
import {
  Clock,
  checkOptionNames,
  type Election,
  finish,
  InputError,
  quote,
  RUN_OPTION_NAMES,
  type RunOptions,
  requireElection,
} from "@ballotline/election";
import { buildTree } from "./consecutive.js";
import { Outside } from "./outside.js";
import { Axes } from "./pq/axes.js";
import { recognitionTask } from "./recognizer.js";

export interface RecognizeOptions extends RunOptions {
  /** By default CI, VI, VCI, LC and VCCI. */
  domains?: readonly DomainInput[] | "all";
}

/** The name at a place of a list, if the list's type says that exactly that name is there. */
type CertainName<Name, All = Name> = Name extends DomainInput ? ([All] extends [Name] ? Name : never) : never;

/** The names that a list is sure to hold. Of a list whose length is not known, that is none. */
type CertainNames<List> = List extends readonly [infer First, ...infer Rest]
  ? CertainName<First> | CertainNames<Rest>
  : never;

/** The verdicts for a value of the option `domains`. Those that it is sure to ask for are not optional. */
export type VerdictsFor<Asked extends RecognizeOptions["domains"]> = Asked extends undefined
  ? Verdicts & VerdictsOn<CoreDomain>
  : Verdicts & VerdictsOn<Asked extends "all" ? "all" : CertainNames<Asked>>;

/** Tells which domains the election is in, with a witness for each yes and an obstruction for each no. */
export function recognize<const Asked extends RecognizeOptions["domains"] = undefined>(
  election: Election,
  options: RunOptions & { domains?: Asked } = {},
): VerdictsFor<Asked> {
  requireElection("recognize", election);
  checkOptionNames("recognize", options, ["domains", ...RUN_OPTION_NAMES]);
  const clock = new Clock(options);
  return finish(recognitionTask(election.matrix, parseDomains(options.domains), clock)) as VerdictsFor<Asked>;
}

/** All candidate orders that witness CI, or all voter orders that witness VI; `undefined` if there are none. */
export function allAxes(election: Election, domain: "ci" | "vi" = "ci"): Axes | undefined {
  requireElection("allAxes", election);
  if (domain !== "ci" && domain !== "vi")
    throw new InputError(`allAxes: the domain must be ci or vi, not ${quote(domain)}`);
  const tree = buildTree(domain === "ci" ? election.matrix : election.matrix.transpose(), new Clock());
  return tree instanceof Outside ? undefined : new Axes(tree);
}
