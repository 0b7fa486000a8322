/** Rounds the relaxation's prices to integers, and computes exactly what they prove. The checker does the same sum. */
import type { DeletionContext } from "../model/context.js";
import type { Cut } from "./pool.js";
import { type ActiveCut, DELETED, type DeletionRelaxation, UNDECIDED } from "./relaxation.js";

/** An amount counts in this many parts of a unit of cost. */
export const SCALE = 10_000;

/** Cuts with their amounts, and the least that a deletion costs in their node. */
export interface Packing {
  cuts: Cut[];
  amounts: bigint[];
  bound: bigint;
}

export function priceOf({ items }: DeletionContext, amount: bigint): number {
  return Number(amount / items.weightUnit) / SCALE;
}

export function packingOf(context: DeletionContext, { rows, fixings, violated }: DeletionRelaxation): Packing {
  const { costs, total, unit, weightUnit } = context.items;
  const scale = BigInt(SCALE);
  if (violated) return { cuts: [violated], amounts: [total * scale], bound: total };

  const slack = costs.map((cost) => cost * scale);
  const charge = ({ open }: ActiveCut, amount: bigint): void => {
    if (amount !== 0n) for (const item of open) slack[item] -= amount;
  };
  // The checker takes no amount above the total.
  const withinRange = (amount: bigint): bigint => (amount < 0n ? 0n : amount < total * scale ? amount : total * scale);
  const amounts = rows.map(({ price }) => withinRange(BigInt(Math.round(price * SCALE)) * weightUnit));
  for (const [i, row] of rows.entries()) charge(row, amounts[i]);

  // Where one item must go, the best amount is the least that any of them has left. That mends what doubles got wrong.
  for (const [i, row] of rows.entries()) {
    if (row.open.length - row.capacity > 1) continue;
    const least = row.open.reduce((low, item) => (slack[item] < low ? slack[item] : low), slack[row.open[0]]);
    const amount = withinRange(amounts[i] + least);
    charge(row, amount - amounts[i]);
    amounts[i] = amount;
  }

  let sum = 0n;
  for (const [i, { open, capacity }] of rows.entries()) sum += amounts[i] * BigInt(open.length - capacity);
  for (let item = 0; item < fixings.length; item++) {
    if (fixings[item] === DELETED) sum += costs[item] * scale;
    if (fixings[item] === UNDECIDED && slack[item] < 0n) sum += slack[item];
  }
  context.spend(rows.reduce((work, { open }) => work + 30 + 5 * open.length, 8 * fixings.length));
  // Every deletion costs a multiple of the unit.
  const units = (sum + unit * scale - 1n) / (unit * scale);
  return {
    cuts: rows.filter((_, i) => amounts[i] > 0n).map(({ cut }) => cut),
    amounts: amounts.filter((amount) => amount > 0n),
    bound: units * unit,
  };
}
