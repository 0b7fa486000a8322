/** Lends out lists of integers, since allocating one for each step of a proof would take longer than the step. */
export class Workspace {
  readonly #lists = new Map<string, Int32Array>();

  /** A list of zeros, which is valid until its name is asked for again. */
  zeros(name: string, length: number): Int32Array {
    const old = this.#lists.get(name);
    if (old && old.length >= length) return old.subarray(0, length).fill(0);
    const list = new Int32Array(length);
    this.#lists.set(name, list);
    return list;
  }
}
