/** A table with a row for each approval: a voter, a candidate, and perhaps a mark or a score. */

import {
  checkLimit,
  count,
  Election,
  ElectionBuilder,
  parseExact,
  quote,
  type VoterOptions,
} from "@ballotline/election";
import { Doubt } from "../../common/doubt.js";
import { fold } from "../cells/words.js";
import { columnFor, having } from "../plan/plan.js";
import type { Body, RowRules } from "./body.js";
import { Marks } from "./marks.js";
import { NamedCandidates, NOBODY } from "./named-candidates.js";

interface PairedVoter extends VoterOptions {
  line: number | undefined;
  /** The candidates in its rows. One that is not approved is stored as its complement. */
  answers: number[];
}

export function readPairs(body: Body): Election {
  const { context, plan } = body;
  const [candidates] = having(plan, "choices");
  const values = columnFor(plan, "answer");
  const named = new NamedCandidates(body);
  const marks = values && new Marks(plan, [values], context);
  const voters = new Map<string, PairedVoter>();
  const spellings = new Map<string, PairedVoter>();
  let rows = 0;
  // A replaced row still gives its voter and its candidate their places in the order.
  const read = (cells: string[], counts: boolean): void => {
    const id = body.id(cells);
    if (id === undefined) {
      throw new Doubt("the row names no voter, which only a whole ballot may do", [{ shape: "list" }], {
        otherwise: "fill it in",
      });
    }
    const terms = body.terms(cells);
    let voter = spellings.get(id);
    if (!voter) {
      const key = fold(id);
      voter = voters.get(key) ?? { ...terms, id, line: context.line, answers: [] };
      checkLimit("voters", spellings.set(id, voter).size);
      voters.set(key, voter);
    }
    if (!haveSameTerms(voter, terms)) {
      // In a graph, "weight" is that of the edge.
      const handle = columnFor(plan, "weight")?.handle;
      const cause = `voter ${quote(id)} has another weight or rule on line ${voter.line}`;
      throw new Doubt(cause, [{ ignoreColumns: handle }, { answerColumn: handle }], { otherwise: "" });
    }
    // A voter beside a blank cell has an empty ballot.
    const name = cells[candidates.index] ?? "";
    const c = named.isNoChoice(name) ? NOBODY : named.indexOf(name);
    if (c === NOBODY || !counts) return;
    checkLimit("approvals", ++rows);
    voter.answers.push(!values || marks?.approves(cells[values.index] ?? "", values) ? c : ~c);
  };
  const rules: RowRules = { mayBeShort: false, blankRows: "spacers", onReplaced: (cells) => read(cells, false) };
  body.forEachBallot(rules, (cells) => read(cells, true));
  if (spellings.size > voters.size) context.warnings.push("voters' ids that differ only in letter case count as one");

  const names = named.names();
  const builder = new ElectionBuilder();
  const approvedBy = new Array<PairedVoter | undefined>(names.length);
  for (const voter of voters.values()) {
    context.line = voter.line;
    for (const c of voter.answers.filter((answer) => answer >= 0)) {
      approvedBy[c] = voter;
      builder.approve(c);
    }
    const disputed = voter.answers.find((answer) => answer < 0 && approvedBy[~answer] === voter);
    // A candidate ranked twice has the better rank.
    if (disputed !== undefined && context.options.top === undefined) {
      const cause = `voter ${quote(voter.id)} both approves ${quote(names[~disputed])} and does not`;
      throw new Doubt(cause, [{ revotes: "last" }], { otherwise: "" });
    }
    builder.endVoter(voter);
  }
  context.line = undefined;
  const cells = voters.size * names.length;
  marks?.finish(cells, cells - countListed(voters.values(), names.length));
  const { repeatedApprovals } = builder;
  if (repeatedApprovals > 0) context.warnings.push(`${count(repeatedApprovals, "repeated pair")}: each counts once`);
  return new Election(builder.finish(names));
}

/** The number of distinct pairs of a voter and a candidate that have a row. */
function countListed(voters: Iterable<PairedVoter>, candidateCount: number): number {
  const listedBy = new Array<PairedVoter | undefined>(candidateCount);
  let listed = 0;
  for (const voter of voters) {
    for (const answer of voter.answers) {
      const c = answer < 0 ? ~answer : answer;
      if (listedBy[c] !== voter) listed++;
      listedBy[c] = voter;
    }
  }
  return listed;
}

function haveSameTerms(a: VoterOptions, b: VoterOptions): boolean {
  return a.rule === b.rule && (a.weight === b.weight || parseExact(a.weight ?? 1).equals(parseExact(b.weight ?? 1)));
}
