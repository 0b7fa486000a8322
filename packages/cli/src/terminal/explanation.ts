import { count, type Election } from "@ballotline/election";
import { naming } from "@ballotline/report/words";
import type { Explanation } from "@ballotline/thiele";
import { listed, ordered } from "./layout.js";
import { colours } from "./print.js";

/** The steps of Algorithm 1. */
export function explanationLines(
  election: Election,
  { x, shifts, elected, residual, committee }: Explanation,
): string[] {
  const { label: candidate } = naming(election);
  const rounded = (value: number): string => `${Number(value.toFixed(6))}`;
  const list = (members: number[], label: (c: number) => string = candidate): string[] =>
    members.length > 0 ? listed(members, label) : ["  (none)"];
  const positive = [...x.keys()].filter((c) => x[c] > 1e-9);
  return [
    colours.bold("Algorithm 1"),
    "1. The LP's fractional optimum x, where it is not 0:",
    ...list(positive, (c) => `${candidate(c)} = ${rounded(x[c])}`),
    `2. ${count(shifts.length, "shift")} from a dominated candidate to one that dominates it${shifts.length > 0 ? ":" : "."}`,
    ...shifts.map(({ from, to, amount }) => `  ${rounded(amount)} from ${candidate(from)} to ${candidate(to)}`),
    "3. Elected with x = 1:",
    ...list(elected),
    `4. The residual CI instance has ${count(residual.seats, "seat")} for these candidates, in its order:`,
    ...(residual.order.length > 0 ? ordered(residual.order, candidate) : list([])),
    "5. Its LP elects:",
    ...list(residual.chosen),
    "6. The committee:",
    ...list(committee),
  ];
}
