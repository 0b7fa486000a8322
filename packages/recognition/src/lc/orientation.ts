/**
 * Transitive orientation by ordered partition refinement (after McConnell and Spinrad), in quadratic time.
 *
 * The graph's edges are the *unrelated* pairs. The vertices stand in a row of classes, and every edge between two
 * classes points to the right. A pivot splits another class, those related to it moving towards it: transitivity
 * forces that direction. Starting from a module that is a source, this ends with classes that are modules, and each
 * of them is ordered in the same way on its own.
 */
import { type Clock, range } from "@ballotline/election";
import type { BitMatrix } from "../bits.js";

/** An order in which directing each edge to the right is transitive, if the graph has such an orientation. */
export function transitiveOrder(size: number, related: BitMatrix, clock: Clock): Int32Array {
  const order = range(size);
  const classEnd = new Int32Array(size); // for the first position of a class, the first one after it
  const splits: number[] = []; // start, middle and end of each split whose halves have yet to refine each other

  /** Moves those that are related to the pivot, or those that are not, to the front. Returns where the rest start. */
  const partition = (pivot: number, start: number, end: number, relatedFirst: boolean): number => {
    let middle = start;
    for (let i = start; i < end; i++) {
      const vertex = order[i];
      if (related.has(pivot, vertex) !== relatedFirst) continue;
      order[i] = order[middle];
      order[middle++] = vertex;
    }
    return middle;
  };

  /** Splits the classes in `from…to` by each vertex in `first…last`. */
  const refine = (first: number, last: number, from: number, to: number): void => {
    for (let p = first, splittable = true; p < last && splittable; p++) {
      if ((p - first) % 256 === 255) clock.check();
      splittable = false;
      for (let start = from, end = 0; start < to; start = end) {
        end = classEnd[start];
        if (end - start === 1) continue;
        splittable = true;
        const middle = partition(order[p], start, end, p < from);
        if (middle === start || middle === end) continue;
        classEnd[start] = middle;
        classEnd[middle] = end;
        splits.push(start, middle, end);
      }
    }
  };

  /** Moves to the front a module whose edges can all point outwards, and returns its end. */
  const findSource = (start: number, end: number): number => {
    let sourceEnd = end - 1;
    for (let p = end - 1; p >= sourceEnd && sourceEnd - start > 1; p--) {
      const middle = partition(order[p], start, sourceEnd, false);
      if (middle > start) sourceEnd = middle;
    }
    return sourceEnd;
  };

  for (const modules = [[0, size]]; modules.length > 0; ) {
    const [start, end] = modules.pop() as number[];
    if (end - start < 3) continue;
    if (end - start > 256) clock.check();
    const sourceEnd = findSource(start, end);
    classEnd[start] = sourceEnd;
    classEnd[sourceEnd] = end;
    refine(start, start + 1, sourceEnd, end);
    while (splits.length > 0) {
      const [first, middle, last] = splits.splice(-3);
      refine(first, middle, middle, last);
      refine(middle, last, first, middle);
    }
    for (let at = start; at < end; at = classEnd[at]) modules.push([at, classEnd[at]]);
  }
  return order;
}
