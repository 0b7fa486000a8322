/** What the claims about outcomes refer to: the question, with its scores and costs as whole numbers. */
import {
  type Election,
  type Fraction,
  InputError,
  LIMITS,
  lcm,
  type Rule,
  requireCosts,
  ruleWeights,
} from "@ballotline/election";

/** A question that has been checked against the election. Under a budget, `k` is the number of candidates. */
export interface Asked {
  rule: Rule;
  k: number;
  budget?: Fraction;
}

export interface Setting extends Asked {
  election: Election;
  include: number[];
  exclude: number[];
  /** The candidates that are neither included nor excluded, in rising order. */
  free: number[];
  /** Each candidate's cost, and what the included ones leave for the others. A seat costs 1. */
  costs: bigint[];
  room: bigint;
  /** For each of the election's rules, what a first, second, … winner adds, over `denominator`. */
  steps: bigint[][];
  denominator: bigint;
}

/** The most bits for all the steps and one value for each candidate. */
const MOST_BITS = 2 ** 31;

/** `largest` is the size of the largest committee that will be scored. */
export function settingOf(
  election: Election,
  asked: Asked,
  include: number[],
  exclude: number[],
  largest: number,
): Setting {
  const forced = new Set([...include, ...exclude]);
  const free = [...election.candidates.keys()].filter((c) => !forced.has(c));
  const { costs, limit } = wholeCosts(election, asked);
  const room = include.reduce((left, c) => left - costs[c], limit);
  return { ...asked, election, include, exclude, free, costs, room, ...wholeSteps(election, asked, largest) };
}

function wholeCosts(election: Election, { k, budget }: Asked): { costs: bigint[]; limit: bigint } {
  if (!budget) return { costs: new Array(election.candidateCount).fill(1n), limit: BigInt(k) };
  const amounts = requireCosts(election);
  let common = budget.d;
  for (const { d } of amounts) common = lcm(common, d);
  const whole = (amount: Fraction): bigint => (amount.n * common) / amount.d;
  return { costs: amounts.map(whole), limit: whole(budget) };
}

function wholeSteps(election: Election, { rule, k }: Asked, largest: number): Pick<Setting, "steps" | "denominator"> {
  const { matrix, rules } = election;
  const longest = new Int32Array(rules.values.length);
  for (let v = 0; v < matrix.rowCount; v++) {
    if (matrix.rowSize(v) > longest[rules.index[v]]) longest[rules.index[v]] = matrix.rowSize(v);
  }
  const vectors = rules.values.map((own, r) => ruleWeights(own ?? rule, election, k, Math.min(largest, longest[r])));
  const all = vectors.flat();
  const mostBits = Math.min(MOST_BITS / (all.length + matrix.columnCount), (LIMITS.resultDigits / 2) * Math.log2(10));
  const most = 2n ** BigInt(Math.floor(mostBits));
  let denominator = 1n;
  for (const step of all) {
    denominator = lcm(step.d, denominator);
    if (denominator > most) throw new InputError("the rules' common denominator has too many digits");
  }
  return { steps: vectors.map((vector) => vector.map(({ n, d }) => (n * denominator) / d)), denominator };
}

/** How many members of a committee each voter approves. */
export function winnersOf({ matrix }: Election, committee: readonly number[]): Int32Array {
  const winners = new Int32Array(matrix.rowCount);
  for (const c of committee) {
    for (const v of matrix.transpose().row(c)) winners[v]++;
  }
  return winners;
}

/** Voters who agree in their weight, their rule and their number of winners. */
export interface Alike {
  voters: number[];
  /** The weight of each, over the election's common denominator. */
  weight: bigint;
  steps: bigint[];
  winners: number;
}

/** Sorts voters into those alike, so that a sum over them takes one long multiplication for each kind. */
export function sortAlike({ election, steps }: Setting, winners: Int32Array, voters: Int32Array): Alike[] {
  const { weights, rules, integerWeights } = election;
  const byWinners: Map<number, Alike>[] = [];
  const kinds: Alike[] = [];
  for (let i = 0; i < voters.length; i++) {
    const v = voters[i];
    const key = weights.index[v] * rules.values.length + rules.index[v];
    byWinners[winners[v]] ??= new Map();
    let kind = byWinners[winners[v]].get(key);
    if (!kind) {
      const weight = integerWeights.numerators[weights.index[v]];
      kind = { voters: [], weight, steps: steps[rules.index[v]], winners: winners[v] };
      byWinners[winners[v]].set(key, kind);
      kinds.push(kind);
    }
    kind.voters.push(v);
  }
  return kinds;
}

export function weightOf({ weight, voters }: Alike): bigint {
  return weight * BigInt(voters.length);
}
