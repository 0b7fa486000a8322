/** Lines that start with the number of voters who cast them, as in "7: 5,4,1" or "7x Park,Zoo". */

import { hasKeyword, isValue } from "../cells/words.js";
import type { Field, Recogniser } from "../plan/plan.js";
import { rewritten } from "../source/table.js";

/** Two digits right after the colon are a time of day. */
const COUNTED = /^\s*(\d+) ?(?::(?!\d\d)|\*|[x×] )\s*(\S.*)$/s;

export const counted: Recogniser = (rows, table, options) => {
  const height = Number(!COUNTED.test(rows[0].cells[0]));
  const body = rows.slice(height);
  if (body.length === 0 || !body.every(({ cells }) => COUNTED.test(cells[0]))) return undefined;
  const cut = ([first = "", ...others]: string[]): string[] => [
    ...(COUNTED.exec(first)?.slice(1) ?? ["", first]),
    ...others,
  ];
  const ballots = body.map(({ cells }) => cut(cells).slice(1));
  const width = Math.max(...ballots.map(({ length }) => length));
  const areValues = ballots.every((cells) => cells.every(isValue));
  // "1: Park" may also be a numbered answer, or a voter's label.
  const isOneName = width === 1 && !ballots.some(([cell]) => /[,;|>]/.test(cell));
  const isLabel = !areValues && (height > 0 || ballots.every((cells) => cells.slice(1).every(isValue))) && width > 1;
  if (isOneName || isLabel || (height > 0 && width > 1 && hasKeyword(rows[0].cells.slice(0, 1)))) return undefined;

  const isFull = areValues && ballots.every(({ length }) => length === width);
  const isMatrix = isFull && (height > 0 || ballots.flat().includes("0") || options.threshold !== undefined);
  const shape = options.shape === "pairs" ? "list" : (options.shape ?? (isMatrix ? "matrix" : "list"));
  const numbersRows = body.length > 2 && body.every(({ cells }, r) => Number(cut(cells)[0]) === r + 1);
  const headings =
    height > 0
      ? rows[0].cells.with(0, rows[0].cells[0].replace(/^(?:weight|count) ?: ?/i, ""))
      : Array<string>(width).fill("");
  const fields = headings.map((heading): Field => ({ heading, role: shape === "matrix" ? "candidate" : "choices" }));
  const first: Field = { heading: "", role: numbersRows ? "id" : "weight" };
  return { name: "counted ballots", table: rewritten(table, cut), height, fields: [first, ...fields], shape };
};
