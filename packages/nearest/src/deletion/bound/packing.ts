/** Rounds the relaxation's prices to integers, and computes exactly what they prove. The checker does the same sum. */
import type { Context } from "../context.js";
import type { Cap } from "./caps.js";
import { DELETED, type Relaxation, type Row, UNDECIDED } from "./relaxation.js";

/** An amount counts in this many parts of a unit of cost. */
export const SCALE = 10_000;

/** Caps with their amounts, and the least that a deletion costs in their case. */
export interface Packing {
  caps: Cap[];
  amounts: bigint[];
  bound: bigint;
}

export function priceOf({ items }: Context, amount: bigint): number {
  return Number(amount / items.weightUnit) / SCALE;
}

export function packingOf(context: Context, { rows, fates, broken }: Relaxation): Packing {
  const { costs, total, unit, weightUnit } = context.items;
  const scale = BigInt(SCALE);
  if (broken) return { caps: [broken], amounts: [total * scale], bound: total };

  const slack = costs.map((cost) => cost * scale);
  const charge = ({ open }: Row, amount: bigint): void => {
    if (amount !== 0n) for (const item of open) slack[item] -= amount;
  };
  // The checker takes no amount above the total.
  const withinRange = (amount: bigint): bigint => (amount < 0n ? 0n : amount < total * scale ? amount : total * scale);
  const amounts = rows.map(({ price }) => withinRange(BigInt(Math.round(price * SCALE)) * weightUnit));
  for (const [i, row] of rows.entries()) charge(row, amounts[i]);

  // Where one item must go, the best amount is the least that any of them has left. That mends what doubles got wrong.
  for (const [i, row] of rows.entries()) {
    if (row.open.length - row.room > 1) continue;
    const least = row.open.reduce((low, item) => (slack[item] < low ? slack[item] : low), slack[row.open[0]]);
    const amount = withinRange(amounts[i] + least);
    charge(row, amount - amounts[i]);
    amounts[i] = amount;
  }

  let sum = 0n;
  for (const [i, { open, room }] of rows.entries()) sum += amounts[i] * BigInt(open.length - room);
  for (let item = 0; item < fates.length; item++) {
    if (fates[item] === DELETED) sum += costs[item] * scale;
    if (fates[item] === UNDECIDED && slack[item] < 0n) sum += slack[item];
  }
  context.spend(rows.reduce((work, { open }) => work + 30 + 5 * open.length, 8 * fates.length));
  // Every deletion costs a multiple of the unit.
  const units = (sum + unit * scale - 1n) / (unit * scale);
  return {
    caps: rows.filter((_, i) => amounts[i] > 0n).map(({ cap }) => cap),
    amounts: amounts.filter((amount) => amount > 0n),
    bound: units * unit,
  };
}
