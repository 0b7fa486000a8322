import { ApprovalMatrix, sortRange } from "@ballotline/election";
import { positions, reject } from "../rejection.js";
import type { Obstruction } from "./types.js";

/** An obstruction's cells, read from the election and numbered by position in the obstruction. */
export class Submatrix {
  /** A row for each voter. */
  readonly ballots: ApprovalMatrix;
  /** The path of the obstruction's proof in the document. */
  readonly where: string;

  constructor(where: string, matrix: ApprovalMatrix, { voters, candidates }: Obstruction) {
    positions(`${where}.voters`, voters, matrix.rowCount);
    const position = positions(`${where}.candidates`, candidates, matrix.columnCount);
    this.where = `${where}.proof`;
    const offsets = new Int32Array(voters.length + 1);
    const ones: number[] = [];
    voters.forEach((voter, v) => {
      for (let i = matrix.offsets[voter]; i < matrix.offsets[voter + 1]; i++) {
        const c = position.get(matrix.columns[i]);
        if (c !== undefined) ones.push(c);
      }
      offsets[v + 1] = ones.length;
    });
    const columns = new Int32Array(ones);
    for (let v = 0; v < voters.length; v++) sortRange(columns, offsets[v], offsets[v + 1]);
    this.ballots = new ApprovalMatrix(candidates.length, offsets, columns);
  }

  /** Whether a cell is a 1. A cell outside the obstruction is rejected. */
  has(v: number, c: number): boolean {
    const inRange = v < this.ballots.rowCount && c < this.ballots.columnCount;
    if (!inRange) reject(this.where, `the cell (${v}, ${c}) is out of range`);
    return this.ballots.has(v, c);
  }

  require(condition: boolean, otherwise: string): void {
    if (!condition) reject(this.where, otherwise);
  }
}
