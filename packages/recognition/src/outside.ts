import { type ApprovalMatrix, type Clock, range } from "@ballotline/election";

/** A submatrix that is outside a domain, though not yet minimal. The rows most to blame come first. */
export class Outside {
  readonly rows: Int32Array;
  readonly columns: Int32Array;

  constructor(rows: ArrayLike<number>, columns: ArrayLike<number>) {
    this.rows = rows instanceof Int32Array ? rows : Int32Array.from(rows);
    this.columns = columns instanceof Int32Array ? columns : Int32Array.from(columns);
  }

  static rowsOf(matrix: ApprovalMatrix, rows: ArrayLike<number> = range(matrix.rowCount)): Outside {
    return new Outside(rows, range(matrix.columnCount));
  }

  /** In the numbering of the matrix that the given rows and columns were taken from. */
  lift(rows: ArrayLike<number> | undefined, columns?: ArrayLike<number>): Outside {
    return new Outside(
      rows ? this.rows.map((r) => rows[r]) : this.rows,
      columns ? this.columns.map((c) => columns[c]) : this.columns,
    );
  }

  transpose(): Outside {
    return new Outside(this.columns, this.rows);
  }

  of(matrix: ApprovalMatrix): ApprovalMatrix {
    return matrix.submatrix(this.rows, this.columns);
  }
}

/** Decides a domain: what shows that the matrix is inside, or a submatrix that is outside. */
export type Decider<Inside = unknown> = (matrix: ApprovalMatrix, clock: Clock) => Inside | Outside;
