/** How far an election is from a line: what to delete, and the axis that fits best. */
import type { Axis, Nearest } from "@ballotline/certificates";
import type { Election } from "@ballotline/election";
import { axisWords, exactAndDecimal, naming, nearestWords, weightedVoter } from "@ballotline/report/words";
import { witnessLines } from "./domains.js";
import { listed, numbered, section } from "./layout.js";
import { colours } from "./print.js";

export function nearestParagraphs(election: Election, nearest: Nearest): string[][] {
  const { deleted, witness } = nearest;
  const words = nearestWords(election, nearest);
  const gone =
    nearest.delete === "voters"
      ? listed(deleted, (v) => weightedVoter(election, v), 20)
      : numbered(deleted, naming(election).label, 100);
  return [
    section(words.heading, [words.answer, ...words.details, words.meaning]),
    witnessLines(election, "What stays", witness, Infinity),
    deleted.length > 0 ? [colours.bold(words.deleted), ...gone] : [],
  ];
}

export function axisParagraphs(election: Election, axis: Axis): string[][] {
  const { heading, answer, unbroken, meaning } = axisWords(election, axis);
  const { label } = naming(election);
  const bound = axis.status === "optimal" ? "" : `; proved lower bound ${exactAndDecimal(axis.lowerBound)}`;
  return [
    [colours.bold(heading), ...numbered(axis.candidateOrder, (c) => label(c, Infinity))],
    section(undefined, [...answer, unbroken]),
    section("The measure", [meaning, `Cost ${exactAndDecimal(axis.cost)}${bound}`]),
  ];
}
