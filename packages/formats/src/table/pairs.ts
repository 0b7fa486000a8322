/** A table with a row for each approval: a voter, a candidate, and perhaps a mark or a score. */
import {
  checkLimit,
  count,
  Election,
  ElectionBuilder,
  InputError,
  parseExact,
  quote,
  type VoterOptions,
} from "@ballotline/election";
import { Answers } from "./answers.js";
import type { Body } from "./body.js";
import type { Column } from "./columns.js";
import { Roster } from "./roster.js";
import { fold } from "./words.js";

interface Voter extends VoterOptions {
  line: number | undefined;
  /** The candidates in its rows. One that is not approved is stored as its complement. */
  answers: number[];
}

export function readPairs(body: Body, candidates: Column, values: Column | undefined): Election {
  const { context } = body;
  const roster = new Roster(body);
  const answers = values && new Answers(body, [values]);
  const voters = new Map<string, Voter>();
  const spellings = new Map<string, Voter>();
  let rows = 0;
  body.scan(
    (cells) => {
      const id = body.id(cells);
      if (id === undefined)
        throw new InputError("the row names no voter: fill it in, or give --shape list if each row is a ballot");
      const terms = body.terms(cells);
      let voter = spellings.get(id);
      if (!voter) {
        voter = voters.get(fold(id)) ?? { ...terms, id, line: context.line, answers: [] };
        checkLimit("voters", spellings.set(id, voter).size);
        voters.set(fold(id), voter);
      }
      if (!haveSameTerms(voter, terms)) {
        throw new InputError(`voter ${quote(id)} has another weight or rule on line ${voter.line}`);
      }
      // A voter beside a blank cell has an empty ballot.
      const name = cells[candidates.index] ?? "";
      if (roster.isNoAnswer(name)) return;
      checkLimit("approvals", ++rows);
      const c = roster.indexOf(name);
      voter.answers.push(!values || answers?.approves(cells[values.index] ?? "", values) ? c : ~c);
    },
    { short: false, blank: false },
  );
  answers?.warn();
  if (spellings.size > voters.size) context.warnings.push("voters' ids that differ only in letter case count as one");

  const names = roster.names();
  const builder = new ElectionBuilder();
  const approvedBy = new Array<Voter | undefined>(names.length);
  for (const voter of voters.values()) {
    context.line = voter.line;
    for (const c of voter.answers.filter((answer) => answer >= 0)) {
      approvedBy[c] = voter;
      builder.approve(c);
    }
    const disputed = voter.answers.find((answer) => answer < 0 && approvedBy[~answer] === voter);
    if (disputed !== undefined) {
      throw new InputError(`voter ${quote(voter.id)} both approves ${quote(names[~disputed])} and does not`);
    }
    builder.endVoter(voter);
  }
  const { repeatedApprovals } = builder;
  if (repeatedApprovals > 0) context.warnings.push(`${count(repeatedApprovals, "repeated pair")}: each counts once`);
  return new Election(builder.finish(names));
}

function haveSameTerms(a: VoterOptions, b: VoterOptions): boolean {
  return a.rule === b.rule && (a.weight === b.weight || parseExact(a.weight ?? 1).equals(parseExact(b.weight ?? 1)));
}
