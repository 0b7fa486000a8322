/** All the axes, and the domination relation. These are asked for by name, so nothing is cut short. */
import { domainName, type Verdict } from "@ballotline/certificates";
import { type Election, grouped } from "@ballotline/election";
import { type Axes, allAxes, domination, undominatedOrder } from "@ballotline/recognition";
import { naming, voterLabel } from "@ballotline/report/words";
import { ordered } from "./layout.js";
import { colours } from "./print.js";

export function axesLines(election: Election, domain: "ci" | "vi", most: number): string[] {
  const axes = allAxes(election, domain) as Axes;
  const names = naming(election);
  const label = (index: number): string => {
    const text = domain === "ci" ? names.label(index) : voterLabel(election, index).replace(/^voter /i, "");
    return /[\s()[\],"]/.test(text) ? JSON.stringify(text) : text;
  };
  const total = `${axes.count()}`;
  const lines = [
    colours.bold(
      `${domainName(domain)}: ${total.length > 30 ? total : grouped(BigInt(total))} valid order${total === "1" ? "" : "s"}, reversals included`,
    ),
    "  In the PQ-tree, what is in ( ) may be permuted, and what is in [ ] reversed:",
    `  ${axes.toString(label)}`,
  ];
  let left = most;
  for (const order of most > 0 ? axes : []) {
    lines.push(`  ${order.map(label).join(",")}`);
    if (--left === 0) break;
  }
  return lines;
}

export function dominationLines(election: Election, lc: Verdict<"lc"> | undefined): string[] {
  const names = naming(election);
  const candidate = (c: number): string => names.label(c, 40);
  const pairs = domination(election).flatMap((above, c) =>
    above.length > 0 ? [`  ${candidate(c)} is dominated by ${above.map(candidate).join(", ")}`] : [],
  );
  const lines = [colours.bold("Domination"), ...(pairs.length > 0 ? pairs : ["  No candidate is dominated."])];
  if (!lc?.member) return lines;
  return [
    ...lines,
    "  The undominated candidates, in an order that makes every ballot consecutive:",
    ...ordered(undominatedOrder(election, lc.witness), names.label),
  ];
}
