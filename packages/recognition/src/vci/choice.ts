/**
 * Chooses a gap for every line, so that all can be open at once. A row's gap and a column's are *rivals* if each
 * opens only after the other has closed, and nothing else stands in the way. Nearly every line has one gap, and those
 * rule out most gaps of the others. The rest is Ginsberg's dynamic backtracking, which takes back only the choice
 * that is to blame, so that distant stretches do not disturb each other. It has no proved polynomial bound.
 */
import type { Clock } from "@ballotline/election";
import { demands, type Gaps } from "./gaps.js";

/** A gap that no line with a single gap rules out. */
interface Option {
  gap: number;
  line: number;
  after: number;
  before: number;
  /** The greatest `after` among the options of its side up to this one, by rising `before`. */
  reach: number;
  /** When it was chosen, or 0 while it is not. */
  chosenAt: number;
  /** Options that rule it out while all of them are chosen. */
  nogood?: Option[];
}

/** Each line's gap; or, if there is no choice, a line that cannot be served. */
export function chooseGaps(gaps: Gaps, clock: Clock): Int32Array | number {
  const { rowCount, first, after, before } = gaps;
  const size = first.length - 1;
  const chosen = new Int32Array(size);
  for (let line = 0; line < size; line++) chosen[line] = first[line + 1] - first[line] === 1 ? first[line] : -1;
  const ofRows = demands(gaps, chosen, 0, rowCount);
  const ofColumns = demands(gaps, chosen, rowCount, size);

  const optionsOf = new Map<number, Option[]>();
  for (let line = 0; line < size; line++) {
    const demand = line < rowCount ? ofColumns : ofRows;
    if (chosen[line] >= 0) {
      if (demand[after[chosen[line]]] > before[chosen[line]]) return line;
      continue;
    }
    const options: Option[] = [];
    for (let gap = first[line]; gap < first[line + 1]; gap++) {
      if (demand[after[gap]] > before[gap]) continue;
      options.push({ gap, line, after: after[gap], before: before[gap], reach: 0, chosenAt: 0 });
    }
    if (options.length === 0) return line;
    optionsOf.set(line, options);
  }
  return search(optionsOf, rowCount, chosen, clock) ?? chosen;
}

/** Completes `chosen`, or returns a line that cannot be served. */
function search(
  optionsOf: Map<number, Option[]>,
  rowCount: number,
  chosen: Int32Array,
  clock: Clock,
): number | undefined {
  // The lines with the fewest options go first.
  const pending = [...optionsOf.values()].sort((a, b) => b.length - a.length);
  const ofRows = byBefore(pending.filter(([{ line }]) => line < rowCount));
  const ofColumns = byBefore(pending.filter(([{ line }]) => line >= rowCount));
  const isFree = (option: Option): boolean => {
    if (option.nogood?.every(({ chosenAt }) => chosenAt > 0)) return false;
    const rival = chosenRival(option, option.line < rowCount ? ofColumns : ofRows);
    if (rival) option.nogood = [rival];
    return !rival;
  };
  for (let step = 1; pending.length > 0; step++) {
    if (step % 256 === 0) clock.check();
    const options = pending[pending.length - 1];
    const free = options.find(isFree);
    if (free) {
      free.chosenAt = step;
      chosen[free.line] = free.gap;
      pending.pop();
      continue;
    }
    const blamed = [...new Set(options.flatMap(({ nogood }) => nogood as Option[]))];
    const latest = blamed.sort((a, b) => a.chosenAt - b.chosenAt).pop();
    if (!latest) return options[0].line;
    latest.chosenAt = 0;
    latest.nogood = blamed;
    pending.push(optionsOf.get(latest.line) as Option[]);
  }
  return undefined;
}

function byBefore(lines: Option[][]): Option[] {
  const options = lines.flat().sort((a, b) => a.before - b.before);
  let reach = 0;
  for (const option of options) {
    reach = Math.max(reach, option.after);
    option.reach = reach;
  }
  return options;
}

/** Among the other side's options, by rising `before`, the rival that was chosen first. */
function chosenRival({ after, before }: Option, others: Option[]): Option | undefined {
  let closed = 0;
  for (let step = 1 << (31 - Math.clz32(others.length)); step > 0; step >>= 1) {
    if (closed + step <= others.length && others[closed + step - 1].before < after) closed += step;
  }
  let rival: Option | undefined;
  for (let i = closed - 1; i >= 0 && others[i].reach > before; i--) {
    const other = others[i];
    if (other.after > before && other.chosenAt > 0 && other.chosenAt < (rival?.chosenAt ?? Infinity)) rival = other;
  }
  return rival;
}
