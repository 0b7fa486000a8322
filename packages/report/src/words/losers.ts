/** Why a candidate lost: what it would add, beside the winners that would have to make way. */
import { count, grouped } from "@ballotline/election";
import type { Exchange, Exchanges } from "./exchange.js";
import { LONG, type Naming } from "./names.js";
import { compare, decimal, difference, fixed, money, type Ratio, rounded, ZERO } from "./numbers.js";
import { figure, people } from "./people.js";
import type { Tally } from "./tally.js";
import { listed, type Table, tableOf } from "./text.js";

/** The most losers in a table, and the most approvals to pass over for all of them. */
const MOST_LOSERS = 30;
const MOST_WORK = 30_000_000;

export interface LoserWords {
  heading: string;
  /** About the loser, then about the winners that would make way. */
  sides: string[];
  conclusion: string;
}

/** The losers that were free to win, the most approved first. */
export function losersOf({ ranked, wins, forced }: Tally): number[] {
  return ranked.filter((c) => !wins.has(c) && !forced.has(c));
}

function points(value: Ratio): string {
  return `${rounded(value)} point${value.n === value.d ? "" : "s"}`;
}

function standing(tally: Tally, candidate: number): string {
  const cost = tally.budget ? ` and costs ${money(tally.price(candidate))}` : "";
  return `has ${people(tally.election, tally.support[candidate], "approval")}${cost}`;
}

/** What a candidate's supporters have already, where that bears on what it adds. */
function alreadyHeld({ solution, election }: Tally, held: Ratio | undefined): string | undefined {
  if (!held || (solution.rule === "av" && !election.rules.values.some(Boolean))) return undefined;
  if (held.n === 0n) return "Its supporters have none of the other winners";
  const average = held.n % held.d === 0n ? decimal(held) : fixed(held, held.n < held.d ? 2 : 1);
  return `Its supporters already have ${average} of the other winners on average`;
}

export function loserWords(tally: Tally, names: Naming, loser: number, exchange: Exchange | undefined): LoserWords {
  const { solution, budget, support } = tally;
  const heading = `Why ${names.candidate(loser, LONG)} lost`;
  const rank = tally.forced.size > 0 ? "No loser that was free to win has more." : "No loser has more approvals.";
  const about = `${names.candidate(loser, LONG)} ${standing(tally, loser)}. ${rank}`;
  if (!exchange) {
    const room = solution.include?.length ? "the forced winners leave of the budget" : "the whole budget";
    const conclusion = budget ? `It costs more than ${room}.` : "Every seat is taken by a forced winner.";
    return { heading, sides: [about], conclusion };
  }
  const { leaving, gain, loss } = exchange;
  const held = support[loser] > 0n && alreadyHeld(tally, exchange.held);
  const sides = [`${about} ${held ? `${held}, so it` : "It"} would add ${points(gain)}.`];
  if (leaving.length === 1) {
    const [winner] = leaving;
    const which = budget
      ? "To pay for it, another would have to go, such as"
      : "The winner that it comes closest to replacing is";
    const others = support[winner] > 0n && alreadyHeld(tally, exchange.heldByLeaver);
    const adds = `${others ? `${others}, and it` : "It"} adds ${points(loss)}.`;
    sides.push(`${which} ${names.candidate(winner, LONG)}, which ${standing(tally, winner)}. ${adds}`);
  } else if (leaving.length > 1) {
    const some = listed(leaving, (c) => names.candidate(c, LONG), 3);
    const cost = money(tally.costOf(leaving) ?? ZERO);
    sides.push(
      `To pay for it, others would have to go, such as these ${grouped(leaving.length)}: ${some}. Together they cost ${cost} and add ${points(loss)}.`,
    );
  }
  return { heading, sides, conclusion: conclusionOf(tally, exchange) };
}

function conclusionOf({ solution }: Tally, { leaving, gain, loss }: Exchange): string {
  const change = leaving.length > 0 ? "The exchange" : "There is money left for it, and electing it";
  const lead = compare(gain, loss);
  if (lead < 0) return `${change} would lower the score by ${rounded(difference(loss, gain))}.`;
  if (lead === 0) return `${change} would leave the score as it is: it is a tie.`;
  const why = solution.method
    ? "a sequential rule does not go back on its choices"
    : "the search stopped before it found that";
  return `${change} would raise the score by ${rounded(difference(gain, loss))}, but ${why}.`;
}

/** The most approved losers, each beside what would make way for it. */
export function losersTable(tally: Tally, names: Naming, exchanges: Exchanges): Table {
  const { election, budget } = tally;
  const most = Math.min(MOST_LOSERS, Math.floor(MOST_WORK / (election.approvalCount + 20 * tally.wins.size + 1)));
  const rows = losersOf(tally)
    .slice(0, most)
    .map((c) => ({ c, exchange: exchanges.for(c) }));
  const replaced = ({ leaving }: Exchange): string =>
    leaving.length === 1 ? names.label(leaving[0], 40) : count(leaving.length, "winner");
  return tableOf(rows, [
    ["Candidate", ({ c }) => names.label(c)],
    ["Approvals", ({ c }) => figure(election, tally.support[c])],
    budget && ["Cost", ({ c }) => money(tally.price(c))],
    ["Would add", ({ exchange }) => (exchange ? rounded(exchange.gain) : "cannot fit")],
    ["In place of", ({ exchange }) => (exchange ? replaced(exchange) : "")],
    ["Which adds", ({ exchange }) => (exchange ? rounded(exchange.loss) : "")],
  ]);
}
