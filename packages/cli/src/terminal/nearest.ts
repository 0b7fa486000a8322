/** How far an election is from a line: what to delete, and the axis that fits best. */
import type { Axis, Nearest } from "@ballotline/certificates";
import type { Election } from "@ballotline/election";
import { axisWords, exactAndDecimal, naming, nearestWords, weightedVoter } from "@ballotline/report/words";
import { witnessLines } from "./domains.js";
import { listed, numbered, section } from "./layout.js";
import { colours } from "./print.js";

function costLine({ status, cost, lowerBound }: Nearest | Axis): string {
  return `Cost ${exactAndDecimal(cost)}${status === "optimal" ? "" : `; proved lower bound ${exactAndDecimal(lowerBound)}`}`;
}

/** Intervals are given as the order of the candidates' left ends. */
function readable(election: Election, nearest: Nearest): object {
  const { witness } = nearest;
  if (!("candidateIntervals" in witness)) return witness;
  const gone = new Set(nearest.delete === "candidates" ? nearest.deleted : []);
  const kept = [...election.candidates.keys()].filter((c) => !gone.has(c));
  const ends = witness.candidateIntervals;
  const order = [...kept.keys()].sort((a, b) => ends[a][0] - ends[b][0] || ends[a][1] - ends[b][1]);
  return { candidateOrder: order.map((i) => kept[i]) };
}

export function nearestParagraphs(election: Election, nearest: Nearest): string[][] {
  const { deleted } = nearest;
  const words = nearestWords(election, nearest);
  const gone =
    nearest.delete === "voters"
      ? listed(deleted, (v) => weightedVoter(election, v), 20)
      : numbered(deleted, naming(election).label, 100);
  return [
    section(words.heading, [words.answer, ...words.details, words.meaning, costLine(nearest)]),
    witnessLines(election, "What stays", readable(election, nearest), Infinity),
    deleted.length > 0 ? [colours.bold(words.deleted), ...gone] : [],
  ];
}

export function axisParagraphs(election: Election, axis: Axis): string[][] {
  const { heading, answer, unbroken, meaning } = axisWords(election, axis);
  const { label } = naming(election);
  return [
    [colours.bold(heading), ...numbered(axis.candidateOrder, (c) => label(c, Infinity))],
    section(undefined, [...answer, unbroken]),
    section("The measure", [meaning, costLine(axis)]),
  ];
}
