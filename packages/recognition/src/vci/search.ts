/**
 * A matrix is VCI exactly when its zeros have a full labelling with no bad 2×2 (Sen, Das, Roy and West). This search
 * supposes L, propagates, and on a clash jumps back to the latest supposition that the clash rests on and flips it.
 * It is exact, but cubic at best, so it only writes the proof for an obstruction that is already minimal.
 */
import type { Cell, LabellingStep } from "@ballotline/certificates";
import type { ApprovalMatrix, Clock } from "@ballotline/election";
import { BitMatrix, checkCells } from "../bits.js";
import { APPROVED, L, Labelling, R, UNLABELLED } from "./labelling.js";

const MANY_ZEROS = 16;

/** Why a cell is R: the steps from supposing L to a clash, and the earlier cells that they use. */
interface Lemma {
  steps: LabellingStep[];
  premises: number[];
}

/** Each cell's label, row by row; or the proof that there is no labelling. */
export function labelZeros(matrix: ApprovalMatrix, clock: Clock): Uint8Array | LabellingStep[] {
  checkCells(matrix.rowCount * matrix.columnCount);
  return new LabellingSearch(matrix).run(clock);
}

/** Row c is the intersection of the ballots of c's supporters: the candidates that dominate c or equal it. */
function meets(matrix: ApprovalMatrix): BitMatrix {
  const ballots = BitMatrix.from(matrix);
  const meet = new BitMatrix(matrix.columnCount, matrix.columnCount);
  for (let c = 0; c < matrix.columnCount; c++) meet.intersect(c, ballots, matrix.transpose().row(c));
  return meet;
}

class LabellingSearch {
  readonly #state: Labelling;
  readonly #m: number;
  readonly #meet: BitMatrix;
  /** For each open supposition: its place on the trail, and the cursor before it. */
  readonly #supposedAt: number[] = [];
  readonly #cursors: number[] = [];
  readonly #lemmas = new Map<number, Lemma>();
  readonly #firstCells: number[];
  readonly #flipped: number[] = [];
  /** Runs through the cells twice: for the crossed zeros, then for the rest. */
  #cursor = 0;

  constructor(matrix: ApprovalMatrix) {
    this.#state = new Labelling(matrix);
    this.#m = matrix.columnCount;
    this.#meet = meets(matrix);
    this.#firstCells = this.#loosestLine(matrix.rowCount);
  }

  run(clock: Clock): Uint8Array | LabellingStep[] {
    const state = this.#state;
    for (;;) {
      state.propagate(clock);
      if (state.clash) {
        clock.check();
        const refutation = this.#backjump(state.clash);
        if (refutation) return refutation;
        continue;
      }
      const cell = this.#nextCell();
      if (cell === undefined) return state.labels;
      this.#supposedAt.push(state.size);
      this.#cursors.push(this.#cursor);
      state.assign(...this.#cellOf(cell), L, -1);
    }
  }

  /**
   * The uncrossed zeros of the line that has most, if they are many, after a far zero that sets the direction. Such a
   * line has many gaps, and each must be refuted on its own, not once for every case of the others.
   */
  #loosestLine(n: number): number[] {
    const m = this.#m;
    const lines = Array.from({ length: n + m }, (): number[] => []);
    for (let cell = 0; cell < n * m; cell++) {
      const [v, c] = this.#cellOf(cell);
      if (this.#state.labels[cell] === APPROVED || this.#isCrossed(v, c)) continue;
      lines[v].push(cell);
      lines[n + c].push(cell);
    }
    const loosest = lines.reduce((most, cells) => (cells.length > most.length ? cells : most), []);
    return loosest.length > MANY_ZEROS ? [m - 1, ...loosest] : [];
  }

  /** Then come cells flipped before, then crossed zeros. Without each priority some families take far longer. */
  #nextCell(): number | undefined {
    const { labels } = this.#state;
    const isOpen = (cell: number): boolean => labels[cell] === UNLABELLED;
    const preferred = this.#firstCells.find(isOpen) ?? this.#flipped.findLast(isOpen);
    if (preferred !== undefined) return preferred;
    for (; this.#cursor < 2 * labels.length; this.#cursor++) {
      const cell = this.#cursor % labels.length;
      if (labels[cell] === UNLABELLED && (this.#cursor >= labels.length || this.#isCrossed(...this.#cellOf(cell))))
        return cell;
    }
    return undefined;
  }

  /** Whether some supporter of c misses one of v's candidates. */
  #isCrossed(v: number, c: number): boolean {
    const { width, words } = this.#state.rowOnes;
    for (let w = 0; w < width; w++) if (words[v * width + w] & ~this.#meet.words[c * width + w]) return true;
    return false;
  }

  /** Flips the latest supposition that the clash needs. If it needs none, returns the refutation. */
  #backjump(clash: NonNullable<Labelling["clash"]>): LabellingStep[] | undefined {
    const state = this.#state;
    const needed = new Set<number>(state.labels[clash.cell] === APPROVED ? [] : [clash.cell]);
    const reversed: LabellingStep[][] = [[this.#clashStep(clash.cell, clash.side, clash.corner, needed)]];
    for (;;) {
      const start = this.#supposedAt.pop() ?? -1;
      for (let i = state.size - 1; i > start; i--) {
        if (state.trail[i] >= 0 && needed.delete(state.trail[i]))
          reversed.push(this.#derivation(state.trail[i], needed));
      }
      if (start < 0) return reversed.reverse().flat();
      const supposed = state.trail[start];
      state.undo(start);
      this.#cursor = this.#cursors.pop() as number;
      if (!needed.delete(supposed)) continue;
      reversed.push([{ suppose: this.#cellOf(supposed), side: "L" }]);
      this.#lemmas.set(supposed, { steps: reversed.reverse().flat(), premises: [...needed] });
      this.#flipped.push(supposed);
      state.assign(...this.#cellOf(supposed), R, -1);
      return undefined;
    }
  }

  /** The steps that give a cell its side. The cells that they use are added to `needed`. */
  #derivation(cell: number, needed: Set<number>): LabellingStep[] {
    const [side, corner] = [this.#state.labels[cell], this.#state.reasons[cell]];
    if (corner >= 0)
      return [
        { suppose: this.#cellOf(cell), side: side === L ? "R" : "L" },
        this.#clashStep(cell, side, corner, needed),
      ];
    const { steps, premises } = this.#lemmas.get(cell) as Lemma;
    for (const premise of premises) needed.add(premise);
    return steps;
  }

  /** The 2×2 that is bad unless the cell has this side, named by the diagonal that has one side twice. */
  #clashStep(cell: number, side: number, corner: number, needed: Set<number>): LabellingStep {
    const { labels } = this.#state;
    const [[v, c], [w, d]] = [this.#cellOf(cell), this.#cellOf(corner)];
    const across = [v * this.#m + d, w * this.#m + c];
    for (const premise of [corner, ...across]) if (labels[premise] !== APPROVED) needed.add(premise);
    const [a, b] = across.every((other) => labels[other] === side) ? across : [cell, corner];
    return { clash: [this.#cellOf(a), this.#cellOf(b)] };
  }

  #cellOf(cell: number): Cell {
    return [Math.floor(cell / this.#m), cell % this.#m];
  }
}
