import { type Axis, MEASURES, type Measure } from "@ballotline/certificates";
import { type Election, Fraction, range, twinRows } from "@ballotline/election";
import { generate } from "@ballotline/generators";
import { axis, DEFAULT_AXIS_SECONDS } from "@ballotline/nearest";
import {
  formatTime,
  memoryRow,
  type Row,
  requireVerified,
  type Suite,
  speedupRow,
  type Timed,
  time,
} from "./harness.js";
import { load } from "./instances.js";

/** The target needs a long wait; the other measures only inform. */
const BASELINE_CAP_MS = { triples: 45_000, holes: 6000, swaps: 6000, flips: 6000 };

function mostApproved(election: Election, count: number): Election {
  const support = election.matrix.columnSizes();
  const falling = range(election.candidateCount).sort((a, b) => support[b] - support[a]);
  return election.select({ candidates: falling.subarray(0, count) });
}

/** A search under the default limit, with the check of its answer. */
function searchAndVerify(election: Election, measure: Measure, runs: number = 1): Promise<Timed<Axis>> {
  const work = async (): Promise<Axis> => {
    const found = await axis(election, { measure });
    requireVerified(election, { axis: found });
    return found;
  };
  return time(work, { runs, warm: runs > 1 });
}

/** The cost of each row of m cells, by its bit mask. */
function rowCosts(m: number, measure: Measure): Int32Array {
  const ones = (mask: number): number => mask.toString(2).replaceAll("0", "").length;
  return range(2 ** m).map((row) => {
    let cost = measure === "flips" ? ones(row) : 0;
    for (let p = 0; p < m; p++) {
      const left = ones(row >> p);
      const right = ones(row) - left;
      if (measure === "flips") for (let q = p + 1; q <= m; q++) cost = Math.min(cost, ones(row ^ (2 ** q - 2 ** p)));
      else if (((row >> p) & 1) === 0)
        cost += { triples: left * right, swaps: Math.min(left, right), holes: Math.min(left, right, 1) }[measure];
    }
    return cost;
  });
}

/**
 * Tries every order, but not its reverse. It is no straw man: equal ballots are merged, orders share their prefixes, a
 * ballot's cost is looked up, and an order is dropped once it costs as much as the best. Undefined if the cap strikes.
 */
function tryAllOrders(election: Election, measure: Measure): number | undefined {
  const deadline = performance.now() + BASELINE_CAP_MS[measure];
  const m = election.candidateCount;
  const costs = rowCosts(m, measure);
  const { first, classOf } = twinRows(election.matrix);
  const weights = new Float64Array(first.length);
  for (let v = 0; v < classOf.length; v++) weights[classOf[v]] += election.weight(v).valueOf();
  const cells = Array.from(range(m), (c) => first.map((v) => Number(election.approves(v, c))));
  const rows = Array.from(range(m), () => new Int32Array(first.length));
  let least = Infinity;
  const extend = (depth: number, rest: number): boolean => {
    const before = rows[depth];
    for (let c = 0; c < m; c++) {
      if (((rest >> c) & 1) === 0 || (c === 1 && rest & 1)) continue;
      const column = cells[c];
      if (depth === m - 1) {
        let cost = 0;
        for (let v = 0; v < column.length && cost < least; v++) cost += weights[v] * costs[2 * before[v] + column[v]];
        least = Math.min(least, cost);
        continue;
      }
      const after = rows[depth + 1];
      for (let v = 0; v < column.length; v++) after[v] = 2 * before[v] + column[v];
      if (!extend(depth + 1, rest - (1 << c))) return false;
    }
    return m - depth !== 6 || performance.now() < deadline;
  };
  return extend(0, 2 ** m - 1) ? least : undefined;
}

function outcome({ status, exhaustive, cost, lowerBound }: Axis): string {
  const share = new Fraction(lowerBound).div(cost).mul(100).floor();
  return status === "optimal"
    ? `${cost}, proved optimal`
    : `${cost}, ${exhaustive ? "exhaustive, " : ""}bound ${share}%`;
}

function withinLimit(work: string, { value, ms }: Timed<Axis>, mustSettle: boolean): Row {
  const most = DEFAULT_AXIS_SECONDS + (mustSettle ? 0 : 1);
  const met = ms <= 1000 * most && (value.exhaustive || !mustSettle);
  return {
    work: `${value.measure}, ${work}`,
    measured: outcome(value),
    figure: formatTime(ms),
    target: { text: `${mustSettle ? "settled, " : ""}≤ ${most} s`, met },
  };
}

export const suites: Suite[] = [
  {
    name: "axis-twelve",
    async run(report): Promise<void> {
      const election = await load({ file: "pabulib/Poland_Warszawa_2026_Blonia_Wilanowskie.pb" });
      for (const measure of MEASURES) {
        const ours = await searchAndVerify(election, measure, 9);
        const all = await time(() => tryAllOrders(election, measure), { runs: 1 });
        if (all.value !== undefined && String(all.value) !== ours.value.cost) throw new Error("the least costs differ");
        const capped = all.value === undefined;
        const work = `${measure}, 12 candidates (Błonia Wilanowskie), check included, against trying all orders`;
        const measured = `${formatTime(ours.ms)} against ${capped ? "at least " : ""}${formatTime(all.ms)}`;
        report(speedupRow(work, measured, all.ms / ours.ms, capped, measure === "triples" ? 1000 : undefined));
      }
    },
  },
  {
    name: "axis-settled",
    async run(report): Promise<void> {
      const amsterdam = await load({ file: "pabulib/Netherlands_Amsterdam_252.pb" });
      for (const measure of MEASURES) {
        const count = { triples: 22, holes: 22, swaps: 16, flips: 12 }[measure];
        const timed = await searchAndVerify(mostApproved(amsterdam, count), measure);
        report(withinLimit(`the ${count} most approved of Amsterdam 252`, timed, true));
      }
      const { election } = generate("impartial", { voters: 200, candidates: 12, density: 0.5, seed: 1 });
      report(withinLimit("200 × 12 coin tosses", await searchAndVerify(election, "flips"), true));
      report(memoryRow("peak memory"));
    },
  },
  {
    name: "axis-large",
    async run(report): Promise<void> {
      const warszawa = await load({ file: "pabulib/Poland_Warszawa_2026.pb" });
      for (const measure of MEASURES) {
        report(withinLimit("Warszawa 2026, 83 candidates", await searchAndVerify(warszawa, measure), false));
      }
      const toulouse = await load({ file: "pabulib/France_Toulouse_2022.pb" });
      report(withinLimit("Toulouse 2022, 199 candidates", await searchAndVerify(toulouse, "triples"), false));
    },
  },
];
