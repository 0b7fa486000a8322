/** One value for each voter, with each distinct value stored once. Every value is in use. */
export interface Palette<T> {
  readonly values: readonly T[];
  /** Voter v has `values[index[v]]`. */
  readonly index: Int32Array;
}

/** Numbers distinct values by first appearance. A spelling seen before is not parsed again. */
export class PaletteBuilder<Input, T> {
  readonly values: T[] = [];
  readonly #bySpelling = new Map<Input, number>();
  readonly #byKey = new Map<string, number>();
  /** Most voters have what the one before had. */
  #lastInput: Input | undefined;
  #lastIndex = -1;
  readonly #parse: (input: Input) => T;
  readonly #key: (value: T) => string;

  constructor(parse: (input: Input) => T, key: (value: T) => string) {
    this.#parse = parse;
    this.#key = key;
  }

  indexOf(input: Input): number {
    if (this.#lastIndex < 0 || input !== this.#lastInput || typeof input === "object") {
      this.#lastIndex = this.#lookUp(input);
      this.#lastInput = input;
    }
    return this.#lastIndex;
  }

  #lookUp(input: Input): number {
    let index = this.#bySpelling.get(input);
    if (index !== undefined) return index;
    const value = this.#parse(input);
    const key = this.#key(value);
    index = this.#byKey.get(key) ?? this.values.push(value) - 1;
    this.#byKey.set(key, index);
    if (typeof input !== "object") this.#bySpelling.set(input, index);
    return index;
  }
}

/** The palette of the given voters alone. */
export function restrictPalette<T>(palette: Palette<T>, voters: ArrayLike<number>): Palette<T> {
  const renumbered = new Int32Array(palette.values.length).fill(-1);
  const values: T[] = [];
  const index = Int32Array.from(voters, (voter) => {
    const old = palette.index[voter];
    if (renumbered[old] < 0) renumbered[old] = values.push(palette.values[old]) - 1;
    return renumbered[old];
  });
  return { values, index };
}
