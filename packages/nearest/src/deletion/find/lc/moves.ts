/** Random changes to the two orders of the columns' ends. Each brings two columns together. */
import type { Random } from "@ballotline/election";
import type { Context } from "../../context.js";
import { relatedColumns } from "../related.js";

/** The columns by their left ends, and by their right ends. */
export type Orders = [byLeft: Int32Array, byRight: Int32Array];

export function copyOf([byLeft, byRight]: Orders): Orders {
  return [byLeft.slice(), byRight.slice()];
}

export function perturb(context: Context, random: Random, orders: Orders): void {
  const [column, neighbour] = relatedColumns(context, random);
  if (random.float() < 0.3) moveStretch(orders, column, neighbour, random);
  else moveEnds(orders, column, neighbour, random);
}

/** Puts one or both ends of a column beside the neighbour's. */
function moveEnds(orders: Orders, column: number, neighbour: number, random: Random): void {
  const spared = random.int(0, 3);
  for (const [side, order] of orders.entries()) {
    if (side === spared) continue;
    const [from, at] = [order.indexOf(column), order.indexOf(neighbour)];
    const to = Math.min(order.length - 1, at - Number(from < at) + random.int(0, 1));
    if (from < to) order.copyWithin(from, from + 1, to + 1);
    else order.copyWithin(to + 1, to, from);
    order[to] = column;
  }
}

const [STAYS, PASSED, MOVES] = [0, 1, 2];

/**
 * Cuts a stretch at the column from one order, and takes it past the columns between, as it is or mirrored.
 * The same columns change places in the other order.
 */
function moveStretch(orders: Orders, column: number, neighbour: number, random: Random): void {
  const m = orders[0].length;
  const lead = orders[random.int(0, 1)];
  const [from, to] = [lead.indexOf(column), lead.indexOf(neighbour)];
  const step = from < to ? 1 : -1;
  const isMirrored = random.float() < 2 / 3;
  const length = random.float() < 1 / 3 ? m : 1 + Math.floor((random.float() ** 3 * m) / 4);
  const roles = new Uint8Array(m);
  for (let p = from; p !== to; p += step) roles[lead[p]] = PASSED;
  // The column has to arrive first, so it is the stretch's rear if that is mirrored, and else its front.
  for (let i = 0, p = from; i < length && p >= 0 && p < m && p !== to; i++, p += isMirrored ? step : -step) {
    roles[lead[p]] = MOVES;
  }
  const withRole = (order: Int32Array, role: number): number[] => {
    const columns: number[] = [];
    for (let p = 0; p < m; p++) if (roles[order[p]] === role) columns.push(order[p]);
    return columns;
  };
  const stretches = orders.map((order) => withRole(order, MOVES));
  for (const [side, order] of orders.entries()) {
    const stretch = isMirrored ? stretches[1 - side].toReversed() : stretches[side];
    const columns = step > 0 ? withRole(order, PASSED).concat(stretch) : stretch.concat(withRole(order, PASSED));
    for (let p = 0, next = 0; p < m; p++) if (roles[order[p]] !== STAYS) order[p] = columns[next++];
  }
}
